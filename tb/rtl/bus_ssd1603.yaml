# The serial bus, while RAM is blanked. The run ends before the update, which takes seconds.
version: 2
sources: [../../rtl/*.v]
top: lcd_ssd1603_frame
module: g1206
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
time: 3ms
waive: [update.missing, display.blank]
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
    - {clock: 27MHz, param: {CLK_HZ: 27000000}}
    - {clock: 50MHz, param: {CLK_HZ: 50000000}}
    - {clock: 100MHz, param: {CLK_HZ: 100000000}}
    - {clock: 200MHz, param: {CLK_HZ: 200000000}}
