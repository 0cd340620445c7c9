/* All that is decided about a design before it runs. */
#ifndef RUN_PLAN_H
#define RUN_PLAN_H

#include "engine/engine.h"
#include "run/clocking.h"
#include "run/script.h"

typedef struct {
    const job *asked;
    const engine *simulator;
    const char *scratch;
    harness rig; /* tap i is the module's pin i */
    lcd_config config;
    uint32_t wired_pins, inverted_pins;
    script stimulus;
    reset_input reset;
    size_t reset_place; /* in the input vector */
    guesses guessed;
} plan;

plan *plan_run(const job *asked, const engine *simulator, const char *scratch);

#endif
