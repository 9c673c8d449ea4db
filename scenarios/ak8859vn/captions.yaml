vidsim: 1
name: captions, extended data, VBID and copy protection
chips:
  dec: {type: ak8859vn}
inputs:
  dec.AIN1: {pattern: black, standard: ntsc, caption: Hi, extended: xy, vbid: 0x00D0, protection: 2}
steps:
  - expect: {dec.VLOCK: 0, within: 250ms}
  - write: {dec.0x13: 0x07}
  - expect: {dec.CCDET: 1, dec.EXTDET: 1, dec.VBIDDET: 1, within: 40ms}
  - expect: {dec.CC: 0xE9C8, dec.EXT: 0x79F8, dec.VBID: 0x00D0}  # characters come with their parity
  - expect: {dec.AGCDET: 1, dec.CSDET: 1, dec.CSTYPE: 0, within: 40ms}
  # The top of the picture shows the vertical interval, sliced.
  - write: {dec.DL: 0, dec.SETUP: 1, dec.VBIDEC: 2, dec.VBIL: 3, dec.H: 0xC0, dec.L: 0x80}
  - capture: {from: dec.DATA, golden: ../../golden/ak8859vn/sliced.png}
