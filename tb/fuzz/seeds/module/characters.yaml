# A slow clone
version: 1
name: acme-24x2
like: hd44780-16x2
summary: 24 by 2, for 25 °C
columns: 24
rows: 2
row-addresses: [0x00, 0x40]
limits: {PWEH: 450ns, clear: 2.4ms}
