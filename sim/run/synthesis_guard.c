#include "run/synthesis_guard.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/pins.h"
#include "base/process.h"
#include "base/units.h"
#include "engine/cache.h"
#include "engine/ghdl/translation.h"
#include "run/plan_copy.h"
#include "run/trial.h"
#include "source/vhdl/cost.h"
#include "source/vhdl/delayed_clocks.h"

#define RESULT_FILE "result"

/* The opening ends at the first of these. At 50 MHz the clocks cover the usual wait of 20 ms after
 * power-on, and the start-up that follows it. */
enum { OPENING_CLOCKS = 2000000, OPENING_CHANGES = 400 };
/* GHDL's speed differs a hundredfold between designs, so a heavy one gets fewer clocks. The budget
 * is in the units of vhdl_clock_cost, and comes to a second or two. It is never measured, so that
 * results repeat. Under a time-out that is shorter than this, it shrinks in step. */
enum { FEWEST_CLOCKS = 10000, COST_BUDGET = 1500000000, ROOMY_TIMEOUT_SECONDS = 20 };
/* A netlist's resets act a picosecond after power-on, and delay_clocks adds two for each clock that
 * another is derived from. */
static const lcd_ps SLACK = 20;

struct opening {
    struct {
        lcd_ps time;
        lcd_pins pins;
    } changes[OPENING_CHANGES];
    size_t count;
    lcd_ps end;
    bool has_worked;
    const char *failure;
};

static void record_step(void *context, lcd_ps now, lcd_pins master, lcd_pins module)
{
    struct opening *opening = context;

    (void)module;
    if (opening->count == OPENING_CHANGES ||
        (opening->count > 0 && !changed_pins(master, opening->changes[opening->count - 1].pins)))
        return;
    opening->changes[opening->count].time = now;
    opening->changes[opening->count++].pins = master;
}

static struct opening *run_opening(struct plan *plan, bool reset_high, lcd_ps end)
{
    struct opening *opening = NEW(struct opening);
    struct trial trial = trial_of(plan);

    trial.reset_high = reset_high;
    trial.end = opening->end = end;
    trial.is_reported = false;
    trial.listener = &(struct listener){.context = opening, .record_step = record_step};

    struct trial_result *result = trial_run(trial);
    const lcd_finding *failure = session_finding(result->session, "run.design_failed");

    /* Half an answer must not be cached. */
    if (result->session->result.is_cut_short)
        refuse("the time-out came while the netlist was being compared with GHDL's simulation\n"
               "  give this first run a longer --timeout");
    opening->has_worked = result->work_after_reset > 0;
    if (failure) {
        opening->failure = copy_of(failure->message);
        opening->end = failure->first;
    }
    trial_discard(result);
    return opening;
}

/* The same clocks, inputs and probes, round the VHDL itself. */
static struct plan *plan_for_ghdl(const struct plan *plan)
{
    const struct translation *translation = plan->job->translation;
    struct plan *copy = plan_for_design(plan, &translation->top->common);

    copy->job = translation->original;
    copy->engine = &ghdl_engine;
    return copy;
}

static lcd_ps clock_period(const struct plan *plan)
{
    return LCD_S / later(plan->config.clock_hz, 1);
}

static lcd_ps longest_opening(const struct plan *plan)
{
    const lcd_ps longest = earlier(clock_period(plan), LCD_MS) * OPENING_CLOCKS;

    return earlier(plan->job->time ? plan->job->time : 3 * LCD_S, longest);
}

static lcd_ps affordable_opening(const struct plan *plan)
{
    const lcd_ps timeout = plan->job->timeout, roomy = ROOMY_TIMEOUT_SECONDS * LCD_S;
    const int64_t percent = timeout && timeout < roomy ? timeout / (roomy / 100) : 100;
    const int64_t cost = vhdl_clock_cost(plan->job->translation->top->library);
    const int64_t clocks = COST_BUDGET / 100 * percent / cost;
    const int64_t fewest = earlier(FEWEST_CLOCKS, COST_BUDGET / cost + 1);

    return earlier(longest_opening(plan),
                   earlier(clock_period(plan), LCD_MS) * later(clocks, fewest));
}

static lcd_ps time_of_change(const struct opening *opening, size_t index)
{
    return index < opening->count ? opening->changes[index].time : LCD_NEVER;
}

/* The first instant of which the record may not tell all. */
static lcd_ps end_of_record(const struct opening *opening)
{
    return opening->count == OPENING_CHANGES ? time_of_change(opening, OPENING_CHANGES - 1) + 1
                                             : opening->end;
}

struct difference {
    lcd_ps time;
    lcd_pin_set pins; /* none if the two are alike before the reference's end */
};

/* Where GHDL shows U or X, hardware has a level, and any will do. A reset that is asserted from
 * power-on may act on the netlist only at the first edge, so the first clock is not compared. */
