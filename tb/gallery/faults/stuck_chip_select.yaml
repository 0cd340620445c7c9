# CS2 is stuck high, so both chips answer a read that is meant for one.
version: 2
sources: [../strober.v]
module: ks0108-128x64
clock: 10MHz
pin: [cs2=1]
strict: true
stimulus:
  - wait: 50ms
  - send: {valid: valid, ready: ready, data: word, words: [0xC3F, 0x4B8, 0x440, 0x5FF, 0x600]}
expect-fail: [bus.multi_read, ram.undefined]  # it paints one byte, and clears nothing
