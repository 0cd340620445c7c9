/* The part of a controller that steps through its script. */
#ifndef FUZZ_DESIGNS_SEQUENCER_H
#define FUZZ_DESIGNS_SEQUENCER_H

#include "fuzz/designs/script.h"

/* What is not in this controller is NULL. */
struct sequencer {
    /* It is given these. */
    expression index, word; /* it drives the first, and the ROM the second */
    expression go;          /* an input that each rest waits for */
    expression is_busy;     /* the flag, as it was last read */
    statement on_next_word; /* more to do as the index moves */
    /* It makes these. */
    expression strobe, is_low_half, is_reading;
    expression is_setting_up; /* only where the word cannot change as this ends */
};

/* Moves the index on, and round. */
static inline statement next_word(const struct script *script, const struct sequencer *sequencer)
{
    const expression index = sequencer->index;

    return STEPS(if_else(with_number(index, OP_AT_LEAST, script->words.count - 1),
                         assign_number(index, script->first_repeated), count_up(index)),
                 sequencer->on_next_word);
}

/* A state for each phase, and a timer. */
void add_state_machine(struct builder *builder, const struct script *script,
                       struct sequencer *sequencer);
/* One count for each word, from which the strobes are decoded. It cannot poll. */
void add_timeline(struct builder *builder, const struct script *script,
                  struct sequencer *sequencer);

#endif
