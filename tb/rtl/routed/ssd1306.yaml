# On an UltraPlus, whose cells and pads are the slowest.
version: 2
sources: [../../../rtl/*.v]
top: lcd_ssd1306_frame
module: ssd1306-128x64
route: ice40-up5k
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, random: 100}
