vidsim: 1
name: PDN, the first picture, and the general call
chips:
  dec: {type: ak8859vn}
inputs:
  dec.AIN1: {pattern: bars75, standard: ntsc}
  dec.PDN: 0
steps:
  - wait: 1us
  - write: {dec.PDN: 1}
  - wait: 10ms  # writes before this are lost
  - expect: {dec.0x21: 0x3B, dec.DATA: 0}
  - write: {dec.0x05: 0x00, dec.SETUP: 1, dec.TRSVSEL: 1}
  - expect: {dec.NOSIG: 0, dec.VLOCK: 0, within: 250ms}  # VLOCK is 0 when locked
  - capture: {from: dec.DATA, golden: ../../golden/ak8859vn/ntsc.png}
  - send: {address: 0x00, bytes: [0x06]}
  - expect: {dec.0x05: 0x0F, dec.DATA: 0}
