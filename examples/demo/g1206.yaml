# Paints a picture on the bistable G1206. An update takes two seconds, so the clock is slow.
version: 2
sources: [../../rtl/*.v]
top: lcd_ssd1603_frame
module: g1206
param: {CLK_HZ: 1000000}
clock: 1MHz
corner: slow
strict: true
stimulus:
  - set: {temperature: 25}
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, image: g1206.pbm}
expect-screen: g1206.pbm