static struct difference difference_between(const struct plan *plan, const struct opening *netlist,
                                            const struct opening *reference)
{
    const lcd_ps end = end_of_record(reference);
    struct difference last = {0};
    lcd_pins netlist_pins = {0}, reference_pins = {0};

    for (size_t i = 0, j = 0;;) {
        const lcd_ps now =
            earlier(earlier(time_of_change(netlist, i), time_of_change(reference, j)), end);

        if (last.pins && now - later(last.time, clock_period(plan)) > SLACK)
            return last;
        if (now == end)
            return (struct difference){0};
        if (time_of_change(netlist, i) == now)
            netlist_pins = netlist->changes[i++].pins;
        if (time_of_change(reference, j) == now)
            reference_pins = reference->changes[j++].pins;
        last = (struct difference){now, changed_pins(netlist_pins, reference_pins) &
                                            ~(reference_pins.unknown & netlist_pins.driven)};
    }
}

static const char *difference_text(const struct plan *plan, struct difference difference)
{
    return difference.pins
               ? format("its netlist differs from GHDL's simulation on %s at %s",
                        bit_name(plan->harness.probed[__builtin_ctzll(difference.pins)]),
                        instant_text(difference.time))
               : "";
}

static void compare_openings(const char *entry, const void *context)
{
    struct plan *plan = (struct plan *)context;
    bool reset_high = plan->reset.active_high;
    lcd_ps end = longest_opening(plan);
    const struct opening *netlist = run_opening(plan, reset_high, end);

    /* A design that is held in reset would match, and show nothing. */
    if (!netlist->has_worked && plan->reset.bit.net && plan->reset.certainty != LEVEL_GIVEN) {
        const struct opening *other = run_opening(plan, !reset_high, end);

        reset_high ^= other->has_worked;
        netlist = other->has_worked ? other : netlist;
    }

    const lcd_ps last = netlist->count ? netlist->changes[netlist->count - 1].time : 0;

    /* A netlist that has come to rest may have done so too soon, so GHDL goes on as long again. */
    if (netlist->count == OPENING_CHANGES || netlist->has_worked)
        end = earlier(end, netlist->count == OPENING_CHANGES ? last + 1 : 2 * last);

    end = earlier(end, affordable_opening(plan));

    const struct opening *reference = run_opening(plan_for_ghdl(plan), reset_high, end);
    const struct difference difference = difference_between(plan, netlist, reference);
    bool is_race = false;

    if (difference.pins && plan->job->project.is_for_synthesis) {
        delay_clocks(plan->job->translation->top->library);
        reference = run_opening(plan_for_ghdl(plan), reset_high, end);
        is_race = !difference_between(plan, netlist, reference).pins &&
                  end_of_record(reference) > difference.time + SLACK;
    }
    write_text(path_in(entry, RESULT_FILE),
               format("%jd\n%s\n%s\n%d\n",
                      (intmax_t)(end_of_record(reference) / clock_period(plan)),
                      difference_text(plan, difference),
                      reference->failure ? reference->failure : "", is_race));
}

static void add_bit(strings *key, struct net_bit bit)
{
    ADD(*key, bit.net ? bit_name(bit) : "");
}

/* The design, and all that decides what it is given. */
static strings guard_key(const struct plan *plan)
{
    const struct job *job = plan->job;
    strings key = ARGUMENTS(
        program_identity(program_path()), plan->engine->name,
        program_identity(need_program("ghdl", "ghdl")), plan->config.module->name,
        format("%jd %ju %d %d %d", (intmax_t)affordable_opening(plan), (uintmax_t)job->seed,
               plan->reset.active_high, plan->reset.certainty, job->project.is_for_synthesis));

    add_all(&key, job->translation->key);
    add_all(&key, job->translation->top->common.files);
    EACH (clock, plan->harness.clocks)
        ADD(key, bit_name(clock->bit), format("%jd", (intmax_t)clock->hz));
    EACH (input, plan->harness.inputs)
        add_bit(&key, *input);
    EACH (pull_up, plan->harness.pulled_up)
        ADD(key, format("pulled up %zu", pull_up->input));
    for (int probe = 0; probe < PROBE_COUNT; probe++)
        add_bit(&key, plan->harness.probed[probe]);
    EACH (set, plan->script.timed) {
        struct buffer bits = {0};

        for (size_t i = 0; i < set->to.count; i++)
            append(&bits, value_bit(&set->request->value, i) ? "1" : "0");
        ADD(key, set->request->port, format("%jd %s", (intmax_t)set->request->at, text_of(&bits)));
    }
    if (job->bench) {
        const struct buffer bench = read_file(NULL, job->bench, 1024 * MIB);

        ADD(key, text_of(&bench));
    }
    return key;
}

struct guard_result guard_synthesis(struct plan *plan)
{
    const struct cache_recipe recipe = {"guard", guard_key(plan), RESULT_FILE, compare_openings,
                                        plan};
    const struct buffer text =
        read_file(NULL, path_in(cache_entry(&recipe, plan->scratch), RESULT_FILE), MIB);
    const strings lines = split(text_of(&text), '\n');

    if (lines.count < 4)
        return (struct guard_result){.difference = "the cached comparison with GHDL is damaged"};
    return (struct guard_result){strtoll(lines.at[0], NULL, 10), *lines.at[1] ? lines.at[1] : NULL,
                                 *lines.at[2] ? lines.at[2] : NULL, same(lines.at[3], "1")};
}
