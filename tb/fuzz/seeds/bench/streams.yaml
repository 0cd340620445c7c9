version: 2
sources: [top.v]
module: ssd1306-128x64
stimulus:
  - send: {valid: in_valid, ready: in_ready, data: in_data, words: [0x48, 0x69]}
  - ps2: {clock: ps2_clk, data: ps2_data, codes: [0x1C, 0xF0]}
  - paint: {valid: wr, address: addr, data: din, random: 4}
