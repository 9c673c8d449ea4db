vidsim: 1
name: master and slave clocking, power-down and reset
chips:
  tx: {type: tw6872}
steps:
  - expect: {tx.PLL_LOCK: 7, within: 1ms}
  - record: {from: [tx.CLKO, tx.CLK108], for: 1us, save: master.vcd}

  # As a slave, the chip has no reference until VD brings its clock.
  - write: {tx.INPLL_REFSEL: 1, tx.IFPLL_REFSEL: 1, tx.CLKOPD: 1}
  - expect: {tx.PLL_LOCK: 0}
  - connect: {tx.VD: {pattern: black, format: 720p59.94}}
  - expect: {tx.PLL_LOCK: 7, within: 1ms}
  - capture: {from: tx.SDO, for: 1ms}
  - expect: {tx.SDO.kbit_per_s: 1483516, tx.SDO.crc_errors: 0}

  - write: {tx.PLL_RESET: 1}
  - expect: {tx.IFPLL_LOCK: 0, tx.TXPLL_LOCK: 0, tx.INPLL_LOCK: 1}
  - write: {tx.RSTB: 0}
  - wait: 1us
  - write: {tx.RSTB: 1}
  - expect: {tx.PLL_CTRL: 0, tx.PLL_LOCK: 7, within: 1ms}
