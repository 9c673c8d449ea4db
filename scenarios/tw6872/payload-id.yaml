vidsim: 1
name: a payload ID through a FIFO, and the interrupt for a packet that finds no room
chips:
  tx: {type: tw6872}
inputs:
  tx.VD: {pattern: black, format: 720p60}
steps:
  # DID, SDID, count and data. Each byte is a write of its own: a burst would go on to FIFO 1.
  - write: {tx.ANCDAT0: 0x41}
  - write: {tx.ANCDAT0: 0x01}
  - write: {tx.ANCDAT0: 4}
  - write: {tx.ANCDAT0: 0x84}
  - write: {tx.ANCDAT0: 0x4B}
  - write: {tx.ANCDAT0: 0x00}
  - write: {tx.ANCDAT0: 0x01}
  - write: {tx.FIFO0CNT: 7, tx.ANCLINE0: 10, tx.ANCTYPE0: 1, tx.ANCHDTXERRMASK0: 0, tx.ANC0EN: 1}
  - capture: {from: tx.SDO, for: 17ms, save: packets.txt}
  - expect: {tx.SDO.payload_id: 0x844B0001, tx.SDO.checksum_errors: 0, tx.IRQ: 1}

  # A line of the picture has no VANC.
  - write: {tx.ANCTYPE0: 0, tx.ANCLINE0: 100}
  - expect: {tx.IRQ: 0, within: 17ms}
  - expect: {tx.ANCHDTXERR0: 1}
  - expect: {tx.IRQ: 1}
