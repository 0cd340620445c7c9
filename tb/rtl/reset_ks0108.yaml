# One clock of rst inside a transfer starts all over, and leaves both chips on and blank.
version: 2
sources: [../../rtl/*.v, ks0108_requests.v, read_checker.v]
top: ks0108_requests
module: g1216
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - send: {valid: valid, ready: ready, data: request, words: [0x00C9, 0x015A, 0x10BF, 0x107F, 0x11A5]}
  - set: {rst: 1}
  - set: {rst: 0}
  - send:
      valid: valid
      ready: ready
      data: request
      words: [
        0x0200, 0x1200,  # status: ready, on
        0x00BF, 0x0040, 0x0300, 0x0300, 0x10BF, 0x107F, 0x1300, 0x1300,  # both bytes are gone
        0x0181
        ]
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
    - {clock: 27MHz, param: {CLK_HZ: 27000000}}
    - {clock: 50MHz, param: {CLK_HZ: 50000000}}
    - {clock: 100MHz, param: {CLK_HZ: 100000000}}
    - {clock: 200MHz, param: {CLK_HZ: 200000000}}
