vidsim: 1
name: four standards, detected at once
chips:
  dec: {type: tw2867}
inputs:
  dec.VIN1A: {pattern: bars75, standard: ntsc-j}
  dec.VIN2A: {pattern: bars75, standard: pal}
  dec.VIN3A: {pattern: bars75, standard: secam}
  dec.VIN4A: {pattern: bars75, standard: pal-60}
steps:
  - write: {dec.OE: 1, dec.CH1.VDELAY: 0x15, dec.CH3.VDELAY: 0x17}
  - wait: 250ms
  - expect: {dec.CH1.STDNOW: 0, dec.CH2.STDNOW: 1, dec.CH3.STDNOW: 2, dec.CH4.STDNOW: 6}
  - capture: {from: dec.VD1, golden: ../../golden/tw2867/ntsc.png}
  - capture: {from: dec.VD3, golden: ../../golden/tw2867/secam.png}
