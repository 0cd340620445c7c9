# Every cell of the glass: 8 bits, timed.
version: 2
sources: [../../rtl/*.v]
top: lcd_hd44780_frame
module: hd44780-20x2
param: {CLK_HZ: 12000000, COLUMNS: 20, ROWS: 2, BUS_BITS: 8, POLL: 0}
clock: 12MHz
corner: slow
strict: true
stimulus:
  - paint:
      valid: wr_en
      ready: wr_ready
      address: wr_addr
      data: wr_data
      text:
        - "ABCDEFGHIJKLMNOPQRST"
        - "UVWXYZabcdefghijklmn"
expect-text:
  - "ABCDEFGHIJKLMNOPQRST"
  - "UVWXYZabcdefghijklmn"
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
