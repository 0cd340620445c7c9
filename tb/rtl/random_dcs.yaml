# Random windows and pixels on each chip, with each kind of offset, direction and inversion.
version: 2
sources: [../../rtl/*.v, dcs_rectangles.v]
top: dcs_rectangles
module: st7735-80x160
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, random: 400}
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - module: ili9341-240x320
      clock: 27MHz
      param: {CLK_HZ: 27000000, CHIP: 9341, WIDTH: 240, HEIGHT: 320, X_OFFSET: 0, Y_OFFSET: 0, MADCTL: 72, INVERTED: 0}
    - module: st7789-135x240
      clock: 200MHz
      param: {CLK_HZ: 200000000, CHIP: 7789, WIDTH: 135, HEIGHT: 240, X_OFFSET: 52, Y_OFFSET: 40, MADCTL: 0}
