# Every cell of the glass: 8 bits, polled.
version: 2
sources: [../../rtl/*.v]
top: lcd_hd44780_frame
module: hd44780-16x4
param: {CLK_HZ: 12000000, COLUMNS: 16, ROWS: 4, BUS_BITS: 8, POLL: 1}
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
        - "QRSTUVWXYZabcdef"
        - "ghijklmnopqrstuv"
        - "wxyz0123456789AB"
vdd: 3.3
expect-text:
  - "ABCDEFGHIJKLMNOP"
  - "QRSTUVWXYZabcdef"
  - "ghijklmnopqrstuv"
  - "wxyz0123456789AB"
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
