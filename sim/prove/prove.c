#include "prove/prove.h"

#include "base/files.h"
#include "base/refuse.h"
#include "base/units.h"
#include "prove/answers.h"
#include "prove/netlist.h"
#include "run/engines.h"

enum { SECONDS_FOR_A_LIMIT = 20, SECONDS_FOR_A_GLANCE = 1, MOST_SECONDS = 1000000 };

typedef struct {
    plan run;
    field free;
    bus_limits limits;
    int seconds;
    bool reset_high;
    trials seen;
    bool has_own_run;     /* one of `seen` had the job's stimulus */
    const char *no_write; /* why no write has been seen; NULL if one has */
    limit_answers answers;
} proving;

static void refuse_job(const job *asked)
{
    const lcd_bus bus = asked->config.bus ? asked->config.bus : asked->config.module->default_bus;

    EACH (source, asked->sources)
        if (is_one_of(suffix_of(source->text), ".vhd .vhdl"))
            refuse_at(source->place,
                      "%s is VHDL, and only Verilog can be proved\n  use `lcdcosim run`",
                      source->text);
    if (bus == LCD_BUS_I2C)
        refuse("the I2C bus cannot be proved\n  use `lcdcosim run`");
    if (asked->power_up != POWER_UP_ZERO || asked->warm_start)
        refuse("a proof starts cold, with each register at its initial value or 0\n"
               "  leave out --power-up and --warm-start");
}

static void refuse_plan(const plan *run)
{
    const design *dut = run->rig.dut;

    if (dut->needs_events)
        refuse("%s cannot be proved: it has %s\n  use `lcdcosim run`", dut->top, dut->needs_events);
    if (dut->is_testbench || run->rig.clocks.count == 0)
        refuse("%s cannot be proved: it has no clock input\n  name a module that has, with --top",
               dut->top);
}

/* Returns whether the design wrote to the module. */
static bool witness(proving *it, const solution *found)
{
    const trial seen = simulate(&it->run, it->reset_high, it->limits, found);

    PUSH(it->seen, seen);
    it->has_own_run |= !found;
    return seen.work_after_reset > 0;
}

/* A solver soon finds the inputs for a write, but only a simulation gets past a long wait. */
static const char *look_for_write(proving *it)
{
    build_problem(&it->run, it->free, it->reset_high, it->limits);

    solution write = solve(&it->run, it->free, WRITES, SECONDS_FOR_A_GLANCE);

    if (write.outcome == SOLVED_NEVER) {
        witness(it, &(solution){.end = reset_release(&it->run) + LCD_US});
        return "the design can never strobe a write, whatever its inputs do";
    }
    if ((write.outcome == SOLVED_FOUND && witness(it, &write)) || witness(it, NULL))
        return NULL;
    if (write.outcome == SOLVED_NEITHER)
        write = solve(&it->run, it->free, WRITES, it->seconds);
    if (write.outcome == SOLVED_FOUND && witness(it, &write))
        return NULL;
    return "the design was never seen to strobe a write; give it a stimulus that makes it";
}

/* Unless the level is given, or read from the design, it is the one that leads to a write. */
static void choose_reset_level(proving *it)
{
    const reset_input *reset = &it->run.reset;

    it->reset_high = reset->active_high;
    it->no_write = look_for_write(it);
    if (!it->no_write || !reset->bit.of || reset->certainty != LEVEL_OPEN)
        return;

    proving other = *it;

    other.reset_high = !it->reset_high;
    other.seen = (trials){0};
    other.has_own_run = false;
    other.no_write = look_for_write(&other);
    if (!other.no_write)
        *it = other;
}

static const lcd_finding *breach_seen(const proving *it, const bus_limit *limit)
{
    const lcd_finding *found = NULL;

    for (size_t i = 0; !found && i < it->seen.count; i++)
        found = breach_of(&it->seen.at[i], limit);
    return found;
}

static bool is_waived(const lcd_config *config, const bus_limit *limit)
{
    for (size_t i = 0; i < config->waiver_count; i++)
        if (lcd_rule_find(config->waivers[i]) == lcd_rule_find(rule_of(limit)))
            return true;
    return false;
}

/* NULL if the limit is proved; otherwise why not. */
static const char *try_limit(proving *it, const bus_limit *limit)
{
    if (it->no_write)
        return it->no_write;
    if (breach_seen(it, limit))
        return breach_seen(it, limit)->message;

    const solution got = solve(&it->run, it->free, limit->asks, it->seconds);

    if (got.outcome == SOLVED_NEVER)
        return NULL;
    if (got.outcome == SOLVED_FOUND)
        witness(it, &got);
    if (!breach_seen(it, limit) && !it->has_own_run)
        witness(it, NULL);
    return got.outcome == SOLVED_FOUND
               ? "the solver found a way to break it, which a simulation did not confirm"
               : format("neither a proof nor a counterexample in %d s; --timeout allows more",
                        it->seconds);
}

static void answer_limits(proving *it)
{
    EACH (limit, it->limits) {
        limit_answer one = {limit->symbol, "waived", NULL, limit->limit, limit->clocks};

        if (!is_waived(&it->run.config, limit)) {
            one.reason = try_limit(it, limit);
            one.answer = one.reason ? "undecided" : "proved";
        }
        PUSH(it->answers, one);
    }
    /* The checker has the last word, in whichever simulation it spoke. */
    for (size_t i = 0; i < it->limits.count; i++) {
        const lcd_finding *breach = breach_seen(it, &it->limits.at[i]);

        if (breach) {
            it->answers.at[i].answer = "failed";
            it->answers.at[i].reason = breach->message;
        }
    }
}

/* A time-out is shared among the limits, the search for a write and the simulations. */
static int seconds_for_each(const job *asked, size_t limits)
{
    const int64_t share = asked->timeout / LCD_S / (int64_t)(limits + 3);

    return asked->timeout ? (int)earlier(later(share, 1), MOST_SECONDS) : SECONDS_FOR_A_LIMIT;
}

static void prove_planned(const plan *run, void *context)
{
    proving *it = context;

    refuse_plan(run);
    *it = (proving){.run = *run, .limits = limits_to_prove(run)};
    it->free = free_inputs(&it->run);
    it->seconds = seconds_for_each(run->asked, it->limits.count);
    choose_reset_level(it);
    answer_limits(it);
}

int prove_job(const job *asked, const char *scratch)
{
    proving it;

    refuse_job(asked);
    on_best_engine(asked, scratch, prove_planned, &it);
    return publish_answers(&it.run, it.limits, it.answers, it.seen);
}

bool proof_is_undecided(const char *out)
{
    json_t *report = json_load_file(path_in(out, "report.json"), 0, NULL);
    const char *verdict = json_string_value(json_object_get(report, "verdict"));
    const bool is_undecided = verdict && same(verdict, "undecided");

    json_decref(report);
    return is_undecided;
}
