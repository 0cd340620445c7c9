/* One budget of effort for all the trials of a run.
 *
 * A vendor's project may hold a processor that runs at a thousandth of real time. Its run must
 * still end by itself, with what was found so far. Effort is in the engine's shares, of about
 * 10 s each. It is counted, and not timed, so that results repeat. */
#ifndef RUN_BUDGET_H
#define RUN_BUDGET_H

#include "run/trial.h"

#define STOPPED_BY_BUDGET "budget"

/* Whether the budget may end this trial. It never ends one whose length the user or another trial
 * has fixed, nor one that waits for what the user expects. */
bool is_budgeted(const struct trial *trial);
/* Whether a search may start one more trial. */
bool has_effort_left(const struct plan *plan);

/* Of the clocks that the harness gives, in hertz. */
int64_t fastest_rate(const struct plan *plan);

/* For an engine that does not count its effort, it is estimated from the clocks. */
struct effort_meter {
    const struct engine *engine;
    const struct simulation *simulation;
    double per_ps;
};

struct effort_meter effort_meter_for(const struct plan *plan, const struct simulation *simulation);
double effort_so_far(const struct effort_meter *meter);

/* The effort at which the trial has had enough, going by what it has shown. `is_steady` says that
 * the screen has stopped changing. */
double effort_allowed(const struct trial *trial, const struct session *session, lcd_ps now,
                      bool is_steady);
/* The same for one simulation of a pin survey. */
double effort_for_survey(const struct plan *plan);

void spend_effort(double effort);

/* A glass that is blank when the budget ends the run may yet show something. If the design has
 * other faults and wrote no data, this makes display.blank a warning. Call it before the session is
 * finished. */
void allow_blank_if_too_soon(const struct session *session, const char *stop_reason, lcd_ps end);
/* Refuses if such a design has no other fault, since there is then nothing to judge. */
void refuse_if_too_soon(const struct session *session);

#endif
