# A VHDL design, under GHDL.
version: 2
sources: [../../designs/writer.vhd]
module: hd44780-16x2
sim: ghdl
param: {PULSE: 1, PAUSE: 70, CLEAR_WAIT: 2300, POWER_ON: 16000}
clock: 1MHz
strict: true
expect-text: ["Test text"]
