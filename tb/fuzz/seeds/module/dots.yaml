like: ssd1306-128x64
part: small OLED
width: 64
height: 48
offset: [32, 0]
