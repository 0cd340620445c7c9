# One clock of rst drops a changed byte that is still waiting for the master.
version: 2
sources: [../../../rtl/*.v]
top: lcd_ssd1603_frame
module: g1206
param: {CLK_HZ: 1000000}
clock: 1MHz
corner: slow
strict: true
stimulus:
  - set: {temperature: 60, wr_en: 1, wr_addr: 300, wr_data: 0xA5}
  - wait: 8ms
  - set: {wr_en: 0, rst: 1}
  - set: {rst: 0}
  - wait: 26ms
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, random: 20}
