sources: ["*.v"]
top: top
module: hd44780-16x2
clock: &rate 50MHz
reset: rst_n:low
pin: {e: lcd_en, rs: "!mode[0]"}
param: {WIDTH: 8'h2A, NAME: '"Hi"'}
define: [FAST=1]
set: [key=1@2ms]
limit: {tAS: 60ns}
waive: [timing.tAH]
expect-text: ["Hello", "25°C"]
out: results
matrix:
  corner: [typ, slow]
  seed: 1..3
  with:
    - {clock: *rate, param: {CLK_HZ: 12000000}}
