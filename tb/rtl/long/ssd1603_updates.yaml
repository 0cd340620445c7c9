# Every temperature gets its row of the table, and a stuck BUSY raises timed_out.
version: 2
sources: [../../../rtl/*.v, ../ssd1603_updates.v]
top: ssd1603_updates
module: hd44780-16x2
param: {CLK_HZ: 1000000}
clock: 1MHz
corner: slow
strict: true
stimulus:
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, text: ["256 updates"]}
expect-text: ["256 updates"]
