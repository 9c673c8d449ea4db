vidsim: 1
name: a slave that mixes playback with a microphone
chips:
  dec: {type: tw2867}
inputs:
  dec.ACLKR: {clock: 2.048MHz}
  dec.ASYNR: {clock: 8kHz}
  dec.ADATP: {tone: 400Hz, peak: 250mV, fs: 8kHz}
  dec.AIN1: {tone: 1200Hz, peak: 100mV}
steps:
  - write: {dec.MIX_OUTSEL: 20, dec.MIX_RATIO1: 8, dec.MIX_RATIOP: 8}
  - wait: 5ms
  - capture: {from: dec.ADATM, for: 10ms, golden: ../../golden/tw2867/mix-and-playback.wav}
  - record: {from: dec.AOUT, for: 10ms, save: speaker.wav}
