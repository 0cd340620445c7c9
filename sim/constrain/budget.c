#include "constrain/budget.h"

#include "base/units.h"
#include "constrain/delayed_edges.h"
#include "run/hazard_rule.h"

/* More than any FPGA needs, and still fits in 32 bits of picoseconds. */
static const lcd_ps WIDEST_WINDOW = LCD_MS;

static bool is_waived(const lcd_config *config, const char *rule)
{
    for (size_t i = 0; i < config->waiver_count; i++)
        if (same_ignoring_case(config->waivers[i], rule))
            return true;
    return false;
}

/* Narrows the window to the least slack in the timing table. Two kinds of row are skipped, and left
 * to the replays. A cycle starts and ends with the same kind of edge, so a delay need not shorten
 * it. And a limit that is missed already may have a looser one behind it. */
static void take_timing_table(struct delay_budget *budget, const struct session *session)
{
    const lcd_timing *timing;

    for (size_t i = 0; (timing = lcd_timing_at(session->checker, i)); i++) {
        const char *rule = format("timing.%s", timing->symbol);
        const bool is_cycle = timing->from == LCD_STROBE_STARTS && timing->to == LCD_STROBE_STARTS;

        if (!timing->measured || timing->by_module || is_cycle || is_waived(&session->config, rule))
            continue;
        if (lcd_slack(timing) >= 0 && lcd_slack(timing) < budget->skew) {
            budget->skew = lcd_slack(timing);
            budget->reason = rule;
        }
    }
}

/* Narrows the window, by bisection, until this kind of edge can come as late as the window allows
 * and do no harm. */
static void try_edges(struct delay_budget *budget, const struct pin_record *record,
                      const struct replay_outcome *undelayed, struct edge_delay delay)
{
    lcd_ps harmless = 0, harmful = budget->skew + 1;

    delay.time = budget->skew;
    while (delay.pins && harmful - harmless > 1) {
        const char *harm = harm_of_delay(record, undelayed, delay);

        if (harm) {
            harmful = delay.time;
            budget->reason = harm;
        } else {
            harmless = delay.time;
        }
        delay.time = (harmless + harmful) / 2;
        budget->skew = harmful - 1;
    }
}

static void try_ports(struct delay_budget *budget, const struct pin_record *record,
                      const struct replay_outcome *undelayed, lcd_pin_set from_gates)
{
    EACH_PORT (port, &record->config) {
        const lcd_pin_set moved = port->pins & record->summary.moved;
        const struct edge_delay delays[] = {
            {.pins = moved, .kind = EDGE_RISE},
            {.pins = moved, .kind = EDGE_FALL},
            {.pins = moved & record->summary.released, .kind = EDGE_RELEASE},
            {.pins = moved & from_gates, .kind = EDGE_ODD_PULSE},
            {.pins = moved & from_gates, .kind = EDGE_EVEN_PULSE}};

        for (size_t i = 0; i < COUNT_OF(delays); i++)
            try_edges(budget, record, undelayed, delays[i]);
    }
}

/* The pins do not show when a design samples an answer. So it is simulated again with a slower
 * module, to see whether it does anything else. */
static bool bears_late_answers(const struct pin_record *record, const lcd_timing *access,
                               lcd_ps delay)
{
    struct trial trial = record->trial;

    trial.limit = (lcd_limit){access->symbol, access->limit + delay};

    const struct pin_summary summary = summarise_pins(trial);

    return summary.hash == record->summary.hash &&
           summary.error_count == record->summary.error_count;
}

/* The longest delay of the module's answers that the design tolerates, up to `most`. Each try is a
 * whole simulation, so the bisection stops once it is within 1 ns, or a sixteenth of the result. */
static lcd_ps latest_answer(const struct pin_record *record, const lcd_timing *access, lcd_ps most)
{
    lcd_ps harmless = 0, harmful = most;

    if (most == 0 || bears_late_answers(record, access, most))
        return most;
    while (harmful - harmless > later(LCD_NS, harmless / 16)) {
        const lcd_ps delay = (harmless + harmful) / 2;

        *(bears_late_answers(record, access, delay) ? &harmless : &harmful) = delay;
    }
    return harmless;
}

/* The strobe's way out gets at most half of the round trip, and the data's way in the rest. */
static void try_reads(struct delay_budget *budget, const struct pin_record *record,
                      const lcd_checker *checker)
{
    const lcd_timing *timing;

    budget->round_trip = 2 * budget->skew;
    for (size_t i = 0; (timing = lcd_timing_at(checker, i)); i++) {
        if (timing->to != LCD_READ_DATA_VALID)
            continue;
        budget->has_timed_reads = true;
        budget->round_trip = latest_answer(record, timing, budget->round_trip);
        if (budget->round_trip / 2 < budget->skew) {
            budget->skew = budget->round_trip / 2;
            budget->reason = format("the sampling of a read (%s)", timing->symbol);
        }
    }
}

struct delay_budget measure_budget(const struct trial_result *reported,
                                   const struct design_check *check)
{
    const struct pin_record record = record_pins(reported);
    const struct replay_outcome undelayed = replay_undelayed(&record);
    struct delay_budget budget = {.skew = WIDEST_WINDOW,
                                  .reason = "the widest window that is worth stating",
                                  .has_reads = undelayed.has_reads,
                                  .moved = record.summary.moved};

    /* A delay counts as harmful only if it breaks a rule that the undelayed replay does not. So
     * that replay must break nothing new itself, or it would hide the harm. */
    EACH (finding, undelayed.findings)
        if (!session_finding(reported->session, (*finding)->rule->id))
            refuse("the run does not repeat: a second time, it breaks %s\n"
                   "  take out of the design whatever differs from run to run",
                   (*finding)->rule->id);
    take_timing_table(&budget, reported->session);
    try_ports(&budget, &record, &undelayed, pins_from_gates(check));
    if (budget.has_reads)
        try_reads(&budget, &record, reported->session->checker);
    return budget;
}
