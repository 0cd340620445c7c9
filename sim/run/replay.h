/* Runs a trial again on an instrumented copy of its design, and collects what that copy prints at
 * chosen instants. Runs repeat exactly, so the copy does what the design did.
 *
 * The copy prints a snapshot at each change of SNAPSHOT_WIRE. Between those it prints nothing of
 * its own, so waits are still leapt over. */
#ifndef RUN_REPLAY_H
#define RUN_REPLAY_H

#include "run/trial.h"
#include "session/finding_edges.h"

/* The lines that the copy printed for one question, from SNAPSHOT_MARK on and without it. */
struct replayed_question {
    struct pin_question question;
    struct net_bit bit;    /* the pin, as a port of the plan that was replayed */
    strings before, after; /* its instant; `before` is empty unless it asks about an edge */
};

typedef LIST(struct replayed_question) replayed_questions;

/* A copy of the plan with this design, which must have the same ports, and no build yet. */
struct plan *plan_for_replay(const struct plan *own, const struct design *design);

/* Leaves out each question about an edge whose pin did not move. Refuses if the copy does not
 * build, goes another way than the design did, or meets the time-out. */
replayed_questions replay(const struct trial_result *own, struct plan *plan,
                          pin_questions questions);

#endif
