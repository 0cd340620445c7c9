/* When the board next inspects its findings. Each inspection costs a fork, and may lead to a
 * replay, so they become rarer while nothing changes. They never stop, since time alone can bring a
 * finding. All times are seconds of the wall clock. */
#ifndef LIVE_BOARD_INSPECTION_TIMER_H
#define LIVE_BOARD_INSPECTION_TIMER_H

#include <stdbool.h>
#include <stdint.h>

enum { SHORTEST_INSPECTION_REST = 1, LONGEST_INSPECTION_REST = 16 };

/* `activity` is any number that changes when the findings are likely to. */
struct inspection_timer {
    double began, rest;
    uint64_t activity;
};

bool inspection_is_due(const struct inspection_timer *timer, double now, uint64_t activity);
void inspection_begins(struct inspection_timer *timer, double now, uint64_t activity);
/* Makes the rest short again, because the findings have changed or are about to. */
void inspection_hurry(struct inspection_timer *timer);

#endif
