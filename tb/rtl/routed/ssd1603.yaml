# The serial bus, while RAM is blanked. The run ends before the update, which takes seconds.
version: 2
sources: [../../../rtl/*.v]
top: lcd_ssd1603
module: g1206
route: ice40-hx1k
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
time: 3ms
waive: [update.missing, display.blank]
