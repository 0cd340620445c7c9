# 10,000 writes that race the bus, begun just before the first update ends.
version: 2
sources: [../../../rtl/*.v]
top: lcd_ssd1603_frame
module: g1206
param: {CLK_HZ: 1000000}
clock: 1MHz
corner: slow
strict: true
stimulus:
  - set: {temperature: 25}
  - wait: 2150ms
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, random: 10000}
