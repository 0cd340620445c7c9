/* Runs a design on a second thread, ahead of the checker. That changes no result as long as nothing
 * that the checker does can reach the design: the module drives none of its ports, no input is due
 * to move, and the end of the run is fixed. The caller sees to that. */
#ifndef RUN_RUN_AHEAD_H
#define RUN_RUN_AHEAD_H

#include "engine/engine.h"

struct run_ahead {
    const struct engine *engine; /* whose `may_change_thread` has agreed */
    struct simulation *simulation;
    lcd_ps until;
    lcd_ps slice; /* how often the design shows that it is alive */
    /* Called on the caller's thread, in order of time. A probe need not have moved at each instant.
     * It must not look at the simulation or at our_progress->now, which are by then some way ahead.
     */
    void (*take)(void *context, const struct probe_queue *instants);
    void *context;
};

/* Advances to `until`, or less far if the time-out comes. `take` gets every instant before the one
 * at which the simulation then stands. Returns false, with nothing done, if there is no thread to
 * be had. */
bool run_ahead(struct run_ahead setup);

#endif
