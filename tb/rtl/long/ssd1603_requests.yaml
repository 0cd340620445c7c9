# Bytes reach blanked RAM, at a clock at which each serial phase takes several.
# The first start-up is cut short by rst.
version: 2
sources: [../../../rtl/*.v, ../ssd1603_requests.v]
top: ssd1603_requests
module: g1206
param: {CLK_HZ: 100000000}
clock: 100MHz
corner: slow
strict: true
time: 2ms
waive: [update.missing, display.blank]  # ssd1603_updates.yaml has the updates
compare-ram: expected
stimulus:
  - wait: 300us
  - set: {rst: 1}
  - set: {rst: 0}
  - send: {valid: valid, ready: ready, data: request, words: [0x0B0, 0x010, 0x000, 0x1A5, 0x15A, 0x1FF, 0x181]}
