# Random painting, with the pixel clock undivided and divided by an odd and an even number.
version: 2
sources: [../../rtl/*.v, rgb_frame.v]
top: rgb_frame
module: rgb-480x272
param: {CLK_HZ: 27000000}
clock: 27MHz
corner: slow
strict: true
stimulus:
  - paint: {valid: wr_en, address: wr_addr, data: wr_data, random: 20000}
matrix:
  with:
    - {module: rgb-800x480, clock: 33MHz, param: {CLK_HZ: 33000000, WIDTH: 800, HEIGHT: 480, LATENCY: 2}}
    - {clock: 27MHz, param: {CLK_HZ: 27000000}}
    - {clock: 48MHz, param: {CLK_HZ: 48000000, LATENCY: 0}}
