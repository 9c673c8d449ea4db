vidsim: 1
name: detection among a few standards, on the second input
chips:
  dec: {type: ak8859vn}
inputs:
  dec.AIN2: {pattern: bars75, standard: pal-nc}
steps:
  # With detection off: first a standard that stays allowed, then NDMODE, then AUTODET.
  - write: {dec.AINSEL: 1, dec.0x02: 0x17, dec.ND525L: 1, dec.NDSECAM: 1}
  - write: {dec.AUTODET: 1}
  - expect: {dec.FIXED: 1, within: 250ms}
  - expect: {dec.ST_VLF: 1, dec.ST_VCEN: 1, dec.ST_VSCF: 2, dec.ST_BW: 0}
  - connect: {dec.AIN2: {pattern: bars75, standard: pal, chroma: 0}}
  - expect: {dec.FIXED: 1, dec.ST_BW: 1, dec.COLKILON: 1, within: 400ms}
