# Polled, so the data pins turn round.
version: 2
sources: [../../../rtl/*.v]
top: lcd_ks0108
module: g1216
route: ice40-hx1k
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
set: {req_valid: 1, req_rs: 1, req_data: 0x5A}
time: 15ms
