vidsim: 1
name: An EEPROM gives the subsystem vendor, and the I2C master reads another chip
chips:
  cap: {type: tw6816}
  rom: {type: 24c02, contents: {0xFE: [0x12, 0x34]}}
  dec: {type: tw2867}
steps:
  - expect: {cap.fn0.config.0x2C: 0x68101234}
  - write: {cap.fn0.SBMODE: 1, cap.fn0.SBDEV: 0x28, cap.fn0.SBRW: 1, cap.fn0.WREN: 1}
  - write: {cap.fn0.WB1: 0xFF, cap.fn0.SBTRIG: 1}
  - expect: {cap.fn0.SBDONE: 1, within: 1ms}
  - expect: {cap.fn0.SBERR: 0, cap.fn0.RB1: 0xC8}
