/* Turns a journal into steps that move the inputs, and look at the glass, at exactly its times.
 *
 * Steps run one after another, but a person's hands do not. So each step comes after a `wait` until
 * its time, and what overlaps is taken apart: a press in which something else happens becomes two
 * `set` steps, and such a typed byte one for each edge. What happened before a step could begin, in
 * the reset or among the job's own steps, becomes a timed --set, which runs beside the steps. */
#ifndef LIVE_JOURNAL_STEPS_H
#define LIVE_JOURNAL_STEPS_H

#include "live/bench_basis.h"
#include "live/journal.h"

typedef LIST(struct journal_entry) journal_entries;

struct journal_steps {
    strings sets;  /* as --set takes them, with the basis's among them */
    strings steps; /* in YAML; the lines of one after its first are indented from its start */
    lcd_ps end;    /* of the last thing that happens */
};

/* The pins must have their final names, and their pictures must be among their keys. */
struct journal_steps journal_steps(journal_entries entries, const struct bench_basis *basis);

/* To the picosecond, as a bench file takes it: "1.25s". */
const char *exact_time_text(lcd_ps time);

#endif
