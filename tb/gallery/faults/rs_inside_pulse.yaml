# RS moves on while E is still high, so instructions are taken for data, and the reverse.
version: 2
sources: [../strober.v]
module: hd44780-16x2
clock: 10MHz
set: {rs_leaves: 1}
expect-text: ["Hi"]
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0x038, 0x00C, 0x148, 0x169]}
expect-fail: [timing.tAS, expect.text]
