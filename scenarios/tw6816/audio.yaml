vidsim: 1
name: A tone comes through audio DMA, as 16 bits at 8 kHz
chips:
  cap: {type: tw6816}
inputs:
  cap.AIN2: {tone: 1kHz}
steps:
  # Astart with IRQ takes 800 bytes, which is 50 ms.
  - write: {mem.0: [0x98000320, 0x1000, 0xB0000000, 0], cap.fn5.config.BUS_MASTER: 1}
  - write: {cap.fn5.ARSTN: 1, cap.fn5.AMODE: 1, cap.fn5.AFIFO_EN: 1, cap.fn5.ADMAP_EN: 1}
  - wait: 49ms
  - expect: {cap.fn5.ADMAPI: 0, cap.fn5.DET_AUDIO2: 1}
  - expect: {cap.fn5.ADMAPI: 1, within: 2ms}
  - dump: {from: mem.0x1000, bytes: 800, save: tone.s16}
