/* Before 5.008, Verilator scales a delay to the simulation's precision in 32 bits, unless its
 * value has 64. At 1 ps, `#70ms` then lasts 1.28 ms, and Verilator says nothing. */
#ifndef DROPIN_LONG_DELAYS_H
#define DROPIN_LONG_DELAYS_H

#define LONG_DELAY_CURE "give it 64 bits, in the file's time unit: #(64'd70_000_000), or a `time`"

/* Refuses a constant delay that has overflowed. It is found in the C++ that Verilator left beside
 * the running program, so one that is computed at run time is not. */
void refuse_overflowed_delays(void);

#endif
