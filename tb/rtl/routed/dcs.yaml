# One colour all over a small TFT.
version: 2
sources: [../../../rtl/*.v]
top: lcd_dcs
module: st7735-80x160
route: ice40-hx1k
param: {CLK_HZ: 12000000, CHIP: 7735, WIDTH: 80, HEIGHT: 160, X_OFFSET: 26, Y_OFFSET: 1, MADCTL: 200, INVERTED: 1}
clock: 12MHz
corner: slow
strict: true
set: {pixel_valid: 1, pixel_data: 0xA55A}
time: 290ms
