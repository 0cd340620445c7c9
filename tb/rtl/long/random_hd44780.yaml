# 10,000 writes once start-up is over, at a clock so slow that they race the bus.
version: 2
sources: [../../../rtl/*.v]
top: lcd_hd44780_frame
module: hd44780-20x4
param: {CLK_HZ: 1000000, COLUMNS: 20, ROWS: 4, BUS_BITS: 4}
clock: 1MHz
corner: slow
strict: true
stimulus:
  - wait: 60ms
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, random: 10000}
