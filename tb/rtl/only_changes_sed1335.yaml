# Three bytes in a row, then one, each written over and over. An address costs
# four bytes, and the row needs two if the scan meets it midway: 3 + 1 + 3 * 4.
version: 2
sources: [../../rtl/*.v, sed1335_counted.v]
top: sed1335_counted
module: g121c
bus: 8080
param: {CLK_HZ: 12000000, MAX_WRITES: 16}
clock: 12MHz
corner: slow
strict: true
compare-ram: display.store.frame
stimulus:
  - wait: 3ms
  - set: {wr_en: 1, wr_addr: 0x0FE, wr_data: 0x48}
  - wait: 10us
  - set: {wr_addr: 0x0FF}
  - wait: 10us
  - set: {wr_addr: 0x100}
  - wait: 25ms
  - set: {wr_addr: 0x8FF, wr_data: 0xA5}
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
