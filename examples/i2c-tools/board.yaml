# vidsim exec board.yaml -- ./bring-up.sh
vidsim: 1
name: a camera for a shell script
chips:
  dec: {type: tw2867, address: 0x28}
inputs:
  dec.VIN1A: {pattern: bars75, standard: pal}
steps:  # these judge what the script leaves behind
  - expect: {dec.OE: 1, dec.CH1.VDELAY: 0x17}
  - capture: {from: dec.VD1, save: camera.png}
