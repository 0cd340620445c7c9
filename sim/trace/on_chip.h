/* What the exports of the logic analysers inside an FPGA have in common, as VCD and as CSV.
 *
 * Such an analyser takes a sample at each edge of one of the design's clocks, and does not know
 * that clock's rate. Vivado's ILA numbers its samples, though its VCD says "1ps". SignalTap
 * multiplies the numbers by a period that the user may have typed in, and that is otherwise 1 ns
 * or 1 s. */
#ifndef TRACE_ON_CHIP_H
#define TRACE_ON_CHIP_H

#include "trace/trace.h"

/* The rate of the samples: --sample-rate, or else that of `stated_period`, the time that the file
 * puts between two samples (0 for none). Refuses at `location` if that is no real period. */
int64_t on_chip_sample_rate(struct trace *trace, lcd_ps stated_period, const char *location);

#endif
