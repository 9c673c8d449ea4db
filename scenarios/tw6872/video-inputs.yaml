vidsim: 1
name: SD, HD and 3G from VD
chips:
  tx: {type: tw6872}
inputs:
  tx.VD: {pattern: bars75, format: 525i59.94}
steps:
  - write: {tx.TXRST: 1, tx.FORMAT: 8, tx.RATE: 1, tx.EDH: 1}
  - write: {tx.TXRST: 0}
  - capture: {from: tx.SDO, golden: ../../golden/tw6872/bars-525.png}
  - expect: {tx.SDO.kbit_per_s: 270000, tx.SDO.edh_packets: 3, tx.SDO.edh_errors: 0}

  # Sixteen wires, with luma on the upper half of the bus.
  - connect: {tx.VD: {pattern: bars75, format: 720p59.94, bits: 16, swap: true}}
  - write: {tx.TXRST: 1, tx.FORMAT: 0, tx.RATE: 0, tx.SWAP: 1}
  - write: {tx.TXRST: 0}
  - capture: {from: tx.SDO, golden: ../../golden/tw6872/bars-720.png}
  - expect: {tx.SDO.kbit_per_s: 1483516, tx.SDO.crc_errors: 0}

  - connect: {tx.VD: {pattern: ramp, format: 1080p60}}
  - write: {tx.TXRST: 1, tx.FORMAT: 4, tx.RATE: 2, tx.SWAP: 0}
  - write: {tx.TXRST: 0}
  - capture: {from: tx.SDO}
  - expect: {tx.SDO.kbit_per_s: 2970000, tx.SDO.height: 1080, tx.SDO.crc_errors: 0}
  - record: {from: tx.SDO, for: 100us, save: cable.bin}
