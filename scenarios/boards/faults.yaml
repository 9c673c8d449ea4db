vidsim: 1
name: a bad bus, a dropout, a change of standard and a reset
chips:
  dec: {type: tw2867}
inputs:
  dec.VIN1A: {pattern: bars75, standard: pal}
faults:
  - {nak: dec, transfer: 2}
trace: [dec.IRQ]
steps:
  - write: {dec.0xFA: 0x40}
  - send: {address: 0x28, bytes: [0x01, 0x10], nak: true}
  - fault: {corrupt: dec, mask: 0x80}
  - expect: {dec.0xFF: 0x48}
  - expect: {dec.CH1.VLOCK: 1, dec.CH1.DET50: 1, dec.CH1.BRIGHT: 0, within: 250ms}
  - fault: {dropout: dec.VIN1A, jitter: 5ms, for: 40ms, seed: 3}
  - expect: {dec.CH1.VDLOSS: 1, within: 40ms}
  - expect: {dec.CH1.VDLOSS: 0, within: 100ms}
  - fault: {change: {dec.VIN1A: {pattern: bars75, standard: ntsc}}, after: 10ms}
  - expect: {dec.CH1.VLOCK: 1, dec.CH1.DET50: 0, within: 250ms}
  - fault: {reset: dec}
  - wait: 2ms
  - expect: {dec.OE: 0}
