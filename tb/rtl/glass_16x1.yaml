# Every cell of the glass: 4 bits, polled.
version: 2
sources: [../../rtl/*.v]
top: lcd_hd44780_frame
module: hd44780-16x1
param: {CLK_HZ: 12000000, COLUMNS: 8, ROWS: 2, BUS_BITS: 4, POLL: 1}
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
        - "ABCDEFGHIJKLMNOP"
expect-text:
  - "ABCDEFGHIJKLMNOP"
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
