/* Which inputs are the design's clocks and its reset. */
#ifndef RUN_CLOCKING_H
#define RUN_CLOCKING_H

#include "engine/harness.h"

typedef struct {
    net_bit bit;      /* `of` is NULL if the design has none */
    bool active_high; /* the level to try first */
    enum { LEVEL_GIVEN, LEVEL_READ, LEVEL_OPEN } certainty;
    bool port_guessed;
} reset_input;

/* Inputs that the harness already drives are not considered. A rate that the design contradicts
 * adds to the design's remarks. */
void choose_clocks(const job *asked, harness *rig, guesses *guessed);
reset_input choose_reset(const job *asked, const harness *rig);

/* The inputs that the design reads and nothing drives. */
strings idle_inputs(const harness *rig);
/* A remark that names them and the cure; NULL if there are none. */
const char *idle_inputs_hint(const harness *rig);

/* Bits of the design's inputs; refuses any other port. */
net_bits select_inputs(const design *dut, const char *text, const char *place);

#endif
