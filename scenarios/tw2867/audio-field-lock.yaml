vidsim: 1
name: an audio clock that follows the camera
chips:
  dec: {type: tw2867}
inputs:
  dec.VIN1A: {pattern: black, standard: pal, line_rate_error: 0.5%}
  dec.AIN1: {tone: 1kHz}
steps:
  - write: {dec.ACLKRMASTER: 1, dec.ASYNROEN: 0, dec.ACKI: 0x09B583, dec.ACKN: 0x0A000}
  - expect: {dec.CH1.VLOCK: 1, within: 250ms}
  - write: {dec.VRSTSEL: 0, dec.PBREFEN: 0, dec.ACPL: 0}
  - wait: 400ms
  - capture: {from: dec.ADATR, channel: 1, for: 10ms, golden: ../../golden/tw2867/8040-hz.wav}
