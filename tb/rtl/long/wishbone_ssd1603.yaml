# A pipelined master; the word sent is its seed.
version: 2
sources: [../../../rtl/*.v, ../wishbone_master.v, ../wishbone_harness.v, ../wishbone_ssd1603.v]
top: wishbone_ssd1603
module: g1206
param: {CLK_HZ: 1000000}
clock: 1MHz
corner: slow
strict: true
stimulus:
  - send: {valid: start, ready: done, data: seed, words: [5]}
compare-ram: harness.master.shadow
