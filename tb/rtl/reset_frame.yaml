# One clock of rst, with changed bytes still unsent, blanks the frame and the glass alike.
# The "d" was there before, so a stale frame would skip it.
version: 2
sources: [../../rtl/*.v]
top: lcd_hd44780_frame
module: hd44780-16x2
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - wait: 60ms
  - set: {wr_en: 1, wr_addr: 3, wr_data: 0x64}
  - wait: 10us
  - set: {wr_addr: 31}
  - wait: 10us
  - set: {wr_en: 0, rst: 1}
  - set: {rst: 0}
  - wait: 60ms
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, text: ["A id", "0123456789?@_z!"]}
expect-text: ["A id", "0123456789?@_z!"]
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
    - {clock: 27MHz, param: {CLK_HZ: 27000000}}
    - {clock: 50MHz, param: {CLK_HZ: 50000000}}
    - {clock: 100MHz, param: {CLK_HZ: 100000000}}
    - {clock: 200MHz, param: {CLK_HZ: 200000000}}
