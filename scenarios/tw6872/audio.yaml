vidsim: 1
name: embedded audio from I2S, the tone generator and the ADCs
chips:
  tx: {type: tw6872}
inputs:
  tx.VD: {pattern: black, format: 720p60}
  tx.ADAT: {tone: 2kHz, side: left}
  tx.AIN1: {tone: 3kHz, peak: 350mV}  # half of full scale
steps:
  - write: {tx.AUD_DID: 0x2E7, tx.WIDTH: 2, tx.LEFTJUST: 1, tx.AUDHDMODE: 1, tx.AUDEN: 1}
  - capture: {from: tx.SDO, for: 2ms, golden: ../../golden/tw6872/i2s.wav}

  # The internal clock does not reset to 48 kHz.
  - connect: {tx.ADAT: none}
  - write: {tx.AFMD: 4, tx.AFAUTO: 1, tx.ACLKSEL: 1}
  - write: {tx.AUDFREQ1: 3, tx.I2SPAT: 1, tx.AUDPAT.PATSEL: 1}
  - capture: {from: tx.SDO, for: 2ms, golden: ../../golden/tw6872/tones.wav}

  - expect: {tx.IRQ: 1}
  - write: {tx.ADC_RST_CLK: 1, tx.AUDSRC: 1}
  - expect: {tx.IRQ: 0, within: 5ms}  # sound is detected
  - capture: {from: tx.SDO, for: 2ms, golden: ../../golden/tw6872/adcs.wav}
  - expect: {tx.SDO.checksum_errors: 0}
