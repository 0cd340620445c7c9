/* The first steps of a run, from which the chip and the wiring are judged. */
#ifndef SESSION_FIRST_STEPS_H
#define SESSION_FIRST_STEPS_H

#include "session/lineup.h"

struct first_steps {
    lcd_sample samples[OPENING_SAMPLES];
    size_t count;
    lcd_pin_set clock, selects, selects_at_rest;
    size_t idle; /* how many of the last samples only move the clock, with no chip selected */
};

/* `steps` must be zeroed. */
void first_steps_start(struct first_steps *steps, const lcd_config *config);
/* Returns false if there is no more room. A serial clock that runs while no chip is selected would
 * fill it during the design's first wait, so most of such a stretch is left out. */
bool first_steps_add(struct first_steps *steps, lcd_sample sample);

#endif
