# Start-up recovers a module left in 4-bit mode.
version: 2
sources: [../../rtl/*.v, warm_start.v]
top: warm_start
module: hd44780-16x2
param: {CLK_HZ: 12000000, MID_BYTE: 0}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - send: {valid: wr_en, ready: wr_ready, data: wr_data, words: [0x57]}
expect-text: ["W"]
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
