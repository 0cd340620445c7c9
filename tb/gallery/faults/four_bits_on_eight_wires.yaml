# The function set is the one for 4 bits, but the design sends whole bytes on eight wires.
version: 2
sources: [../strober.v]
module: hd44780-16x2
clock: 10MHz
expect-text: ["Hi"]
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0x028, 0x00C, 0x006, 0x148, 0x169]}
expect-fail: [bus.width, expect.text]
