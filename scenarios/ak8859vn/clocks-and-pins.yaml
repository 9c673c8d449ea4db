vidsim: 1
name: clock modes, timing pins, and no signal
chips:
  dec: {type: ak8859vn}
inputs:
  dec.AIN1: {pattern: bars75, standard: ntsc}
steps:
  - write: {dec.0x05: 0x00, dec.NSIGMD: 1, dec.TRSVSEL: 1}
  - expect: {dec.SCLKMD: 1, within: 50ms}   # line-locked
  - connect: {dec.AIN1: {pattern: bars75, standard: ntsc, head_switch: 4us}}
  - expect: {dec.SCLKMD: 2, within: 400ms}  # frame-locked, for a tape
  - write: {dec.EAVSAVN: 1}                 # for a receiver that goes by the pins
  - record: {from: [dec.DTCLK, dec.DATA, dec.HD, dec.VD_F, dec.VAR], for: 130us, save: pins.vcd}
  - write: {dec.EAVSAVN: 0, dec.VARSEL: 2}
  - connect: {dec.AIN1: none}
  - expect: {dec.VAR: 1, dec.NOSIG: 1, dec.SCLKMD: 0, within: 5ms}
  - capture: {from: dec.DATA, golden: ../../golden/ak8859vn/blue.png}
