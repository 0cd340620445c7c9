# E is high for 400 ns, which is enough at 5 V.
version: 2
sources: [../strober.v]
module: hd44780-16x2
clock: 10MHz
strict: true
set: {cut_pulse: 1}
expect-text: ["Hi"]
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0x038, 0x00C, 0x001]}
  - wait: 3ms
  - send: {valid: valid, ready: ready, data: word, words: [0x148, 0x169]}
