# Row 3 starts at 0x14 on a 20x4, but at 0x10 on this 16x4.
version: 2
sources: [../strober.v]
module: hd44780-16x4
clock: 10MHz
expect-text: ["", "", "Hi"]
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0x038, 0x00C, 0x094, 0x148, 0x169]}
expect-fail: [expect.text]
