# The 8080 bus.
version: 2
sources: [../../../rtl/*.v]
top: lcd_sed1335_frame
module: g121c
bus: 8080
route: ice40-hx1k
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, random: 100}
