# The wait after the first nibble 3 is 4 ms, not 4.1.
version: 2
sources: [../strober.v]
module: hd44780-16x2
clock: 10MHz
pin: ['db=db[7:4]']
strict: true
expect-text: ["H"]
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0x030]}
  - wait: 4ms
  - send: {valid: valid, ready: ready, data: word, words: [0x030]}
  - wait: 200us
  - send: {valid: valid, ready: ready, data: word, words: [0x030, 0x020, 0x020, 0x080, 0x000, 0x0C0, 0x140, 0x180]}
expect-fail: [init.sequence]
