# Shows the right text, yet fails timing.tAS: on a board it may show nothing.
version: 2
sources: [bad_setup.v]
top: bad_setup
module: hd44780-16x2
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
expect-text: ["Hello, world"]
expect-fail: [timing.tAS]
