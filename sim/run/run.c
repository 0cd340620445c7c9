#include "run/run.h"

#include "base/process.h"
#include "base/refuse.h"
#include "base/units.h"
#include "run/engines.h"
#include "run/probe.h"
#include "run/warm_start.h"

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

    add_all(&judged->remarks, run->rig.dut->remarks);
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

static const lcd_finding *finding_called(const trial *done, const char *rule)
{
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(done->on->checker, i)); i++)
        if (same(finding->rule->id, rule))
            return finding;
    return NULL;
}

typedef struct {
    const plan *run;
    trial done;
} outcome;

/* Verilator loses Z on its way through a second wire, and then the bus looks driven. */
static void doubt_contention(void *context)
{
    outcome *got = context;
    const plan *run = got->run;
    const plan *second = plan_on_icarus(
        run->asked, run->scratch, "Verilator lost a Z, and saw a contention that is not there");
    job brief = *run->asked;
    plan until_then = *second;

    brief.time = finding_called(&got->done, "bus.contention")->first + LCD_US;
    until_then.asked = &brief;

    const trial again = run_trial(&until_then, got->done.reset_high);

    if (!finding_called(&again, "bus.contention"))
        *got = (outcome){second, run_trial(second, got->done.reset_high)};
}

static void confirm_contention(outcome *got)
{
    const harness *rig = &got->run->rig;

    if (got->run->simulator == &verilator_engine && rig->driven_taps && rig->dut->mentions_z &&
        finding_called(&got->done, "bus.contention") && attempt(doubt_contention, got))
        PUSH(got->done.on->judged.remarks, "Icarus could not confirm the contention; Verilator can "
                                           "invent one where a Z passes through a second wire");
}

/* Probing runs the design again, which is wasted where its bytes made sense to the chip. */
static bool made_sense(const trial *done)
{
    static const char *const signs[] = {"cmd.unknown", "init.function_set", "init.system_set",
                                        "bus.nibble_phase", "bus.width"};

    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (finding_called(done, signs[i]))
            return false;
    return done->on->state->data_writes > 0;
}

/* A blank glass is as likely to be our wiring, or an input that we left at 0, as the design. */
static void suggest_wiring(const plan *run, const trial *done)
{
    if (lcd_glass_has_changed(done->on->checker) || result_passed(&done->on->judged))
        return;

    const char *pins = made_sense(done) ? NULL : propose_pins(run),
               *hint = pins ? pins : idle_inputs_hint(&run->rig);

    if (hint)
        PUSH(done->on->judged.remarks, hint);
}

static void run_planned(const plan *run, void *context)
{
    *(outcome *)context = (outcome){run, try_reset_levels(run)};
}

const plan *plan_on_best_engine(const job *asked, const char *scratch)
{
    return on_best_engine(asked, scratch, NULL, NULL);
}

int run_job(const job *asked, const char *scratch)
{
    outcome got;

    on_best_engine(asked, scratch, run_planned, &got);
    confirm_contention(&got);
    if (asked->warm_start)
        judge_warm_starts(got.run, &got.done);
    describe_trial(got.run, &got.done);
    add_remarks(got.run, got.done.on);
    suggest_wiring(got.run, &got.done);
    return session_publish(got.done.on);
}
