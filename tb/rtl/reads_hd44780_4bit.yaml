# Bytes and status read back in nibbles, polled, at 3.3 V.
version: 2
sources: [../../rtl/*.v, hd44780_requests.v, read_checker.v]
top: hd44780_requests
module: hd44780-16x2
param: {CLK_HZ: 12000000, BUS_BITS: 4}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - send:
      valid: valid
      ready: ready
      data: request
      words: [
        0x158, 0x001,  # "X", cleared
        0x152, 0x165, 0x161, 0x164,  # "Read"
        0x204,  # status: ready, address 4
        0x002, 0x080, 0x352, 0x365, 0x361, 0x364,  # home, then read it back
        0x048, 0x115, 0x10A, 0x048, 0x315, 0x30A,  # CGRAM
        0x0C0, 0x16F, 0x16B  # "ok"
        ]
vdd: 3.3
expect-text: ["Read", "ok"]
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
    - {clock: 27MHz, param: {CLK_HZ: 27000000}}
    - {clock: 50MHz, param: {CLK_HZ: 50000000}}
    - {clock: 100MHz, param: {CLK_HZ: 100000000}}
    - {clock: 200MHz, param: {CLK_HZ: 200000000}}
