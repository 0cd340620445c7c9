/* All of a saved test that does not come from the journal: the folder that it goes in, what the job
 * was given, what was guessed, and the job's own steps. Only the board knows these, so it sends
 * them to the server once, as JSON. */
#ifndef LIVE_BENCH_BASIS_H
#define LIVE_BENCH_BASIS_H

#include <jansson.h>

#include "run/plan.h"

/* `rest_levels` has a port and a value, as --set takes them, for each input that the board starts
 * at another level than the plan's own script and pull-ups do. The caller owns the reference. */
json_t *bench_basis(const struct plan *plan, bool reset_high, assignments rest_levels);

#endif
