/* From sources to a library that holds the design, through the cache. */
#ifndef ENGINE_VERILATOR_BUILD_H
#define ENGINE_VERILATOR_BUILD_H

#include "engine/harness.h"
#include "engine/verilator/shim.h"

design *verilator_read(const job *asked, const char *scratch, guesses *guessed);

typedef struct {
    const shim_functions *shim;
    const void *model;
} loaded_design;

loaded_design verilator_load(const job *asked, const harness *rig, const char *scratch);

#endif
