vidsim: 1
name: a 27 MHz crystal, the clock and timing pins, and RSTB
chips:
  dec: {type: tw2867, xti: 27MHz}
inputs:
  dec.VIN1A: {pattern: bars75, standard: pal}
steps:
  - wait: 20ms
  - expect: {dec.CH1.HLOCK: 0}  # the PLL is set for 54 MHz
  - write: {dec.SEL_X24: 1, dec.OE: 1}
  - expect: {dec.CH1.VLOCK: 1, within: 250ms}
  - record: {from: [dec.CLKPO1, dec.VD1], for: 10us, save: port.vcd}
  - write: {dec.MPP_MODE1: 1}   # VS, active low
  - expect: {dec.MPP1: 0, within: 21ms}
  - record: {from: [dec.MPP1], for: 45ms, save: vs.vcd}
  - write: {dec.RSTB: 0}
  - wait: 10us
  - write: {dec.RSTB: 1}
  - expect: {dec.SEL_X24: 0, dec.VD1: z}
