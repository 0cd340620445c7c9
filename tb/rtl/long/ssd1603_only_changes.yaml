# A picture twice: 1024 bytes to blank, its 566 others and one update, then nothing.
version: 2
sources: [../../../rtl/*.v, ../ssd1603_counted.v]
top: ssd1603_counted
module: g1206
param: {CLK_HZ: 1000000, MAX_DATA_BYTES: 1590, MAX_UPDATES: 1}
clock: 1MHz
corner: slow
strict: true
stimulus:
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, image: ../../../examples/demo/g1206.pbm}
  - wait: 1200ms
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, image: ../../../examples/demo/g1206.pbm}
expect-screen: ../../../examples/demo/g1206.pbm
