/* A simulator, as the run sees it. */
#ifndef ENGINE_ENGINE_H
#define ENGINE_ENGINE_H

#include "base/refuse.h"
#include "engine/design_log.h"
#include "engine/harness.h"

/* An engine's own state starts with this. */
struct simulation {
    struct sample sample;
    const uint8_t *memory; /* the watched one, as at `sample` */
    size_t memory_size;
    size_t memory_word_size; /* 1, or 2 with the low byte first */
    /* The caller may set it before any `advance`. An engine is free to return at any of the
     * instants instead. */
    struct probe_stream stream;
};

/* A design in its harness, ready to start. An engine's own build starts with this. */
struct build {
    const struct job *job;
    const struct harness *harness;
    const char *scratch; /* a folder that is removed after the command */
};

/* What differs between two simulations of one build. */
struct simulation_setup {
    const struct build *build;
    const uint32_t *inputs; /* at time 0 */
    struct design_log *log;
    /* A VCD of the design to write, if the harness asks for one. NULL if the simulation is only a
     * trial or a replay, and then the files that the design writes are dropped too. */
    const char *dump;
};

struct engine {
    const char *name, *title; /* "verilator", "Verilator" */
    struct design *(*read)(const struct job *job, const char *scratch, guess_list *guesses);
    /* The job and the harness must outlive the build, and stay as they are. A build may be started
     * any number of times, and builds of other harnesses do not disturb it. */
    const struct build *(*build)(const struct job *job, const struct harness *harness,
                                 const char *scratch);
    /* Settles time 0. The simulation's memory comes from the current arena, and may go with it. */
    struct simulation *(*start)(const struct simulation_setup *setup);
    /* These two take effect one picosecond from now, so they never race a clock edge. */
    void (*set_inputs)(struct simulation *simulation, const uint32_t *inputs);
    void (*drive)(struct simulation *simulation, uint64_t enable, uint64_t level);
    /* Runs to the end of the first instant at which a probe or the memory changes, or the design
     * halts or fails; otherwise to the end of `until`, which is later than now. */
    void (*advance)(struct simulation *simulation, lcd_ps until);
    void (*stop)(struct simulation *simulation);
    /* Starts afresh to look for a state that comes again, which the sample then tells of. This and
     * the next are NULL if the engine cannot see the design's state. */
    void (*watch_state)(struct simulation *simulation);
    /* A register that has changed during the watch, or NULL. */
    const char *(*moving_register)(struct simulation *simulation);
    /* How hard it has had to work so far, as a share of what an optional part of a run may take.
     * That is counted, and not timed, so that results repeat. NULL if clocks are measure enough. */
    double (*effort)(const struct simulation *simulation);
    /* Whether another thread may call `advance` while this one does other work. Such a design
     * never prints, halts or fails. NULL if none may. */
    bool (*may_change_thread)(const struct simulation *simulation);
    /* How many clocks a run may go on for after the bus falls quiet; 0 for no limit. */
    int64_t spare_clocks;
    /* A probe shows the bus, not the design alone: where the module drives, X means that both do.
     */
    bool merges_drivers;
};

static inline double effort_of(const struct engine *engine, const struct simulation *simulation)
{
    return engine->effort ? engine->effort(simulation) : 0;
}

extern const struct engine verilator_engine, icarus_engine, ghdl_engine;

/* Refuses with an ERROR_ENGINE. */
_Noreturn void engine_cannot(const char *fallback_reason, const char *message);
/* The same for an error from error_quoting. */
_Noreturn void engine_cannot_with(const char *fallback_reason, struct error *error);
/* The same, for a design that the simulator `title` does not build. `complaint` is its own lines.
 */
_Noreturn void engine_cannot_build(const char *title, const char *fallback_reason,
                                   strings complaint);
/* The same, for a design that Verilator builds and Icarus alone runs rightly. */
_Noreturn void verilator_cannot_run(const char *fallback_reason);

#endif
