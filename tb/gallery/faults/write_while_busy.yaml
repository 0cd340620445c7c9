# A write comes 20 us after one that takes 37 us, and is lost.
version: 2
sources: [../strober.v]
module: hd44780-16x2
clock: 10MHz
expect-text: ["Hi"]
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0x038, 0x00C, 0x001]}
  - wait: 3ms
  - set: {cut_period: 500}
  - send: {valid: valid, ready: ready, data: word, words: [0x148, 0x169]}
expect-fail: [busy.write, expect.text]
