/* Skips the clocks in which a design does nothing but count, which for a display's controller is
 * nearly all of them.
 *
 * Now and then the design's motion is measured twice running. If both agree, motion.h proves for
 * how long it goes on, and time moves on that far without the design being run. The state is
 * brought up to date only when it is next needed. A leap is exact, so the choice of when to try one
 * changes a run's speed and nothing else. */
#ifndef ENGINE_VERILATOR_LEAP_LEAP_H
#define ENGINE_VERILATOR_LEAP_LEAP_H

#include "engine/verilator/shim.h"

struct leaper;

/* `code` is as gather_code gives it; with NULL it never leaps. Call leaper_destroy before the
 * current arena goes. */
struct leaper *leaper_create(const struct shim_functions *functions, struct shim *shim,
                             struct sample *sample, struct shim_host *host, const char *code);
void leaper_destroy(struct leaper *leaper);

/* As the shim's `advance`. It sets the host's stream, which a try must do without. */
void leaper_advance(struct leaper *leaper, int64_t until, struct probe_stream stream);

/* Ends any leap, and brings the state up to date. Call it before any other function of the shim. */
void leaper_land(struct leaper *leaper);

/* What the run has cost so far, as meter.h counts it. */
double leaper_work(const struct leaper *leaper);

#endif
