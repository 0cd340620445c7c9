# For `lcdcosim prove`.
version: 2
sources: [../../rtl/*.v, free_bus6800.v]
top: free_bus6800
module: hd44780-16x2
clock: 12MHz
reset: rst:high
