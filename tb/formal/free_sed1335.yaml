# For `lcdcosim prove`.
version: 2
sources: [../../rtl/*.v, free_sed1335.v]
top: free_sed1335
module: g121c
clock: 12MHz
reset: rst:high
bus: 8080
time: 6ms
# A reset of hundreds of clocks is beyond the solver. The benches in tb/rtl measure it.
waive: [timing.tRST]
