#include "live/board/inspection_timer.h"

#include <math.h>

bool inspection_is_due(const struct inspection_timer *timer, double now, uint64_t activity)
{
    return now >=
           timer->began + (activity == timer->activity ? timer->rest : SHORTEST_INSPECTION_REST);
}

void inspection_begins(struct inspection_timer *timer, double now, uint64_t activity)
{
    const double rest = activity == timer->activity ? 2 * timer->rest : 0;

    *timer = (struct inspection_timer){
        now, fmin(fmax(rest, SHORTEST_INSPECTION_REST), LONGEST_INSPECTION_REST), activity};
}

void inspection_hurry(struct inspection_timer *timer)
{
    timer->rest = SHORTEST_INSPECTION_REST;
}
