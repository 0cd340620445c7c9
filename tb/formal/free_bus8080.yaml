# For `lcdcosim prove`.
version: 2
sources: [../../rtl/*.v, free_bus8080.v]
top: free_bus8080
module: g121c
clock: 12MHz
reset: rst:high
bus: 8080
