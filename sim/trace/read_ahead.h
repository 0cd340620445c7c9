/* Reads a trace on a second thread, while this one judges the steps. */
#ifndef TRACE_READ_AHEAD_H
#define TRACE_READ_AHEAD_H

#include "trace/trace.h"

typedef void trace_reading(struct trace *trace, struct pin_feed *feed);

/* Has the effect of `read(trace, feed)`, refusals included, and the feed's `take` is called on this
 * thread. The other thread has ended by the time that this returns or refuses. */
void read_ahead(trace_reading *read, struct trace *trace, struct pin_feed *feed);

#endif
