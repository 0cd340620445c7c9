/* The C interface to a design that Verilator has compiled into a shared library. */
#ifndef ENGINE_VERILATOR_SHIM_H
#define ENGINE_VERILATOR_SHIM_H

#include <stddef.h>

#include "engine/moment.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    SHIM_PRINTS,
    SHIM_WARNS,
    SHIM_STOPS, /* $stop, $error, $fatal or an assertion */
    SHIM_FINISHES,
    SHIM_BREAKS /* the simulator cannot go on */
} shim_event;

typedef struct {
    void *context;
    /* Returns false to abandon the simulation in mid-instant. Only `stop` may follow that. */
    bool (*notice)(void *context, shim_event event, const char *file, int line, const char *text);
    bool interrupted; /* set it in `notice` to end the advance with this instant */
} shim_host;

typedef struct {
    const void *model; /* the lcdcosim_model of the design's library */
    shim_host *host;
    moment *at; /* kept current */
    half_period clocks[MOST_CLOCKS];
    int power_up_seed; /* for registers with no initial value; 0 leaves them 0 */
    const char *dump;
    int64_t dump_until;
    const char *coverage; /* where `stop` writes the coverage points; NULL for nowhere */
    const uint32_t *inputs;
    uint64_t probed_taps;                   /* on which the module's drive hides the design's */
    const char *memory_scope, *memory_name; /* NULL for none */
} shim_setup;

typedef struct shim shim;

/* As in `engine`. `memory` gives NULL if there is no such array of bytes. */
typedef struct {
    shim *(*start)(const shim_setup *setup);
    const uint8_t *(*memory)(shim *model, size_t *size);
    void (*set_inputs)(shim *model, const uint32_t *inputs);
    void (*drive)(shim *model, uint64_t enable, uint64_t level);
    void (*advance)(shim *model, int64_t until);
    void (*stop)(shim *model);
} shim_functions;

#ifdef __cplusplus
}
#endif

#endif
