# For `lcdcosim prove`. The master's windows and pixels are left to the solver.
version: 2
sources: [../../rtl/*.v]
top: lcd_dcs
module: st7735-80x160
param: {CLK_HZ: 50000000, CHIP: 7735, WIDTH: 8, HEIGHT: 8, TRW_NS: 200, RESET_WAIT_NS: 200, SLEEP_OUT_NS: 200}
clock: 50MHz
reset: rst:high
time: 100us
# Start-up is cut short to help the solver. The benches in tb/rtl measure it.
waive: [timing.tRW]
