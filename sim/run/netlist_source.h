/* The file that --netlist names, as the source of a design with no delays. */
#ifndef RUN_NETLIST_SOURCE_H
#define RUN_NETLIST_SOURCE_H

#include "job/job.h"

/* A copy of the job whose one source is the netlist. `top` is the RTL's, or NULL. */
struct job *job_of_netlist(const struct job *job, const char *top, const char *scratch);

/* That copy if the job has a netlist and no sources, so that the first pass can find its pins,
 * clocks and reset. Otherwise `job` itself. */
const struct job *with_netlist_as_source(const struct job *job, const char *scratch);

#endif
