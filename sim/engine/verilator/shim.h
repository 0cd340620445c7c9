/* The C interface to a design that Verilator has compiled into a shared library. */
#ifndef ENGINE_VERILATOR_SHIM_H
#define ENGINE_VERILATOR_SHIM_H

#include <stddef.h>

#include "engine/sample.h"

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

struct shim_host {
    void *context;
    /* Returns false to abandon the simulation in mid-instant. Only `stop` may follow that. */
    bool (*notice)(void *context, shim_event event, const char *file, int line, const char *text);
    bool interrupted;   /* set it in `notice` to end the advance with this instant */
    const char *folder; /* from which the design's own files are opened; NULL for the current one */
    struct probe_stream stream; /* it is not given the instant at which an advance ends anyway */
};

struct shim_setup {
    const void *model; /* the lcdcosim_model of the design's library */
    struct shim_host *host;
    struct sample *sample; /* kept current */
    struct half_period clocks[MAX_CLOCKS];
    int power_up_seed; /* for registers with no initial value; 0 leaves them 0 */
    const char *dump;  /* NULL for none */
    int64_t dump_until;
    const char *coverage; /* where `stop` writes the coverage points; NULL for nowhere */
    const uint32_t *inputs;
    uint64_t bidirectional_probes;          /* on which the module's drive hides the design's */
    const char *memory_scope, *memory_name; /* NULL for none */
};

/* A member of one of the design's instances, as a part of its state. */
struct state_variable {
    const char *name, *type; /* as in Verilator's C++ */
    size_t offset, size;
    bool reaches_pins;
};

/* One that the harness gives, or one that a cell has started. */
struct shim_clock {
    uint8_t *port;
    struct half_period half;
    int64_t origin, even_edges_rise;
};

static inline int64_t clock_edge_time(const struct shim_clock *clock, int64_t edge)
{
    return clock->origin + edge_time(clock->half, edge);
}

static inline int64_t clock_edges_by(const struct shim_clock *clock, int64_t time)
{
    return edges_by(clock->half, time - clock->origin);
}

enum { MAX_VIEWED_CLOCKS = 32 };

/* What a leap needs to know. */
struct shim_view {
    uint8_t *state;
    size_t state_size, level_offset, floating_offset;
    const struct state_variable *variables; /* up to one with no name */
    struct shim_clock clocks[MAX_VIEWED_CLOCKS];
    size_t clock_count;
    bool may_leap; /* each instant is one evaluation, of which only the probes are looked at */
    /* The state with which the cycle detector compares each clock's, or NULL; and for how many more
     * clocks it will. */
    const uint8_t *checkpoint;
    int64_t clocks_to_checkpoint;
};

struct shim;

/* As in `engine`. `memory` gives NULL if there is no such array of up to 16 bits. */
struct shim_functions {
    struct shim *(*start)(const struct shim_setup *setup);
    const uint8_t *(*memory)(struct shim *model, size_t *size, size_t *word_size);
    void (*set_inputs)(struct shim *model, const uint32_t *inputs);
    void (*drive)(struct shim *model, uint64_t enable, uint64_t level);
    void (*advance)(struct shim *model, int64_t until);
    void (*stop)(struct shim *model);
    void (*watch_state)(struct shim *model);
    const char *(*moving_register)(struct shim *model); /* as state_variable names it */
    void (*view)(struct shim *model, struct shim_view *view);
    /* Moves the time and the clocks on, to where the caller has already moved the state. */
    void (*skip_to)(struct shim *model, int64_t time);
    int64_t (*work)(const struct shim *model); /* so far, as meter.h counts it */
};

#ifdef __cplusplus
}
#endif

#endif
