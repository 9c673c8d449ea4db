vidsim: 1
name: two cameras on one decoder
chips:
  dec: {type: tw2867}
inputs:
  dec.VIN1A: {pattern: black, standard: ntsc-j}
  dec.VIN1B: {pattern: ramp, standard: ntsc-j}
steps:
  - write: {dec.OE: 1, dec.CH1.VDELAY: 0x15, dec.CH1.HSCALE: 0x400, dec.CH1.VSCALE: 0x400}
  - write: {dec.CHID_MD: 1, dec.CH8IDEN: 1}  # the B input is channel 5
  - wait: 150ms
  - write: {dec.VSWNUM: 1, dec.VSWEN: 1}     # two frames from each in turn
  - capture: {from: dec.VD1, channel: 5, golden: ../../golden/tw2867/input-b.png}
