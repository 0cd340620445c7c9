# Polled, so the data pins turn round.
version: 2
sources: [../../../rtl/*.v]
top: lcd_ks0108_frame
module: g1216
route: ice40-hx1k
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, random: 100}
