/* The loop at the heart of a trial: the design and the module's model take turns. */
#ifndef RUN_COSIMULATION_H
#define RUN_COSIMULATION_H

#include "run/trial.h"

/* Runs the built design beside the session's checker until the trial ends, and finishes the
 * session. What the design writes goes into the result's folder. */
void cosimulate(struct trial_result *result);

/* ---- The same in parts, for a caller that decides when time passes and when it ends ---- */

struct cosimulation;

/* Is told of each change of some probes that are no pins. `changed` must not call the engine. */
struct probe_watch {
    uint64_t probes, level;
    void *context;
    void (*changed)(void *context, lcd_ps now, uint64_t moved, uint64_t level);
};

/* For a result of trial_open, whose trial has an `end`. Takes the instant 0. */
struct cosimulation *cosimulation_start(struct trial_result *result, struct probe_watch *watch);
/* Takes the next instant, which comes by `until` and within a few thousand clocks. It may pass
 * many steps of the checker on the way, unless it is told not to. */
void cosimulation_advance(struct cosimulation *cosim, lcd_ps until, bool stops_at_each_step);
/* Stops the simulator and finishes the session, whose final state is not judged if it is cut
 * short. */
void cosimulation_finish(struct cosimulation *cosim, struct trial_result *result,
                         const char *stop_reason, bool is_cut_short);

lcd_ps cosimulation_now(const struct cosimulation *cosim);
bool cosimulation_has_halted(const struct cosimulation *cosim);
struct driver *cosimulation_driver(struct cosimulation *cosim);
/* The driver may not be made due before this, since a simulator in another process may have run so
 * far ahead. */
lcd_ps cosimulation_earliest_move(const struct cosimulation *cosim);
/* For a bit of the input vector that only the harness reads. */
void cosimulation_set_own_input(struct cosimulation *cosim, size_t input, bool level);

#endif
