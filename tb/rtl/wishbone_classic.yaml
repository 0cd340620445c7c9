# A classic master, on a frame that ends inside a word; the word sent is its seed.
version: 2
sources: [../../rtl/*.v, wishbone_master.v, wishbone_harness.v, wishbone_hd44780.v]
top: wishbone_hd44780
module: hd44780-20x4
param: {CLK_HZ: 12000000, CLASSIC: 1, FRAME_BYTES: 78}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - send: {valid: start, ready: done, data: seed, words: [2]}
compare-ram: harness.master.shadow
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
