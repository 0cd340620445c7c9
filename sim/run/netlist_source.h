/* A run that has --netlist and no sources. */
#ifndef RUN_NETLIST_SOURCE_H
#define RUN_NETLIST_SOURCE_H

#include "job/job.h"

/* For such a job, a copy whose one source is the netlist with no delays, so that the first pass can
 * find its pins, clocks and reset. For any other, `job` itself. */
const struct job *with_netlist_as_source(const struct job *job, const char *scratch);

#endif
