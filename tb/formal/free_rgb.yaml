# For `lcdcosim prove`. The colours and rst are left to the solver.
version: 2
sources: [../../rtl/*.v]
top: lcd_rgb
module: rgb-480x272
param: {CLK_HZ: 48000000}
clock: 48MHz
reset: rst:high
time: 30ms
