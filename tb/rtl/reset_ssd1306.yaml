# One clock of rst inside a byte starts all over. The picture that follows must be upright.
version: 2
sources: [../../rtl/*.v]
top: lcd_ssd1306_frame
module: ssd1306-128x64
param: {CLK_HZ: 1000000}
clock: 1MHz
corner: slow
strict: true
stimulus:
  - wait: 25ms
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, random: 1000}
  - until: {ports: {lcd_sclk: 1}, within: 5ms}
  - set: {rst: 1}
  - set: {rst: 0}
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, image: ../../examples/demo/picture.pbm}
expect-screen: ../../examples/demo/picture.pbm
