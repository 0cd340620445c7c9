# Paints text on the AMC1601B through the frame buffer.
version: 2
sources: [../../rtl/*.v, amc1601b_demo.v]
top: amc1601b_demo
module: amc1601b
param: {CLK_HZ: 12000000}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - paint:
      valid: wr_en
      ready: wr_ready
      address: wr_addr
      data: wr_data
      text: ["Hello, AMC1601B!"]
expect-text: ["Hello, AMC1601B!"]
