vidsim: 1
name: PAL at 768 pixels a line
chips:
  dec: {type: tw2867, xti: 59MHz}
inputs:
  dec.VIN1A: {pattern: bars75, standard: pal}
steps:
  - write: {dec.FC27: 0, dec.OE: 1, dec.CH1.STD: 1}
  - write: {dec.CH1.VDELAY: 0x17, dec.CH1.HACTIVE: 768, dec.CH1.VSCALE: 0x800}
  - wait: 200ms
  - capture: {from: dec.VD1, golden: ../../golden/tw2867/square-pixels.png}
