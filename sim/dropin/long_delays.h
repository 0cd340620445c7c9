/* Before 5.008, Verilator scales a delay to the simulation's precision in 32 bits, unless its
 * value has 64. At 1 ps, `#70ms` then lasts 1.28 ms, and Verilator says nothing. */
#ifndef DROPIN_LONG_DELAYS_H
#define DROPIN_LONG_DELAYS_H

#include "base/text.h"

#define LONG_DELAY_CURE "give it 64 bits, in the file's time unit: #(64'd70_000_000), or a `time`"

/* The places ("tb.v:12") of the constant delays that have overflowed. They are found in the C++
 * that Verilator left beside the running program, so a delay that is computed at run time is not.
 */
strings overflowed_delays(void);

#endif
