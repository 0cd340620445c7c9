# One clock of rst among the pixels starts all over, and blanks what was drawn.
version: 2
sources: [../../rtl/*.v, dcs_rectangles.v]
top: dcs_rectangles
module: st7735-80x160
param: {CLK_HZ: 1000000}
clock: 1MHz
corner: slow
strict: true
stimulus:
  - set: {wr_en: 1, wr_addr: 200, wr_data: 0xA5}
  - wait: 740ms
  - until: {ports: {lcd_sclk: 1}, within: 1ms}
  - set: {wr_en: 0, rst: 1}
  - set: {rst: 0, wr_addr: 101}
  - send: {valid: wr_en, ready: wr_ready, data: wr_data, words: [0x3C, 0x5A]}
compare-ram: frame
