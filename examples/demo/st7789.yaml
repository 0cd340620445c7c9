# Streams a sunset to a colour TFT.
version: 2
sources: [../../rtl/*.v, st7789_demo.v, sunset.v]
top: st7789_demo
module: st7789-240x240
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
