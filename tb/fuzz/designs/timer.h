/* The ways in which people count out a wait. */
#ifndef FUZZ_DESIGNS_TIMER_H
#define FUZZ_DESIGNS_TIMER_H

#include "fuzz/designs/builder.h"

typedef enum {
    UP_TO_LIMIT,
    DOWN_TO_ZERO,
    DOWN_TO_BORROW, /* until the top bit is set */
    UP_TO_ALL_ONES,
    TO_DEADLINE, /* a count that never stops, and wraps, meets a stored one */
    BY_LFSR,
    TIMER_KINDS
} timer_kind;

struct timer {
    timer_kind kind;
    expression count, deadline;
    int wording; /* of the comparison */
};

/* For waits of 1 to `most` ticks. It starts on one of `first`. */
struct timer draw_timer(struct builder *builder, const char *name, uint64_t most, uint64_t first);
/* For each tick of a wait of `ticks`. At the last, it does `then`, which must restart the timer. */
statement timer_wait(struct timer timer, uint64_t ticks, statement then);
/* Makes the next tick the first of a wait of `ticks`. */
statement timer_restart(struct timer timer, uint64_t ticks);

#endif
