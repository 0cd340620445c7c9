# On an UltraPlus, whose cells and pads are the slowest.
version: 2
sources: [../../../rtl/*.v]
top: lcd_ssd1306
module: ssd1306-128x64
route: ice40-up5k
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
set: {req_valid: 1, req_dc: 1, req_data: 0x5A}
time: 5ms
