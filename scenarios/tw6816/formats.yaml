vidsim: 1
name: The test pattern as RGB32 in the odd field and as RGB16 in the even one
chips:
  cap: {type: tw6816}
steps:
  - write: {cap.fn1.RGB_PAT: 1, cap.fn1.RGB_SEL: 5, cap.fn1.ODDEVENSEP: 1, cap.fn1.COLORF2: 2}
  - write:
      mem.0: [0xC0000000, 0, 0x90000008, 0x1000, 0xD0000000, 0, 0x98000008, 0x1008, 0xB0000000, 0]
  - write: {cap.fn1.config.BUS_MASTER: 1, cap.fn1.VFIFO_EN: 1, cap.fn1.VDMAP_EN: 1}
  - expect: {cap.fn1.VDMAPI: 1, within: 70ms}
  - expect: {mem.0x1000: [0x00FF00FF, 0x00FF00FF, 0xF81FF81F, 0xF81FF81F, 0]}
