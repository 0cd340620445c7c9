# A few frames, in which the colour follows the position.
version: 2
sources: [../../../rtl/*.v, rgb_ramp.v]
top: rgb_ramp
module: rgb-480x272
route: ice40-hx1k
param: {CLK_HZ: 27000000}
clock: 27MHz
corner: slow
strict: true
time: 40ms
