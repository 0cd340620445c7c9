like: st7789-240x240
width: 135
height: 240
offset: [52, 40]
bgr: true
inverted: false
rotate: 90
