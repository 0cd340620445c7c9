# For `lcdcosim prove`.
version: 2
sources: [../../rtl/*.v, free_serial.v]
top: free_serial
module: g1206
clock: 50MHz
reset: rst:high
