# Paints text over a picture on the G121C through the frame buffer.
version: 2
sources: [../../rtl/*.v, g121c_demo.v]
top: g121c_demo
module: g121c
bus: 8080
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, image: g121c.pbm}
  - paint:
      valid: wr_en
      ready: wr_ready
      address: wr_addr
      data: wr_data
      text: ["", " lcdcosim", " G121C", "", " Text over", " graphics"]
