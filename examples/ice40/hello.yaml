# The design as it goes on the board: a clock and nothing else.
version: 2
sources: [../../rtl/*.v, hello.v]
top: hello
module: hd44780-16x2
param: {CLK_HZ: 12000000}
clock: 12MHz
reset: none
vdd: 3.3
corner: slow
strict: true
expect-text: ["Hello from iCE40", "  and lcdcosim  "]
