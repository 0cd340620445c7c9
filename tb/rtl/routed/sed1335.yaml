# The 8080 bus.
version: 2
sources: [../../../rtl/*.v]
top: lcd_sed1335
module: g121c
bus: 8080
route: ice40-hx1k
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - set: {req_a0: 1}
  - send: {valid: req_valid, ready: req_ready, data: req_data, words: [0x42]}
  - set: {req_a0: 0}
  - send: {valid: req_valid, ready: req_ready, data: req_data, words: [0x48, 0x69]}
