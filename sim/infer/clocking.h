/* Which inputs are the design's clocks and its reset. */
#ifndef INFER_CLOCKING_H
#define INFER_CLOCKING_H

#include "engine/harness.h"

struct reset_input {
    struct net_bit bit; /* `net` is NULL if the design has none */
    bool active_high;   /* the level to try first */
    enum { LEVEL_GIVEN, LEVEL_READ, LEVEL_OPEN } certainty;
    bool port_guessed;
};

/* Inputs that the harness already drives are not considered. A rate that the design contradicts
 * adds to the design's remarks. `control_pins` are the wired pins that carry no data. */
void choose_clocks(const struct job *job, struct harness *harness, lcd_pin_set control_pins,
                   guess_list *guesses);
struct reset_input choose_reset(const struct job *job, const struct harness *harness);

/* The inputs that the design reads, that may matter, and that nothing drives. */
strings idle_inputs(const struct harness *harness);
/* A remark that names them and the cure; NULL if there are none. */
const char *idle_inputs_hint(const struct harness *harness);

/* Bits of the design's inputs; refuses any other port. */
net_bits select_inputs(const struct design *design, const char *text, const char *location);

/* Exactly, as --clock takes it: "50MHz". */
const char *flag_rate(int64_t hz);

#endif
