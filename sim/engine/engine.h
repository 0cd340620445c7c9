/* A simulator, as the run sees it. */
#ifndef ENGINE_ENGINE_H
#define ENGINE_ENGINE_H

#include "engine/design_log.h"
#include "engine/harness.h"

/* An engine's own state starts with this. */
typedef struct {
    moment at;
    const uint8_t *memory; /* the watched one, as at `at` */
    size_t memory_size;
} simulation;

typedef struct {
    const job *asked;
    const harness *rig;
    const uint32_t *inputs; /* at time 0 */
    design_log *log;
    const char *dump;    /* a VCD of the design to write, if the harness asks for one */
    const char *scratch; /* a folder that is removed after the command */
} simulation_setup;

typedef struct {
    const char *name, *title; /* "verilator", "Verilator" */
    design *(*read)(const job *asked, const char *scratch, guesses *guessed);
    /* Builds the design in its harness, and settles time 0. */
    simulation *(*start)(const simulation_setup *setup);
    /* These two take effect one picosecond from now, so they never race a clock edge. */
    void (*set_inputs)(simulation *sim, const uint32_t *inputs);
    void (*drive)(simulation *sim, uint64_t enable, uint64_t level);
    /* Runs to the end of the first instant at which a tap or the memory changes, or the design
     * halts or fails; otherwise to the end of `until`, which is later than now. */
    void (*advance)(simulation *sim, lcd_ps until);
    void (*stop)(simulation *sim);
    /* A tap shows the bus, not the design alone: where the module drives, X means that both do. */
    bool merges_drivers;
} engine;

extern const engine verilator_engine, icarus_engine, ghdl_engine;

/* Refuses with `message`, as an engine that cannot run a design which another might. `excuse` is
 * short: "it has a delay at lcd.v:12". */
_Noreturn void engine_cannot(const char *excuse, const char *message);
/* The excuse, if the last refusal came from engine_cannot; otherwise NULL. Asking forgets it. */
const char *engine_excuse(void);

#endif
