vidsim: 1
name: four channels on one port, two on another, and CIF on a third
chips:
  dec: {type: tw2867}
inputs:
  dec.VIN1A: {pattern: bars75, standard: pal}
  dec.VIN2A: {pattern: ramp, standard: ntsc-j}
  dec.VIN4A: {pattern: bars75, standard: pal, line_rate_error: 0.1%}
steps:
  - write: {dec.OE: 1, dec.CHID_MD: 1, dec.CH2.VDELAY: 0x15, dec.CH4.VDELAY: 0x17}
  - write: {dec.CHMD1: 2, dec.CLKPO1_MD: 2}                                # 108 MHz
  - write: {dec.CHMD2: 1, dec.MAINCH2: 0, dec.SELCH2: 1, dec.CLKPO2_MD: 1}  # 54 MHz
  - write: {dec.CIF_54M3: 1, dec.VSCL_ENA: 1, dec.CLKPO3_MD: 1}
  - wait: 200ms
  - capture: {from: dec.VD1, channel: 2, golden: ../../golden/tw2867/ramp.png}
  - capture: {from: dec.VD3, channel: 4, golden: ../../golden/tw2867/cif.png}
  - capture: {from: dec.VD2, channel: 1, frames: 2, save: first.y4m}
  - record: {from: dec.VD2, for: 1ms, save: two-channels.bin}
