/* lcdcosim prove. */
#ifndef PROVE_PROVE_H
#define PROVE_PROVE_H

#include "job/job.h"

/* Returns the exit status. `scratch` is a folder inside the output folder. */
int prove_job(const job *asked, const char *scratch);

#endif
