vidsim: 1
name: 720p50 compressed into a 625-line raster
chips:
  tx: {type: tw6872}
inputs:
  tx.VD: {pattern: bars75, format: 720p50}
steps:
  - write: {tx.TXRST: 1, tx.FORMAT: 1, tx.RATE: 1, tx.VC2ENABLE: 1}
  - write: {tx.TXRST: 0}
  - capture: {from: tx.SDO, golden: ../../golden/tw6872/vc2.png}
  - capture: {from: tx.SDO, save: picture.vc2}
  - expect: {tx.SDO.kbit_per_s: 270000, tx.SDO.height: 576}
