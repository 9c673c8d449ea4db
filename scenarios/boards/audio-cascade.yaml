vidsim: 1
name: four TW2867 on one ADATR
chips:
  a: {type: tw2867, address: 0x28}
  b: {type: tw2867, address: 0x29}
  c: {type: tw2867, address: 0x2A}
  d: {type: tw2867, address: 0x2B}
inputs:
  a.ALINKI: {from: b.ALINKO}
  b.ALINKI: {from: c.ALINKO}
  c.ALINKI: {from: d.ALINKO}
  a.AIN1: {tone: 400Hz}   # slot 1
  b.AIN2: {tone: 800Hz}   # slot 6
  c.AIN3: {tone: 1200Hz}  # slot 11
  d.AIN4: {tone: 1600Hz}  # slot 16
steps:
  - write: {a.SMD: 2, b.SMD: 2, c.SMD: 2, d.SMD: 2}
  - write: {a.ACLKRMASTER: 1, b.ACLKRMASTER: 1, c.ACLKRMASTER: 1, d.ACLKRMASTER: 1}
  - write: {a.ASYNROEN: 0, a.R_MULTCH: 3}
  - write: {b.ASYNROEN: 0, c.ASYNROEN: 0, d.ASYNROEN: 0}
  - wait: 3110us
  - capture: {from: a.ADATR, for: 5ms, golden: ../../golden/boards/cascade.wav}
