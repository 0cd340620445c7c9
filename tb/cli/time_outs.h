/* For tests of what a run leaves when its --timeout comes, on a machine of any speed. */
#ifndef TB_CLI_TIME_OUTS_H
#define TB_CLI_TIME_OUTS_H

#include "cli/cli.h"

/* Runs the program with a time-out of `seconds`. On a slow machine that may come before the run has
 * got to what is tested, so it is doubled, and the run repeated, until `got_far_enough`. */
outcome run_to_time_out(strings arguments, int seconds, bool (*got_far_enough)(outcome));

#endif
