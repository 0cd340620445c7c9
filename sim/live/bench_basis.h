/* All of a saved test that does not come from the journal: the folder that it goes in, what the job
 * was given, what was guessed, and the job's own steps. Only the board knows these, so it sends
 * them to the server once, as JSON. */
#ifndef LIVE_BENCH_BASIS_H
#define LIVE_BENCH_BASIS_H

#include <jansson.h>

#include "run/plan.h"

struct bench_basis {
    const char *folder;  /* where the test goes; every path below starts from it */
    const char *entries; /* in YAML: every key but `version`, `set`, `time` and `stimulus` */
    strings sets;        /* as --set takes them */
    strings steps;       /* each in YAML, on one line */
    lcd_ps time;         /* that the job's bench gives, or 0 */
    strings high_inputs; /* the bits that are 1 at power-on */
    strings wide_inputs; /* the ports of more than one bit */
    strings notes;       /* for the user, on what a test does not carry */
};

/* The caller owns the reference. */
json_t *bench_basis(const struct plan *plan, bool reset_high);
/* What it points to is in the pool. */
struct bench_basis bench_basis_of(const json_t *json);

#endif
