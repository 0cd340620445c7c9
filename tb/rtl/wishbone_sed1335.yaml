# A pipelined master; the word sent is its seed.
version: 2
sources: [../../rtl/*.v, wishbone_master.v, wishbone_harness.v, wishbone_sed1335.v]
top: wishbone_sed1335
module: g121c
bus: 8080
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - send: {valid: start, ready: done, data: seed, words: [4]}
compare-ram: harness.master.shadow
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
