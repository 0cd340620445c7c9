# The frame's first two words and its last, then the status word, over AXI4-Lite.
version: 2
sources: [../../rtl/*.v, axi4_lite_hd44780.v]
top: axi4_lite_hd44780
module: hd44780-16x2
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - write: {bus: axi4-lite, address: 0, data: [0x64636261, 0x68676665], stride: 4}
  - write: {bus: axi4-lite, address: 28, data: 0x7A797877}
  - read: {name: status, bus: axi4-lite, address: 32, expect: 0x2000}
expect-text: ["abcdefgh", "            wxyz"]
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
