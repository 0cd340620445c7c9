like: rgb-480x272
width: 320
height: 240
offset: [40, 8]
