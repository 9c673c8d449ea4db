# The card that `./run linux` plugs into its guest. VIN1C stays unplugged.
vidsim: 1
name: A capture card with PAL and NTSC cameras
chips:
  cap: {type: tw6816}
inputs:
  cap.VIN1A: {pattern: bars75, standard: pal}
  cap.VIN1B: {pattern: white, standard: pal}
  cap.VIN2A: {pattern: bars75, standard: ntsc-j}
  cap.VIN3A: {pattern: bars75, standard: pal}
  cap.VIN4A: {pattern: bars75, standard: ntsc-j}
