# Writes from reset on, when hot, since that update is the shortest.
version: 2
sources: [../../../rtl/*.v]
top: lcd_ssd1603_frame
module: g1206
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - set: {temperature: 60}
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, random: 1000}
