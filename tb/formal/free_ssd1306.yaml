# For `lcdcosim prove`. The master's requests are left to the solver.
version: 2
sources: [../../rtl/*.v]
top: lcd_ssd1306
module: ssd1306-128x64
param: {CLK_HZ: 50000000}
clock: 50MHz
reset: rst:high
time: 1ms
# A reset of hundreds of clocks is beyond the solver. The benches in tb/rtl measure it.
waive: [timing.tRST]
