# RAM is blanked, two bytes are written, and a whole update puts them on the glass.
version: 2
sources: [../../../rtl/*.v]
top: lcd_ssd1603
module: g1206
route: ice40-hx1k
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
set: {temperature: 25}
stimulus:
  - send: {valid: req_valid, ready: req_ready, data: req_data, words: [0xB0, 0x10, 0x00]}
  - set: {req_dc: 1}
  - send: {valid: req_valid, ready: req_ready, data: req_data, words: [0xA5, 0x5A]}
  - set: {req_update: 1}
  - send: {valid: req_valid, ready: req_ready, data: req_data, words: [0x00]}
