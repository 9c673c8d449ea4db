vidsim: 1
name: an NTSC camera through a TW2867 and a TW6872 to an SD-SDI receiver
chips:
  dec: {type: tw2867}
  tx: {type: tw6872}
inputs:
  dec.VIN1A: {pattern: bars75, standard: ntsc}
  tx.VD: {from: dec.VD1}
steps:
  - write: {dec.OE: 1, dec.CH1.VDELAY: 0x15}
  - write: {tx.TXRST: 1, tx.FORMAT: 8, tx.RATE: 1, tx.EDH: 1}
  - write: {tx.TXRST: 0}
  - expect: {dec.CH1.VLOCK: 1, within: 250ms}
  - wait: 250ms
  - capture: {from: tx.SDO, golden: ../../golden/tw6872/camera.png}
  - expect: {tx.SDO.height: 480, tx.SDO.edh_errors: 0, tx.SDO.checksum_errors: 0}
