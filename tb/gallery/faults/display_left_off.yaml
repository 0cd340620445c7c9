# The start-up never switches the display on.
version: 2
sources: [../strober.v]
module: hd44780-16x2
clock: 10MHz
expect-text: ["Hi"]
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0x038, 0x006, 0x148, 0x169]}
expect-fail: [expect.text]
