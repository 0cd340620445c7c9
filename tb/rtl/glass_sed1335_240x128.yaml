# The 240x128 glass, on the 6800 bus.
version: 2
sources: [../../rtl/*.v]
top: lcd_sed1335_frame
module: sed1335-240x128
bus: 6800
param: {CLK_HZ: 12000000, BUS: 6800, WIDTH: 240, HEIGHT: 128}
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
