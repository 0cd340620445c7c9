# The design keeps driving the bus while it reads the busy flag.
version: 1
sources: [../../designs/poller.v]
module: hd44780-16x2
param: {RELEASES: 0}
clock: 50MHz
expect-fail: [bus.contention]
