# Two chips selected high, timed, with R/W tied low.
version: 2
sources: [../../rtl/*.v]
top: lcd_ks0108_frame
module: ks0108-128x64
param: {CLK_HZ: 12000000, CHIPS: 2, CS_ACTIVE: 1, POLL: 0}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, random: 300}
pin: [rw=0]
compare-ram: store.frame
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
    - {clock: 50MHz, param: {CLK_HZ: 50000000}}
