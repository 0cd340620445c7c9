# Bytes and status read back through the master.
version: 2
sources: [../../rtl/*.v, ks0108_requests.v, read_checker.v]
top: ks0108_requests
module: g1216
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - send:
      valid: valid
      ready: ready
      data: request
      words: [
        0x00BA, 0x0045, 0x015A, 0x01A5,  # chip 0, page 2, column 5
        0x10BF, 0x107E, 0x113C, 0x11C3,  # chip 1, page 7, column 62
        0x0200, 0x1200,  # status: ready, on
        0x0045, 0x0300, 0x035A, 0x03A5, 0x0300,  # a dummy read, both bytes, a blank
        0x107E, 0x1300, 0x133C, 0x13C3,  # the same on chip 1
        0x003E, 0x0220, 0x1200, 0x003F  # status shows only chip 0 off
        ]
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
    - {clock: 27MHz, param: {CLK_HZ: 27000000}}
    - {clock: 50MHz, param: {CLK_HZ: 50000000}}
    - {clock: 100MHz, param: {CLK_HZ: 100000000}}
    - {clock: 200MHz, param: {CLK_HZ: 200000000}}
