vidsim: 1
name: a transport stream as ASI, and video without SDI coding
chips:
  tx: {type: tw6872}
inputs:
  tx.VD: {file: null-packet.ts, format: asi}
steps:
  - write: {tx.TXRST: 1, tx.RATE: 1, tx.ASIEN: 1}
  - write: {tx.TXRST: 0}
  - capture: {from: tx.SDO, for: 1ms, save: received.ts}
  - expect: {tx.SDO.asi_errors: 0, tx.SDO.kbit_per_s: 270000}

  - connect: {tx.VD: {pattern: bars75, format: 625i50}}
  - write: {tx.TXRST: 1, tx.ASIEN: 0, tx.DATATHRU: 1}
  - write: {tx.TXRST: 0}
  - capture: {from: tx.SDO, for: 1ms}
  - expect: {tx.SDO.lines: 0}  # unscrambled, it means nothing to an SDI receiver
  - record: {from: tx.SDO, for: 128us, save: words.bin}
