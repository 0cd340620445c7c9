/* lcdcosim run. */
#ifndef RUN_RUN_H
#define RUN_RUN_H

#include "job/job.h"

/* Returns the exit status. `scratch` is a folder inside the output folder. */
int run_job(const job *asked, const char *scratch);

#endif
