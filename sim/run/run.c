#include "run/run.h"

#include "base/process.h"
#include "base/units.h"
#include "run/trial.h"

static bool shows_something(const trial *done)
{
    return done->work_after_reset > 0 && lcd_glass_has_changed(done->on->checker);
}

/* A reset's name misleads more often than not, so its level is proved by what the design does. */
static trial try_reset_levels(const plan *run)
{
    const reset_input *reset = &run->reset;
    const trial first = run_trial(run, reset->active_high);

    if (reset->certainty == LEVEL_GIVEN || shows_something(&first) ||
        (reset->certainty == LEVEL_READ && first.work_after_reset > 0))
        return first;

    const trial second = run_trial(run, !reset->active_high);

    return shows_something(&second) || second.work_after_reset > first.work_after_reset ? second
                                                                                        : first;
}

/* What a user could take for a fault in the design, or for more than was checked. */
static void add_remarks(const plan *run, session *on)
{
    const size_t ram_size = run->config.module->ram_size;
    result *judged = &on->judged;

    EACH (bound, run->stimulus.steps)
        if (bound->step->random_writes && bound->address.count < 32 &&
            (size_t)1 << bound->address.count < ram_size)
            PUSH(judged->remarks,
                 format("%s has %zu bits, so only %zu of the display's %zu bytes could be painted",
                        bound->step->address.text, bound->address.count,
                        (size_t)1 << bound->address.count, ram_size));
    if (run->rig.traced_for && judged->end > run->rig.traced_for)
        PUSH(judged->remarks,
             format("the design's signals were dumped for the first %s; --time asks for more",
                    time_text(run->rig.traced_for)));
    if (on->state->transfers == 0 && same(judged->stop_reason, "finished"))
        PUSH(judged->remarks,
             format("the design ended the simulation itself, at %s", time_text(judged->end)));
    if (on->state->transfers == 0 && same(judged->stop_reason, "time") && judged->end < LCD_S)
        PUSH(judged->remarks,
             "many designs wait longer than this before their first write: try without --time");
}

static void describe(const plan *run, const trial *done)
{
    const reset_input *reset = &run->reset;
    result *judged = &done->on->judged;
    strings clocks = {0};

    EACH (clock, run->rig.clocks)
        PUSH(clocks, format("%s %s", bit_name(clock->bit), rate_text(clock->hz)));
    judged->subject = run->rig.dut->top;
    judged->engine = run->simulator->title;
    judged->drive = clocks.count ? joined(clocks, ", ") : NULL;
    EACH (made, run->guessed)
        PUSH(judged->guessed, *made);
    if (reset->bit.of && (reset->port_guessed || reset->certainty != LEVEL_GIVEN)) {
        const char *level = done->reset_high ? "high" : "low";

        PUSH(judged->guessed,
             (guess){"reset", format("%s, active %s", bit_name(reset->bit), level),
                     ARGUMENTS("--reset", format("%s:%s", bit_name(reset->bit), level))});
    }
}

int run_job(const job *asked, const char *scratch)
{
    const plan *run = plan_run(asked, &verilator_engine, scratch);
    const trial done = try_reset_levels(run);

    describe(run, &done);
    add_remarks(run, done.on);
    return session_publish(done.on);
}
