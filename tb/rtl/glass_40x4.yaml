# Every cell of the glass: 8 bits, polled.
version: 2
sources: [../../rtl/*.v]
top: lcd_hd44780_frame
module: hd44780-40x4
param: {CLK_HZ: 12000000, COLUMNS: 40, ROWS: 4, BUS_BITS: 8, POLL: 1}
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
        - "STUVWXYZabcdefghijklmnopqrstuvwxyz012345"
        - "6789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghij"
pin: ['e=lcd_e[0]', 'e2=lcd_e[1]']
expect-text:
  - "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmn"
  - "opqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQR"
  - "STUVWXYZabcdefghijklmnopqrstuvwxyz012345"
  - "6789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghij"
matrix:
  with:
    - {clock: 1MHz, param: {CLK_HZ: 1000000}}
    - {clock: 12MHz, param: {CLK_HZ: 12000000}}
