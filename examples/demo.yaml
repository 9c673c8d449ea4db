# `./run demo` writes the WAV file, and then runs this.
vidsim: 1
name: PAL camera on channel 1
chips:
  dec: {type: tw2867, address: 0x28}
inputs:
  dec.VIN1A: {file: ../out/demo/camera.wav}
steps:
  - expect: {dec.0xFF: 0xC8}
  - write: {dec.OE: 1, dec.CH1.VDELAY: 0x17}
  - expect: {dec.CH1.VLOCK: 1, dec.CH1.SLOCK: 1, dec.CH1.DET50: 1, within: 250ms}
  - wait: 300ms  # for AGC and ACC
  - capture: {from: dec.VD1, save: camera.png, golden: ../golden/tw2867/demo.png}
