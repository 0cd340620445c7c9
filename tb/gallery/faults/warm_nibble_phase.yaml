# A single nibble 2 starts it: right from cold, half a byte out after a reload.
version: 2
sources: [../strober.v]
module: hd44780-16x2
clock: 10MHz
pin: ['db=db[7:4]']
warm-start: true
expect-text: ["Hi"]
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0x020, 0x020, 0x080, 0x000, 0x0C0, 0x000, 0x010]}
  - wait: 3ms
  - send: {valid: valid, ready: ready, data: word, words: [0x140, 0x180, 0x160, 0x190]}
expect-fail: [init.warm_start]
