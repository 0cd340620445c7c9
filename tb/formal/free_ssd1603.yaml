# For `lcdcosim prove`.
version: 2
sources: [../../rtl/*.v, free_ssd1603.v]
top: free_ssd1603
module: g1206
clock: 12MHz
reset: rst:high
time: 1ms
# A reset of hundreds of clocks is beyond the solver. The benches in tb/rtl measure it.
waive: [timing.tRST]
