# For `lcdcosim prove`.
version: 2
sources: [../../rtl/*.v, free_ks0108.v]
top: free_ks0108
module: g1216
clock: 12MHz
reset: rst:high
time: 1ms
