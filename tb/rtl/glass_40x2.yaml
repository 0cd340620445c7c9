# Every cell of the glass: 4 bits, timed.
version: 2
sources: [../../rtl/*.v]
top: lcd_hd44780_frame
module: hd44780-40x2
param: {CLK_HZ: 12000000, COLUMNS: 40, ROWS: 2, BUS_BITS: 4, POLL: 0}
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
        - "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmn"
        - "opqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQR"
vdd: 3.3
expect-text:
  - "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmn"
  - "opqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQR"
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
