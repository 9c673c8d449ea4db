vidsim: 1
name: S-Video, with the picture controls
chips:
  dec: {type: ak8859vn}
inputs:
  dec.AIN1: {pattern: bars75, standard: ntsc-j, part: y}
  dec.AIN2: {pattern: bars75, standard: ntsc-j, part: c}
steps:
  - write: {dec.AINSEL: 2, dec.DL: 0, dec.TRSVSEL: 1, dec.DPAL: 2}
  - write: {dec.CONT: 48, dec.BR: 8, dec.SAT: 32, dec.HUE: -16, dec.SHARP: 1, dec.LIMIT601: 1}
  - wait: 150ms
  - capture: {from: dec.DATA, golden: ../../golden/ak8859vn/s-video.png}
