#include "base/hang_watch.h"

bool hangs(struct hang_watch *watch, struct sighting sighting, double seconds)
{
    const struct sighting last = watch->last;

    watch->last = sighting;
    if (sighting.simulator && sighting.simulator == last.simulator && sighting.now == last.now)
        watch->seconds_stalled += seconds - (sighting.seconds_queued - last.seconds_queued);
    else
        watch->seconds_stalled = 0;
    return watch->seconds_stalled >= SECONDS_TO_HANG;
}
