/* All that is decided about a design before it runs: its pins, clocks, reset and stimulus. Every
 * trial on one engine shares one plan, and one build of it. */
#ifndef RUN_PLAN_H
#define RUN_PLAN_H

#include "base/refuse.h"
#include "engine/engine.h"
#include "infer/clocking.h"
#include "infer/wiring.h"
#include "script/driver.h"

enum { MIN_RESET_CLOCKS = 16 };

struct plan {
    const struct job *job;
    const struct engine *engine;
    const char *scratch;
    struct harness harness; /* probe i is the module's pin i */
    lcd_config config;      /* the job's, with the wiring */
    lcd_pin_set wired_pins, inverted_pins;
    lcd_pin_set undriven_pins;   /* wired to an output that has no driver */
    lcd_pin_set unassigned_pins; /* to a register that nothing assigns, or to an open input */
    lcd_pin_set grounded_pins;   /* those of either set that a synthesiser ties low */
    struct script script;
    struct reset_input reset;
    size_t reset_index;   /* in the input vector */
    lcd_ps reset_release; /* 0 if the design has no reset */
    guess_list guesses;
    /* Set if names do not give the module's pins. The design can then be driven, but not judged. */
    const struct error *wiring_error;
    bool has_weak_pins; /* names gave some so loosely that behaviour may overrule them */
    /* What had to be pressed before the pins could be found; or NULL. */
    const struct press_pattern *awaited_presses;
    bool has_guessed_typing;   /* the job's stimulus is ours, and not the user's */
    const struct build *build; /* NULL until the first trial; the harness must not change after */
};

/* Reads the design, and simulates nothing. */
struct plan *plan_run(const struct job *job, const struct engine *engine, const char *scratch);

/* Wires the plan anew, with these further --pin flags. Its job gains them, and it gains a guess
 * that says they come from `source`. */
void plan_add_pins(struct plan *plan, assignments pins, const char *source);
/* The host of a debugger's core that can affect the pins, in words; or NULL. */
const char *plan_awaited_host(const struct plan *plan);
#define HOST_CURE \
    "no host is simulated: put a module of your own in that core's place, to play its part"

/* A copy for another of the module's buses, with that as a guess, and no pins yet. */
struct plan *plan_on_bus(const struct plan *own, const char *bus);
/* The same for another module, with no guess. */
struct plan *plan_on_module(const struct plan *own, const lcd_module *module, const char *bus);

/* The design's bits that have a probe. */
net_bits probed_bits(const struct plan *plan);

/* How to drive the planned design with its own script, and its reset active at this level. */
struct driver_setup plan_driver_setup(const struct plan *plan, bool reset_high);

#endif
