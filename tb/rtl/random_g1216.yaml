# Seeded random painting.
version: 2
sources: [../../rtl/*.v]
top: lcd_ks0108_frame
module: g1216
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, random: 500}
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
    - {clock: 50MHz, param: {CLK_HZ: 50000000}}
