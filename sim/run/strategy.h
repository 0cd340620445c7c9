/* Which trials a `run` makes, and which of them the user sees.
 *
 * Most designs are simulated once. Each further trial answers a doubt that an earlier one left:
 *
 *     trial              made when                          what becomes of it
 *     pin survey         no clue settles the pins           wires them, if just one way makes sense
 *     weak names         other outputs could be that pin    rewires it, if it makes no sense
 *     rival wirings      the survey found several           asks, unless their results are the same
 *     the job's own      always                             is reported
 *     other reset level  the guessed level did little       replaces it, if it does more
 *     untouched start    the reset skipped the first wait   replaces it, if it shows something
 *     long reset         blanks at most were written        replaces it, if it shows something
 *     idle inputs        nothing showed, or was asked for   the first to show something replaces it
 *     contention check   Verilator saw contention on a Z    replaces it, if Icarus sees none
 *     as synthesised     see hardware_trial.h               warns, or replaces it if it goes on
 *     instant reads      the design polled, with no error   a poll that goes wrong is a finding
 *     warm starts        --warm-start asks for them         a different screen is a finding
 *     second survey      the named pins made no sense       proposes --pin flags
 *     no reset           the design is a vendor's project   further errors are remarked on
 *
 * The first eight start again on Icarus if Verilator turns out unable to run the design. */
#ifndef RUN_STRATEGY_H
#define RUN_STRATEGY_H

#include "run/trial.h"

/* Returns the result to report. */
struct trial_result *run_trials(const struct job *job, const char *scratch);
/* Only the trials that get the design going: those down to the idle inputs. */
struct trial_result *run_first_trials(const struct job *job, const char *scratch);

/* A run lets go of the reset at whichever level that takes, but a circuit board has no such choice.
 */
void remark_on_inverted_reset(const struct trial_result *result);

/* Returns a copy of the wired plan, not yet built, with more in its harness. */
typedef struct plan *plan_fitting(const struct plan *plan, void *context);

/* For a caller that will move the inputs itself: the trial that a run would report if it tried no
 * idle inputs. The doubts down to the contention check are settled by short looks at the design's
 * start. Its plan is the last that `fit` gave, or a copy with the same harness. */
struct trial choose_trial(const struct job *job, const char *scratch, plan_fitting *fit,
                          void *context);

#endif
