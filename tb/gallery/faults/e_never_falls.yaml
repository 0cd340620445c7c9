# E rises once and stays high.
version: 2
sources: [../strober.v]
module: hd44780-16x2
clock: 10MHz
set: {e_sticks: 1}
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0x038, 0x00C, 0x001]}
  - wait: 3ms
  - send: {valid: valid, ready: ready, data: word, words: [0x148, 0x169]}
expect-fail: [run.no_transfers]
