/* Whether a run may end where the stop rule would end it.
 *
 * A quiet bus is not the end: a design may rest for a second, and then draw its real screen or
 * break a rule. So the run ends there only if the user's expectations are met, or the design's
 * state is known to repeat. Otherwise it goes on to a horizon.
 *
 * For a vendor's project, budget.h may end the run sooner than the stop rule. */
#ifndef RUN_ENDING_H
#define RUN_ENDING_H

#include "run/budget.h"
#include "run/redraw.h"
#include "run/stop_rule.h"

struct ending {
    struct stop_rule stop_rule;
    lcd_ps due; /* the run may end then */

    const struct trial *trial;
    const struct plan *plan;
    struct session *session;
    struct simulation *simulation;
    lcd_ps horizon;       /* 0 until the stop rule first would end the run */
    double most_effort;   /* at which the horizon is brought forward, for a large design */
    lcd_ps watched_since; /* when the engine was last asked to look for a repeat, or -1 */
    bool repeats;         /* nothing can happen that has not happened already */
    lcd_ps repeat_found_at;
    bool is_budgeted;
    struct effort_meter meter;
    double effort_at_input; /* when an input last moved */
    double next_review;     /* the effort at which to ask the budget again */
    bool is_out_of_budget;
    struct redraw redraw;
    uint64_t
        last_overwrite; /* the count of transfers at which to stop waiting for a still screen */
    /* Comparing the glass is slow, so its answer is kept until the glass changes. */
    bool has_compared, is_screen_expected;
    uint64_t compared_revision;
};

struct ending ending_start(const struct trial *trial, struct session *session,
                           struct simulation *simulation, const struct driver *driver);

/* Call it after each instant. Moves `due`, and says whether the run ends now. */
bool ending_is_reached(struct ending *ending, lcd_ps now);

/* Whether it ends now only because the engine is too slow to be run to the usual horizon. */
bool ending_lacked_clocks(const struct ending *ending, lcd_ps now);

/* The message of run.still_active, or NULL if the end is certain or the user chose it. Call it
 * before the simulation is stopped. */
const char *ending_doubt(const struct ending *ending, lcd_ps now);
/* That finding's fix. */
const char *ending_advice(lcd_ps now);

#endif
