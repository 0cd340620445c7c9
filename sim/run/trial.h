/* One simulation of a planned design, from power-on to its end. */
#ifndef RUN_TRIAL_H
#define RUN_TRIAL_H

#include "judge/session.h"
#include "run/plan.h"

typedef struct {
    session *on; /* finished, but not published */
    bool reset_high;
    uint64_t work_after_reset; /* transfers, status reads aside */
} trial;

trial run_trial(const plan *run, bool reset_high);
/* Gives its result the design, engine, clocks and guesses. */
void describe_trial(const plan *run, const trial *done);

#endif
