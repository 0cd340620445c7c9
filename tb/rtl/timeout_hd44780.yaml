# A busy flag that never clears raises timed_out, and writes go on.
version: 2
sources: [../../rtl/*.v, hd44780_requests.v, read_checker.v]
top: hd44780_requests
module: hd44780-16x2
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
        0x16F, 0x16B  # "ok"
        ]
expect-text: ["ok"]
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
