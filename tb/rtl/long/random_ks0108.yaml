# 10,000 writes once start-up is over, at a clock so slow that they race the bus.
version: 2
sources: [../../../rtl/*.v]
top: lcd_ks0108_frame
module: g1216
param: {CLK_HZ: 1000000}
clock: 1MHz
corner: slow
strict: true
stimulus:
  - wait: 50ms
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, random: 10000}
