vidsim: 1
name: a link check with both PRBS, emphasis, and the 1010 pattern
chips:
  tx: {type: tw6872}
steps:
  - write: {tx.PRBSEN: 1, tx.PREEMPH: 6}  # no emphasis
  - capture: {from: tx.SDO, for: 1ms}
  - expect: {tx.SDO.prbs: 23, tx.SDO.prbs_errors: 0, tx.SDO.kbit_per_s: 1485000}
  - expect: {tx.SDO.transition_mv: 800, tx.SDO.settled_mv: 800}
  - write: {tx.PRBSPAT: 1, tx.PRBSRATE: 1, tx.PREEMPH: 9}  # 2.8 dB
  - capture: {from: tx.SDO, for: 1ms}
  - expect: {tx.SDO.prbs: 7, tx.SDO.prbs_errors: 0, tx.SDO.kbit_per_s: 270000}
  - expect: {tx.SDO.transition_mv: 1104, tx.SDO.settled_mv: 800}
  - write: {tx.PRBSEN: 0, tx.ALT10EN: 1}
  - record: {from: tx.SDO, for: 1us, save: 1010.bin}
