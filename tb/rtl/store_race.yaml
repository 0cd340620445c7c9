# No write is lost when it races the scan.
version: 2
sources: [../../rtl/*.v, store_race.v]
top: store_race
module: hd44780-16x2
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, text: ["none lost"]}
expect-text: ["none lost"]
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
