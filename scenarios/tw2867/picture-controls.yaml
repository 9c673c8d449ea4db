vidsim: 1
name: brightness, colour, crop and scale
chips:
  dec: {type: tw2867}
inputs:
  dec.VIN1A: {pattern: bars75, standard: ntsc}
steps:
  # Set the standard before the crop: VACTIVE and HDELAY have a copy for each.
  - write: {dec.OE: 1, dec.CH1.STD: 0, dec.SET7: 1, dec.CH1.VDELAY: 0x15}
  - write: {dec.CH1.HSCALE: 0x400, dec.CH1.VSCALE: 0x400}
  - wait: 250ms
  - capture: {from: dec.VD1, golden: ../../golden/tw2867/quarter-size.png}
  - write: {dec.CH1.BRIGHT: 24, dec.CH1.CNTRST: 80, dec.CH1.SAT_U: 0x40, dec.CH1.SAT_V: 0x40}
  - write: {dec.CH1.HDELAY: 190, dec.CH1.HACTIVE: 360, dec.CH1.VACTIVE: 120}
  - capture: {from: dec.VD1, golden: ../../golden/tw2867/pale-and-cropped.png}
