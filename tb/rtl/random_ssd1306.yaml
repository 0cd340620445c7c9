# Random painting that races the bus, once start-up is over.
version: 2
sources: [../../rtl/*.v]
top: lcd_ssd1306_frame
module: ssd1306-128x64
param: {CLK_HZ: 1000000}
clock: 1MHz
corner: slow
strict: true
stimulus:
  - wait: 25ms
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, random: 10000}
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {module: ssd1306-128x32, clock: 200MHz, param: {CLK_HZ: 200000000, HEIGHT: 32}}
