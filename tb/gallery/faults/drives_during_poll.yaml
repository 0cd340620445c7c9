# The design keeps driving the bus while it reads the busy flag.
version: 2
sources: [../strober.v]
module: hd44780-16x2
clock: 10MHz
set: {never_lets_go: 1}
expect-text: ["Hi"]
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0x038, 0x200, 0x00C, 0x200, 0x148, 0x169]}
expect-fail: [bus.contention]
