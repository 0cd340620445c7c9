/* Tells a design that hangs from one that is only slow because the machine is busy. */
#ifndef BASE_HANG_WATCH_H
#define BASE_HANG_WATCH_H

#include <lcdcosim/model.h>
#include <sys/types.h>

enum { SECONDS_TO_HANG = 10 };

struct sighting {
    pid_t simulator; /* 0 if nothing waits for the design */
    lcd_ps now;
    double seconds_queued; /* how long it has waited for a CPU, since it started */
};

struct hang_watch {
    struct sighting last;
    double seconds_stalled;
};

/* Takes a sighting that comes `seconds` after the last. The design hangs if simulated time has
 * stood still for SECONDS_TO_HANG, not counting the time that the simulator waited for a CPU. */
bool hangs(struct hang_watch *watch, struct sighting sighting, double seconds);

#endif
