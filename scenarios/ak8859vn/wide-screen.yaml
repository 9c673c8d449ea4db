vidsim: 1
name: wide-screen signalling
chips:
  dec: {type: ak8859vn}
inputs:
  dec.AIN1: {pattern: grey, standard: pal, wss: 0x0007}  # 16:9
steps:
  - write: {dec.0x02: 0x17, dec.WSSRQ: 1}
  - expect: {dec.WSSDET: 1, within: 250ms}
  - expect: {dec.WSS: 0x0007}
