vidsim: 1
name: a weak signal is dark until AGC and ACC are on
chips:
  dec: {type: ak8859vn}
inputs:
  dec.AIN1: {pattern: bars75, standard: ntsc-j, gain: 0.5, chroma: 0.6}
steps:
  - write: {dec.DL: 0, dec.TRSVSEL: 1}
  - wait: 150ms
  - capture: {from: dec.DATA, golden: ../../golden/ak8859vn/dark.png}
  - write: {dec.AGC: 1, dec.ACC: 1}
  - wait: 300ms
  - expect: {dec.PGA1: 0xD8, mask: 0xF8}  # about 6 dB
  - capture: {from: dec.DATA, golden: ../../golden/ak8859vn/restored.png}
