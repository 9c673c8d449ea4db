vidsim: 1
name: A DMA program takes one line in pieces, and interrupts
chips:
  cap: {type: tw6816}
inputs:
  cap.VIN1A: {pattern: bars75, standard: pal}
steps:
  - expect: {cap.fn0.config.0x00: 0x68101797}
  - write: {cap.fn0.STD: 1, cap.fn0.HDELAY: 0x0A, cap.fn0.COLORF: 4}
  - write: {cap.fn0.VDELAY: 100, cap.fn0.VACTIVE: 200}
  - wait: 150ms
  # Each instruction is two dwords: header, IRQ, starting byte and count; then an address.
  - write:
      mem.0x100: [0xC0000000, 0,        # SYNCO
                  0x900500B4, 0x1000,   # LineStart: 180 bytes from byte 80, in the white bar
                  0xA8490040, 0x2000,   # InLine with IRQ: 64 from byte 1168, in the blue bar
                  0xB0000000, 0x100]    # JUMP
  - write: {cap.fn0.config.BUS_MASTER: 1, cap.fn0.VDMAP_SA: 0x100, cap.fn0.INTMASK: 0x02}
  - write: {cap.fn0.VFIFO_EN: 1, cap.fn0.VDMAP_EN: 1}
  - expect: {cap.INTA: 0, within: 50ms}
  # Y, Cb, Y and Cr of BT.601's bars, less the lowest bits.
  - expect: {mem.0x1000.b: 180, mem.0x2000.b: 35, mem.0x2003.b: 114, mask: 0xF8}
  - dump: {from: mem.0x1000, bytes: 180, save: white.yuyv}
  - write: {cap.fn0.VDMAPI: 1}
  - expect: {cap.INTA: 1}
