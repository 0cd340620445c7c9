/* Puts a project's files and settings into a job. What the user gave always wins. */
#ifndef PROJECT_ADOPT_H
#define PROJECT_ADOPT_H

#include "project/resolve.h"

/* Set `gives_flags` for a folder that is complete without its project. A bench file would not read
 * the project then, so the guesses carry flags, which `init` writes into the bench. */
void adopt_project(struct job *job, const struct resolved_project *resolved, bool gives_flags);
/* Gives the job a file, as its role asks. */
void adopt_file(struct job *job, const struct project_file *file);

#endif
