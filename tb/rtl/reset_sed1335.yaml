# One clock of rst inside a transfer starts all over, and leaves both layers blank.
version: 2
sources: [../../rtl/*.v, sed1335_requests.v, read_checker.v]
top: sed1335_requests
module: g121c
bus: 8080
param: {CLK_HZ: 12000000, BUS: 8080}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - send: {valid: valid, ready: ready, data: request, words: [0x146, 0x0FF, 0x000, 0x142, 0x058, 0x0A5]}
  - set: {rst: 1}
  - set: {rst: 0}
  - send:
      valid: valid
      ready: ready
      data: request
      words: [
        0x146, 0x0FF, 0x000, 0x143, 0x320, 0x300,  # both bytes are gone
        0x146, 0x000, 0x000, 0x142, 0x06F, 0x06B  # "ok"
        ]
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
    - {clock: 27MHz, param: {CLK_HZ: 27000000}}
    - {clock: 50MHz, param: {CLK_HZ: 50000000}}
    - {clock: 100MHz, param: {CLK_HZ: 100000000}}
    - {clock: 200MHz, param: {CLK_HZ: 200000000}}
