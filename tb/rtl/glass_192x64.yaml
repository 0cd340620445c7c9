# Three chips selected high, polled.
version: 2
sources: [../../rtl/*.v]
top: lcd_ks0108_frame
module: ks0108-192x64
param: {CLK_HZ: 12000000, CHIPS: 3, CS_ACTIVE: 1}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, random: 300}
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
    - {clock: 50MHz, param: {CLK_HZ: 50000000}}
