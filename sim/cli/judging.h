/* The commands that give a verdict and fill an output folder. Each returns the exit status. */
#ifndef CLI_JUDGING_H
#define CLI_JUDGING_H

#include "job/job.h"

int run_command(strings arguments);
int check_command(strings arguments);
int prove_command(strings arguments);
int constraints_command(strings arguments);

/* Each argument, or value of a flag, that may name a file. */
strings paths_in_arguments(strings arguments);
/* Removes an earlier run's reports, but none of `inputs`. If the job's expected screen is such a
 * report, it adds that to `inputs`, and refuses. */
void clear_out_folder(const struct job *job, strings *inputs);

#endif
