vidsim: 1
name: RP 219 bars, the RP 198 check field and 75 % bars, with nothing on VD
chips:
  tx: {type: tw6872}
steps:
  - write: {tx.TXRST: 1, tx.PATGEN: 1, tx.PATGENEN: 1, tx.RP219OPT: 3}  # -I and +Q
  - write: {tx.TXRST: 0}
  - capture: {from: tx.SDO, golden: ../../golden/tw6872/rp219.png}
  - write: {tx.PATGEN_CTRL_0.PATSEL: 1}
  - capture: {from: tx.SDO, golden: ../../golden/tw6872/rp198.png}
  - expect: {tx.SDO.crc_errors: 0}
  - write: {tx.TXRST: 1, tx.PATGEN_CTRL_0.PATSEL: 2, tx.FORMAT: 9, tx.RATE: 1}
  - write: {tx.TXRST: 0}
  - capture: {from: tx.SDO, golden: ../../golden/tw6872/own-bars-625.png}
