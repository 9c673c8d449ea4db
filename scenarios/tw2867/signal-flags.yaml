vidsim: 1
name: a tape, a weak signal, a game console and a protected disc
chips:
  dec: {type: tw2867}
inputs:
  dec.VIN1A: {pattern: bars75, standard: pal, head_switch: 4us}
  dec.VIN2A: {pattern: bars75, standard: pal, snr: 18dB}
  dec.VIN3A: {pattern: bars75, standard: ntsc, progressive: true}
  dec.VIN4A: {pattern: bars75, standard: ntsc, protection: 2}
steps:
  - wait: 250ms
  - expect: {dec.CH1.VCR: 1, dec.CH1.WKAIR: 0, dec.CH1.NINTL: 0, dec.CH1.MVCSN: 0}
  - expect: {dec.CH2.WKAIR: 1}
  - expect: {dec.CH3.NINTL: 1, dec.CH3.VSTD: 0}
  - expect: {dec.CH4.MVCSN: 1, dec.CH4.CSTRIPE: 1, dec.CH4.CTYPE: 1, dec.CH4.VCR: 0}
