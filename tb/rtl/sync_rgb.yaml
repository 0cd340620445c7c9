# With DE tied low the syncs alone place the picture. A rst in mid-frame must not disturb them.
version: 2
sources: [../../rtl/*.v, rgb_frame.v]
top: rgb_frame
module: rgb-480x272
param: {CLK_HZ: 27000000}
clock: 27MHz
corner: slow
strict: true
pin: [de=0]
stimulus:
  - wait: 25ms
  - set: {rst: 1}
  - set: {rst: 0}
  - paint: {valid: wr_en, address: wr_addr, data: wr_data, random: 20000}
