vidsim: 1
name: A bad opcode and an address outside memory stop the program
chips:
  cap: {type: tw6816}
steps:
  - write: {mem.0: [0x12345678, 0], cap.fn0.config.BUS_MASTER: 1, cap.fn0.VDMAP_EN: 1}
  - expect: {cap.fn0.DMAPERR: 1, cap.fn0.VDMAP_EXE: 0x12345678, within: 1ms}
  - write: {cap.fn0.VDMAP_EN: 0, cap.fn0.VDMAP_SA: 0x80000000}
  - write: {cap.fn0.VDMAP_EN: 1}
  - expect: {cap.fn0.PABORT: 1, cap.fn0.config.RECEIVED_MASTER_ABORT: 1, within: 1ms}
