/* The second pass of a run with --route or --netlist: the reported trial again, on the netlist.
 *
 * The RTL goes first because it is fast, and keeps the user's names and lines. It settles the pins,
 * the clocks, the reset and the stimulus, and the netlist is then driven in just the same way. */
#ifndef RUN_ROUTED_TRIAL_H
#define RUN_ROUTED_TRIAL_H

#include "run/trial.h"

bool is_routed(const struct job *job);

/* `job` is the user's, and `rtl` has all its findings. Returns the session to publish, which keeps
 * those of them that a netlist cannot show. */
struct session *run_routed(const struct job *job, const struct trial_result *rtl);

#endif
