/* "Save as a test": writes a journal as a bench file of steps, with its pictures beside it. */
#ifndef LIVE_SAVED_BENCH_H
#define LIVE_SAVED_BENCH_H

#include "live/bench_basis.h"
#include "live/journal.h"

struct save_request {
    const json_t *basis; /* from the board that made the journal */
    const struct journal *journal;
    const char *name; /* of the test, as the user typed it; or NULL */
    lcd_ps now;       /* how far the board has come */
    bool is_silent;   /* the design has made no transfer so far */
    /* The rules that would fail a run, and the time by which each had been broken. */
    strings failing_rules;
    lcd_ps failed_by;
};

struct saved_bench {
    const char *path, *command;
    strings notes; /* sentences for the user, such as why the test will fail */
};

/* It replaces no file: a name that is taken gets a number. Refuses if it cannot write, and then
 * leaves nothing behind. The result is in the pool. */
struct saved_bench save_bench(const struct save_request *request);

#endif
