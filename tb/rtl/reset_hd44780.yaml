# One clock of rst while the chip is busy starts all over, and leaves the glass blank.
version: 2
sources: [../../rtl/*.v, hd44780_requests.v, read_checker.v]
top: hd44780_requests
module: hd44780-16x2
param: {CLK_HZ: 12000000, BUS_BITS: 4}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - send: {valid: valid, ready: ready, data: request, words: [0x004, 0x0C8, 0x158, 0x159]}
  - wait: 30us
  - set: {rst: 1}
  - set: {rst: 0}
  - send:
      valid: valid
      ready: ready
      data: request
      words: [
        0x200,  # status: ready, address 0
        0x16F, 0x16B  # "ok"
        ]
expect-text: ["ok"]
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
    - {clock: 27MHz, param: {CLK_HZ: 27000000}}
    - {clock: 50MHz, param: {CLK_HZ: 50000000}}
    - {clock: 100MHz, param: {CLK_HZ: 100000000}}
    - {clock: 200MHz, param: {CLK_HZ: 200000000}}
