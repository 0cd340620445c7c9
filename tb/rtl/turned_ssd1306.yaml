# The ZedBoard's glass is mounted upside down, and has no select.
version: 2
sources: [../../rtl/*.v]
top: lcd_ssd1306_frame
module: zedboard-oled
param: {CLK_HZ: 27000000, HEIGHT: 32, TURNED: 1}
clock: 27MHz
corner: slow
strict: true
pin: [vdd=0, vbat=0]
stimulus:
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, image: ../../examples/demo/banner.pbm}
expect-screen: ../../examples/demo/banner.pbm
