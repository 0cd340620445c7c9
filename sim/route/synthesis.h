/* The user's project as a netlist of iCE40 cells, from Yosys's synth_ice40. */
#ifndef ROUTE_SYNTHESIS_H
#define ROUTE_SYNTHESIS_H

#include "job/job.h"

struct ice40_synthesis {
    const char *netlist; /* the path of its JSON, in the cache */
    strings remarks;     /* the repairs that Yosys needed */
    strings files;       /* these two lead from the names that Yosys saw to the user's */
    const struct translation *translation;
};

/* The sources are read as a synthesiser reads them. Refuses a design that Yosys cannot build. */
struct ice40_synthesis synthesise_for_ice40(const struct job *job, const char *top,
                                            const char *scratch);

/* `text`, with the user's paths in place of those of the copies that Yosys read. */
const char *with_user_paths(const struct ice40_synthesis *synthesis, const char *text);

#endif
