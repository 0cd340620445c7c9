# A busy flag that never clears raises timed_out, and writes go on.
version: 2
sources: [../../rtl/*.v, ks0108_requests.v, read_checker.v]
top: ks0108_requests
module: g1216
param: {CLK_HZ: 12000000, STUCK_BUSY: 1}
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
        0x10BF, 0x107E, 0x113C, 0x11C3  # chip 1, page 7, column 62
        ]
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
