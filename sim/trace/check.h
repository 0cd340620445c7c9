/* `lcdcosim check`: a recorded waveform through the checker. */
#ifndef TRACE_CHECK_H
#define TRACE_CHECK_H

#include "elab/net.h"
#include "session/session.h"

/* Whether a trace at this path can be read only once. */
bool is_pipe(const char *path);
/* Reads only the header. */
nets trace_signals(const struct job *job, const char *scratch);
/* The finished pass, with no report written. */
struct session *check_unpublished(const struct job *job, const char *scratch);

/* Returns the exit status. */
int check_job(const struct job *job, const char *scratch);

#endif
