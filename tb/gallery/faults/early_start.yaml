# The first write comes 1 ms after power-on.
version: 2
sources: [../strober.v]
module: hd44780-16x2
clock: 10MHz
strict: true
expect-text: ["Hi"]
stimulus:
  - wait: 1ms
  - send: {valid: valid, ready: ready, data: word, words: [0x038, 0x00C, 0x001]}
  - wait: 3ms
  - send: {valid: valid, ready: ready, data: word, words: [0x148, 0x169]}
expect-fail: [init.power_on]
