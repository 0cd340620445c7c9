/* lcdcosim run. */
#ifndef RUN_RUN_H
#define RUN_RUN_H

#include "run/trial.h"

/* For its ports. Nothing is built, and no pin or clock need be known. */
const struct design *read_design(const struct job *job, const char *scratch);

/* The plan that a run would have, for a command that does not run it. */
const struct plan *plan_on_best_engine(const struct job *job, const char *scratch);

/* The session of the trial that gets the design going, with no report written. */
struct session *run_unpublished(const struct job *job, const char *scratch);

/* Returns the exit status. `scratch` is a folder inside the output folder. */
int run_job(const struct job *job, const char *scratch);
/* Its second half: completes the report of the trial that run_trials chose, and writes it. */
int publish_run(const struct job *job, const struct trial_result *reported, const char *scratch);

#endif
