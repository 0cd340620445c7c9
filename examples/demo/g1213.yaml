# The G1213's one chip fills 128x32 by a fold, which the frame buffer undoes.
version: 2
sources: [../../rtl/*.v]
top: lcd_ks0108_frame
module: g1213
param: {CLK_HZ: 12000000, CHIPS: 1, FOLDED: 1}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, image: banner.pbm}
expect-screen: banner.pbm
