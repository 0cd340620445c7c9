/* A second trial, of the design as it is synthesised, where its simulation may not tell all:
 *
 * - The source hides code from synthesis. The simulation is still what is reported, and a rule that
 *   only the hardware breaks is design.synthesis.
 * - We chose a slow engine, and it gave up on a quiet bus sooner than Verilator would have. If the
 *   hardware does the same until then, and does more later, its trial is the one to report. */
#ifndef RUN_HARDWARE_TRIAL_H
#define RUN_HARDWARE_TRIAL_H

#include "run/trial.h"

/* Returns the result to report. If that is not `simulated`, then `simulated` is discarded. */
struct trial_result *try_as_synthesised(struct trial_result *simulated);
/* For a caller that does not try it: says so, with that verdict, if the source hides any code. */
void remark_if_synthesis_differs(const struct trial_result *simulated, const char *verdict);

#endif
