# The text comes under 1 ms into a clear of 1.52 ms, and is lost.
version: 2
sources: [../strober.v]
module: hd44780-16x2
clock: 10MHz
expect-text: ["Hi"]
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0x038, 0x00C, 0x001]}
  - wait: 861us
  - send: {valid: valid, ready: ready, data: word, words: [0x148, 0x169]}
expect-fail: [busy.write, expect.text]
