vidsim: 1
name: loss of video interrupts, and shows blue
chips:
  dec: {type: tw2867}
inputs:
  dec.VIN1A: {pattern: bars75, standard: pal}
steps:
  - write: {dec.OE: 1, dec.LCS: 1, dec.CCS: 1, dec.MPP_MODE1: 5}
  - expect: {dec.CH1.VLOCK: 1, dec.CH1.STDNOW: 1, within: 250ms}
  - write: {dec.VDET_MODE: 2, dec.IRQENA: 1}  # on loss alone; IRQ is active low
  - expect: {dec.IRQ: 1, dec.MPP1: 0}
  - connect: {dec.VIN1A: none}
  - expect: {dec.IRQ: 0, dec.MPP1: 1, within: 2ms}
  - expect: {dec.AVDET_STATE: 0x01}
  - expect: {dec.IRQ: 1, dec.AVDET_STATE: 0}  # the first read cleared both
  - capture: {from: dec.VD1, golden: ../../golden/tw2867/blue.png}
