# The cursor address and both layers, read back over the 6800 bus.
version: 2
sources: [../../rtl/*.v, sed1335_requests.v, read_checker.v]
top: sed1335_requests
module: g121c
bus: 6800
param: {CLK_HZ: 12000000, BUS: 6800}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - send:
      valid: valid
      ready: ready
      data: request
      words: [
        0x147, 0x300, 0x300,  # start-up leaves the cursor at 0000
        0x146, 0x0FF, 0x000, 0x143, 0x320, 0x300,  # the last space, the first blank pixels
        0x146, 0x0FE, 0x008, 0x142, 0x05A, 0x0A5,  # the last two bytes
        0x147, 0x300, 0x309,  # the cursor is at 0900
        0x146, 0x0FD, 0x008, 0x143, 0x300, 0x35A, 0x3A5
        ]
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
    - {clock: 27MHz, param: {CLK_HZ: 27000000}}
    - {clock: 50MHz, param: {CLK_HZ: 50000000}}
    - {clock: 100MHz, param: {CLK_HZ: 100000000}}
    - {clock: 200MHz, param: {CLK_HZ: 200000000}}
