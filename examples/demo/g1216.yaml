# Paints a picture on the G1216 through the frame buffer.
version: 2
sources: [../../rtl/*.v, g1216_demo.v]
top: g1216_demo
module: g1216
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, image: picture.pbm}
expect-screen: picture.pbm
