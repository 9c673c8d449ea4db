vidsim: 1
name: what the driver expects of the chip
chips:
  dec: {type: tw2867}
inputs:
  dec.VIN1A: {pattern: bars75, standard: ntsc}
steps:
  - expect: {dec.0xFF: 0xC8}
  - expect: {dec.CH1.VLOCK: 1, dec.CH1.SLOCK: 1, dec.CH1.DET50: 0, within: 300ms}
