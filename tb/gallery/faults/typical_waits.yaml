# The wait after the clear suits only a typical oscillator.
version: 2
sources: [../strober.v]
module: hd44780-16x2
clock: 10MHz
strict: true
expect-text: ["Hi"]
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0x038, 0x00C, 0x001]}
  - wait: 1700us
  - send: {valid: valid, ready: ready, data: word, words: [0x148, 0x169]}
expect-fail: [busy.write]
