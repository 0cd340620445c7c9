# With no fault switched on, the design of the faults passes.
version: 2
sources: [../strober.v]
module: hd44780-16x2
clock: 10MHz
strict: true
expect-text: ["Hi"]
matrix:
  vdd: [5, 3.3]
  corner: [typ, slow]
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0x038, 0x00C, 0x001]}
  - wait: 3ms
  - send: {valid: valid, ready: ready, data: word, words: [0x148, 0x169]}
