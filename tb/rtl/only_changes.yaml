# Five characters, none, then one. Instructions: 8 to start, an address for
# "Hello" (two if the scan meets it midway) and one for the "a".
version: 2
sources: [../../rtl/*.v, hd44780_counted.v]
top: hd44780_counted
module: hd44780-16x2
param: {CLK_HZ: 12000000, MAX_INSTRUCTIONS: 11, MAX_CHARACTERS: 6}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, text: ["Hello"]}
  - wait: 65ms
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, text: ["Hello"]}
  - wait: 2ms
  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, text: ["Hallo"]}
expect-text: ["Hallo"]
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
