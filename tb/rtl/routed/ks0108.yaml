# Timed, with R/W tied low. The iCE40 example polls, and so turns its data pins round.
version: 2
sources: [../../../rtl/*.v]
top: lcd_ks0108
module: g1216
route: ice40-hx1k
param: {CLK_HZ: 12000000, POLL: 0}
clock: 12MHz
corner: slow
strict: true
pin: [rw=0]
stimulus:
  - send: {valid: req_valid, ready: req_ready, data: req_data, words: [0xBA, 0x45]}
  - set: {req_rs: 1}
  - send: {valid: req_valid, ready: req_ready, data: req_data, words: [0x5A, 0xA5]}
