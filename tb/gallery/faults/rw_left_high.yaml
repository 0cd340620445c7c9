# R/W stays high after a status read, so the text is never written.
version: 2
sources: [../strober.v]
module: hd44780-16x2
clock: 10MHz
expect-text: ["Hi"]
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0x038, 0x00C, 0x200, 0x348, 0x369]}
expect-fail: [expect.text]
