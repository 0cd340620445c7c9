/* The job's --set flags and stimulus, bound to the design's ports. */
#ifndef RUN_SCRIPT_H
#define RUN_SCRIPT_H

#include "engine/harness.h"

/* Places in the harness's input vector, least significant first. */
typedef LIST(size_t) field;

typedef struct {
    field to;
    const set_request *request;
} bound_set;

typedef LIST(bound_set) bound_sets;

typedef struct {
    const stimulus_step *step;
    bound_sets sets;
    field valid, address, data;
    uint64_t ready_tap; /* its bit in `taps`; 0 if the port is always ready */
    uint64_t words;     /* how many it offers */
} bound_step;

typedef struct {
    bound_sets timed;
    LIST(bound_step) steps;
    bool paints;
} script;

/* Adds the inputs and taps that it needs to the harness. Refuses a value that does not fit. */
script bind_script(const job *asked, harness *rig);

#endif
