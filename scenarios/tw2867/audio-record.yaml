vidsim: 1
name: four microphones on I2S, and one of them in mu-law
chips:
  dec: {type: tw2867}
inputs:
  dec.AIN1: {tone: 500Hz}
  dec.AIN2: {tone: 1kHz}
  dec.AIN4: {tone: 2kHz, peak: 100mV}
steps:
  - write: {dec.ACLKRMASTER: 1, dec.ASYNROEN: 0, dec.AFAUTO: 1, dec.AFMD: 1}  # 16 kHz
  - write: {dec.R_MULTCH: 1, dec.R_SEQ_8: 2, dec.R_SEQ_9: 3}  # AIN1, 2 left; AIN3, 4 right
  - expect: {dec.AVDET_STATE: 0xB0, within: 50ms}
  - capture: {from: dec.ADATR, for: 10ms, golden: ../../golden/tw2867/four-inputs.wav}
  - record: {from: [dec.ACLKR, dec.ASYNR, dec.ADATR], for: 1ms, save: i2s.vcd}
  - write: {dec.RM_SYNC: 1, dec.RM_8BIT: 1, dec.LAWMD: 2}
  - wait: 1ms
  - capture: {from: dec.ADATR, channel: 2, for: 10ms, golden: ../../golden/tw2867/mu-law.wav}
