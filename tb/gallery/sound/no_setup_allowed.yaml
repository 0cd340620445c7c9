# The AMC1601B allows RS to change as E rises.
version: 2
sources: [../strober.v]
module: amc1601b
clock: 10MHz
set: {cut_setup: 2}
expect-text: ["Hi"]
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0x038, 0x00C, 0x001]}
  - wait: 3ms
  - send: {valid: valid, ready: ready, data: word, words: [0x148, 0x169]}
