# At 170 kHz a clear takes 2.4 ms; the design waits for 2 ms.
version: 2
sources: [../strober.v]
module: hd44780-16x2
clock: 10MHz
osc: 170kHz
expect-text: ["Hi"]
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0x038, 0x00C, 0x001]}
  - wait: 2ms
  - send: {valid: valid, ready: ready, data: word, words: [0x148, 0x169]}
expect-fail: [busy.write, expect.text]
