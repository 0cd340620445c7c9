# The same design on the iCEstick, with the delays of its own placement.
version: 2
sources: [../../rtl/*.v, hello.v]
top: hello
module: hd44780-16x2
param: {CLK_HZ: 12000000}
route: ice40-hx1k-tq144
pcf: hello.pcf
clock: 12MHz
reset: none
vdd: 3.3
corner: slow
strict: true
expect-text: ["Hello from iCE40", "  and lcdcosim  "]
