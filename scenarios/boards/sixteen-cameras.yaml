vidsim: 1
name: a 16-camera recorder on two TW2868
chips:
  a: {type: tw2868, address: 0x28}
  b: {type: tw2868, address: 0x29}
inputs:
  a.VIN1: {pattern: ramp, standard: ntsc}
  a.VIN2: {pattern: ramp, standard: pal}
  a.VIN3: {pattern: ramp, standard: ntsc}
  a.VIN4: {pattern: ramp, standard: pal}
  a.VIN5: {pattern: ramp, standard: ntsc}
  a.VIN6: {pattern: ramp, standard: pal}
  a.VIN7: {pattern: ramp, standard: ntsc}
  a.VIN8: {pattern: ramp, standard: pal}
  b.VIN1: {pattern: ramp, standard: ntsc}
  b.VIN2: {pattern: ramp, standard: pal}
  b.VIN3: {pattern: ramp, standard: ntsc}
  b.VIN4: {pattern: ramp, standard: pal}
  b.VIN5: {pattern: ramp, standard: ntsc}
  b.VIN6: {pattern: ramp, standard: pal}
  b.VIN7: {pattern: ramp, standard: ntsc}
  b.VIN8: {pattern: bars75, standard: pal}
  a.AIN1: {tone: 200Hz}
  a.AIN2: {tone: 400Hz}
  a.AIN3: {tone: 600Hz}
  a.AIN4: {tone: 800Hz}
  a.AIN5: {tone: 1000Hz}
  a.AIN6: {tone: 1200Hz}
  a.AIN7: {tone: 1400Hz}
  a.AIN8: {tone: 1600Hz}
  b.AIN1: {tone: 1800Hz}
  b.AIN2: {tone: 2000Hz}
  b.AIN3: {tone: 2200Hz}
  b.AIN4: {tone: 2400Hz}
  b.AIN5: {tone: 2600Hz}
  b.AIN6: {tone: 2800Hz}
  b.AIN7: {tone: 3000Hz}
  b.AIN8: {tone: 3200Hz}
  a.ALINKI: {from: b.ALINKO}
steps:
  - write: {a.OE: 1, a.CHID_MD: 1, a.CLKPO_MD: 2, a.VD1MD: 2, a.VD2MD: 2}
  - write: {a.VD1O1SEL: 0, a.VD1O2SEL: 1, a.VD1O3SEL: 2, a.VD1O4SEL: 3}
  - write: {a.VD2O1SEL: 4, a.VD2O2SEL: 5, a.VD2O3SEL: 6, a.VD2O4SEL: 7}
  - write: {a.AOFFCORE: 1, a.ACLKRMASTER: 1, a.ASYNROEN: 0, a.SMD: 2}
  - write: {b.OE: 1, b.CHID_MD: 1, b.CLKPO_MD: 2, b.VD1MD: 2, b.VD2MD: 2}
  - write: {b.VD1O1SEL: 0, b.VD1O2SEL: 1, b.VD1O3SEL: 2, b.VD1O4SEL: 3}
  - write: {b.VD2O1SEL: 4, b.VD2O2SEL: 5, b.VD2O3SEL: 6, b.VD2O4SEL: 7}
  - write: {b.AOFFCORE: 1, b.ACLKRMASTER: 1, b.ASYNROEN: 0, b.SMD: 2}
  - write: {a.R_MULTCH: 3, b.CH8.VDELAY: 0x17, b.CH8.HSCALE: 0x400, b.CH8.VSCALE: 0x400}
  - wait: 120ms
  - expect: {a.CH1.VLOCK: 1, a.CH2.VLOCK: 1, a.CH3.VLOCK: 1, a.CH4.VLOCK: 1}
  - expect: {a.CH5.VLOCK: 1, a.CH6.VLOCK: 1, a.CH7.VLOCK: 1, a.CH8.VLOCK: 1}
  - expect: {b.CH1.VLOCK: 1, b.CH2.VLOCK: 1, b.CH3.VLOCK: 1, b.CH4.VLOCK: 1}
  - expect: {b.CH5.VLOCK: 1, b.CH6.VLOCK: 1, b.CH7.VLOCK: 1, b.CH8.VLOCK: 1}
  - capture: {from: b.VD2, channel: 8, golden: ../../golden/boards/camera-16.png}
  - capture: {from: a.ADATR, for: 5ms, golden: ../../golden/boards/sixteen-microphones.wav}
