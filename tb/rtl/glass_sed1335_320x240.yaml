# The 320x240 glass, on the 8080 bus.
version: 2
sources: [../../rtl/*.v]
top: lcd_sed1335_frame
module: sed1335-320x240
bus: 8080
param: {CLK_HZ: 12000000, WIDTH: 320, HEIGHT: 240}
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
