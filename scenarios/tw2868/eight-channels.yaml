vidsim: 1
name: the second page, its interrupt, and port selection
chips:
  dec: {type: tw2868}
inputs:
  dec.VIN7: {pattern: bars75, standard: pal}
steps:
  - expect: {dec.0xFF: 0xD8}
  - write: {dec.OE: 1, dec.CHID_MD: 1, dec.IRQENA: 1}
  - write: {dec.VD2MD: 2, dec.VD2O1SEL: 4, dec.VD2O2SEL: 5, dec.VD2O3SEL: 6, dec.VD2O4SEL: 7}
  # A name selects its page by itself. An index is on whichever page is selected.
  - write: {dec.CH7.VDELAY: 0x17, dec.CH7.HSCALE: 0x400, dec.CH7.VSCALE: 0x400}
  - write: {dec.PAGE: 1}
  - expect: {dec.0x20: 0x69, mask: 0xEF, within: 250ms}
  - write: {dec.PAGE: 0}
  - wait: 100ms
  - capture: {from: dec.VD2, channel: 7, golden: ../../golden/tw2868/channel-7.png}
  - read: [dec.AVDET2_STATE]
  - connect: {dec.VIN7: none}
  - expect: {dec.IRQ: 0, within: 2ms}
