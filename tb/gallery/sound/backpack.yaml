# Text through a PCF8574, at 100 kHz.
version: 2
sources: [../../designs/backpack.v]
module: hd44780-16x2
bus: i2c
clock: 400kHz
expect-text: ["Hi"]
matrix:
  sim: [verilator, icarus]
