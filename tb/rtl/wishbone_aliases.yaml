# No high address bit makes an alias of the last word or of the status word.
version: 2
sources: [../../rtl/*.v, wishbone_aliases.v]
top: wishbone_aliases
module: hd44780-16x2
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, text: ["no aliases"]}
expect-text: ["no aliases"]
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
    - {clock: 27MHz, param: {CLK_HZ: 27000000}}
    - {clock: 50MHz, param: {CLK_HZ: 50000000}}
    - {clock: 100MHz, param: {CLK_HZ: 100000000}}
    - {clock: 200MHz, param: {CLK_HZ: 200000000}}
