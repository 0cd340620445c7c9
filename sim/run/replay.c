#include "run/replay.h"

#include <stdlib.h>

#include "base/pins.h"
#include "base/units.h"
#include "run/snapshots.h"

struct plan *plan_for_replay(const struct plan *own, const struct design *design)
{
    struct plan *plan = NEW(struct plan);
    struct job *job = NEW(struct job);
    struct harness *harness = &plan->harness;

    *job = *own->job;
    job->line_coverage = false;
    *plan = *own;
    plan->job = job;
    plan->build = NULL;
    harness->design = design;
    harness->traced_for = 0;
    harness->is_auxiliary = true;
    harness->memory.text = NULL;
    harness->inputs = (net_bits){0};
    EACH (input, own->harness.inputs)
        PUSH(harness->inputs, *input);
    harness->snapshot_input = harness->inputs.count;
    PUSH(harness->inputs, (struct net_bit){0});
    return plan;
}

/* A snapshot is printed 1 ps after it is asked for, and must not race the instant itself. Where an
 * input makes an edge, that comes 1 ps after the instant at which the checker is told of it. */
static lcd_ps time_before(const struct pin_question *question)
{
    return later(question->at - 2, 0);
}

static lcd_ps time_after(const struct pin_question *question)
{
    return question->at + 1;
}

static struct snapshot *snapshot_at(const struct snapshots *snapshots, lcd_ps time)
{
    EACH (snapshot, snapshots->all)
        if (snapshot->requested_at == time)
            return snapshot;
    return NULL;
}

static void add_snapshot(struct snapshots *snapshots, lcd_ps time)
{
    if (!snapshot_at(snapshots, time))
        PUSH(snapshots->all, (struct snapshot){.requested_at = time});
}

static int compare_snapshots(const void *a, const void *b)
{
    const lcd_ps first = ((const struct snapshot *)a)->requested_at;
    const lcd_ps second = ((const struct snapshot *)b)->requested_at;

    return (first > second) - (first < second);
}

replayed_questions replay(const struct trial_result *own, struct plan *plan,
                          pin_questions questions)
{
    struct snapshots snapshots = {.arena = arena_current()};
    replayed_questions replayed = {0};
    struct trial trial = own->trial;

    EACH (question, questions) {
        if (question->is_edge)
            add_snapshot(&snapshots, time_before(question));
        add_snapshot(&snapshots, time_after(question));
    }
    if (!snapshots.all.at)
        return replayed;
    qsort(snapshots.all.at, snapshots.all.count, sizeof *snapshots.all.at, compare_snapshots);
    trial.plan = plan;
    trial.end = later(snapshots.all.at[snapshots.all.count - 1].requested_at,
                      time_of_faults(own->session, questions)) +
                2;
    trial.is_reported = trial.only_looks = trial.is_optional = false;
    trial.listener = NULL;
    trial.snapshots = &snapshots;

    struct trial_result *result = trial_run(trial);
    const bool is_cut_short = result->session->result.is_cut_short;
    const bool is_faithful = met_same_faults(own->session, result->session, questions);

    trial_discard(result);
    if (is_cut_short)
        refuse("the time-out came first");
    if (!is_faithful)
        refuse("the copy of the design that traces them went another way, as a race or --power-up "
               "random can make it");
    EACH (question, questions) {
        const struct snapshot *after = snapshot_at(&snapshots, time_after(question));
        const struct snapshot *before =
            question->is_edge ? snapshot_at(&snapshots, time_before(question)) : NULL;

        if (!before || changed_pins(before->master, after->master) & LCD_BIT(question->pin))
            PUSH(replayed,
                 (struct replayed_question){*question, plan->harness.probed[question->pin],
                                            before ? before->lines : (strings){0}, after->lines});
    }
    return replayed;
}
