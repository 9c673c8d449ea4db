vidsim: 1
name: the encoder, from its own pattern, from ED and from a camera
chips:
  enc: {type: tw2868}
  monitor: {type: tw2867, address: 0x29}
inputs:
  enc.ED: {pattern: ramp, format: 625i50}
  enc.VIN3: {pattern: staircase, standard: pal}
  monitor.VIN1A: {from: enc.VYOUT}
steps:
  - write: {monitor.OE: 1, monitor.CH1.VDELAY: 0x17}
  - write: {monitor.CH1.HSCALE: 0x400, monitor.CH1.VSCALE: 0x400}
  - write: {enc.HZ50: 1, enc.FSCSEL: 1, enc.PHALT: 1, enc.VDA_PDY: 0, enc.CBGEN: 1}
  - wait: 250ms
  - capture: {from: monitor.VD1, golden: ../../golden/tw2868/pattern.png}
  - write: {enc.CBGEN: 0}
  - capture: {from: monitor.VD1, golden: ../../golden/tw2868/ed.png}
  - write: {enc.CKMST: 1, enc.CH3.VDELAY: 0x17, enc.LOOP_CH: 2, enc.ENC_LOOP: 1}
  - wait: 150ms
  - capture: {from: monitor.VD1, golden: ../../golden/tw2868/loop.png}
  - write: {enc.CVBS_YSEL: 1, enc.CVBS_CSEL: 1, enc.VDA_PDC: 0}  # Y/C
  - expect: {monitor.CH1.MONO: 1, within: 60ms}
  - record: {from: enc.VCOUT, for: 2ms, save: chroma.wav}
