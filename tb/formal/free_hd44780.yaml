# For `lcdcosim prove`.
version: 2
sources: [../../rtl/*.v, free_hd44780.v]
top: free_hd44780
module: hd44780-16x2
clock: 12MHz
reset: rst:high
time: 1ms
