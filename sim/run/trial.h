/* One simulation of a planned design, from power-on to its end.
 *
 * A trial is a value that holds every way in which this simulation differs from another of the same
 * plan. Its result has an arena of its own, so a result that is not wanted leaves nothing behind.
 */
#ifndef RUN_TRIAL_H
#define RUN_TRIAL_H

#include "run/plan.h"
#include "session/session.h"

struct trial {
    struct plan *plan;
    bool reset_high;
    int start;                   /* the state in which it meets the module; see lcd_start_text */
    const struct script *script; /* what moves the inputs */
    lcd_ps end;                  /* 0 to leave it to the stop rule */
    strings waivers;             /* rules that are not judged, beside the job's */
    lcd_limit limit;             /* one that overrides the job's, unless it has no symbol */
    /* Whether the result may be published. If not, it is only there to be compared with another,
     * and it keeps no waveform and judges no expectation. */
    bool is_reported;
    /* It only asks whether anything shows. So it ends before `end` once something does, or once the
     * design is at rest. */
    bool only_looks;
    bool is_optional;                /* it only adds a remark, so a large design may cut it short */
    const struct listener *listener; /* one more for its session; or NULL */
    struct snapshots *snapshots;     /* for a replay; otherwise NULL */
};

struct trial_result {
    struct trial trial;
    struct session *session;   /* finished, but not published */
    uint64_t work_after_reset; /* transfers since the reset ended, status reads aside */
    double effort;             /* as the engine counts it */
    bool may_go_on;            /* the design was not known to be at rest when it ended */
    bool lacked_clocks;        /* and a faster engine would have run it for longer */
    struct arena *arena;
    const char *folder;
};

/* The trial that the job itself describes. */
struct trial trial_of(struct plan *plan);
/* The same for another plan, but it only looks if `own` does. */
struct trial trial_in_place_of(const struct trial *own, struct plan *plan);

/* Builds the plan, if this is its first trial. The time-out cuts one trial short, and refuses any
 * after it. */
struct trial_result *trial_run(struct trial trial);
/* Only its first half, for cosimulation_start: the session is open, and has taken no step. */
struct trial_result *trial_open(struct trial trial);
/* Frees it, and removes its files. */
void trial_discard(struct trial_result *result);

/* Gives the report the design, engine, clocks and guesses, and the design's remarks. */
void trial_describe(const struct trial_result *result);

#endif
