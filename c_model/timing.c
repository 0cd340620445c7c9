#include "timing.h"

#include "checker.h"

#include <inttypes.h>
#include <string.h>

typedef enum { SHAPE_CYCLE, SHAPE_PULSE, SHAPE_REST, SHAPE_SETUP, SHAPE_HOLD, SHAPE_PROMISE } shape;

static const struct {
    lcd_edge from, to;
    shape shape;
} intervals[INTERVAL_COUNT] = {
    [INTERVAL_CYCLE] = {LCD_STROBE_STARTS, LCD_STROBE_STARTS, SHAPE_CYCLE},
    [INTERVAL_STROBE] = {LCD_STROBE_STARTS, LCD_STROBE_ENDS, SHAPE_PULSE},
    [INTERVAL_REST] = {LCD_STROBE_ENDS, LCD_STROBE_STARTS, SHAPE_REST},
    [INTERVAL_ADDRESS_SETUP] = {LCD_ADDRESS_MOVES, LCD_STROBE_STARTS, SHAPE_SETUP},
    [INTERVAL_ADDRESS_HOLD] = {LCD_STROBE_ENDS, LCD_ADDRESS_MOVES, SHAPE_HOLD},
    [INTERVAL_DATA_SETUP] = {LCD_DATA_MOVES, LCD_STROBE_ENDS, SHAPE_SETUP},
    [INTERVAL_DATA_HOLD] = {LCD_STROBE_ENDS, LCD_DATA_MOVES, SHAPE_HOLD},
    [INTERVAL_READ_ACCESS] = {LCD_STROBE_STARTS, LCD_READ_DATA_VALID, SHAPE_PROMISE},
    [INTERVAL_READ_HOLD] = {LCD_STROBE_ENDS, LCD_READ_DATA_ENDS, SHAPE_PROMISE},
    [INTERVAL_RESET] = {LCD_RESET_STARTS, LCD_RESET_ENDS, SHAPE_PULSE},
    [INTERVAL_SELECT_SETUP] = {LCD_SELECT_MOVES, LCD_STROBE_STARTS, SHAPE_SETUP},
    [INTERVAL_SELECT_HOLD] = {LCD_STROBE_STARTS, LCD_SELECT_MOVES, SHAPE_HOLD},
    [INTERVAL_I2C_CYCLE] = {LCD_STROBE_STARTS, LCD_STROBE_STARTS, SHAPE_CYCLE},
    [INTERVAL_I2C_HIGH] = {LCD_STROBE_STARTS, LCD_STROBE_ENDS, SHAPE_PULSE},
    [INTERVAL_I2C_LOW] = {LCD_STROBE_ENDS, LCD_STROBE_STARTS, SHAPE_REST},
    [INTERVAL_I2C_DATA_SETUP] = {LCD_DATA_MOVES, LCD_STROBE_STARTS, SHAPE_SETUP},
    [INTERVAL_I2C_DATA_HOLD] = {LCD_STROBE_ENDS, LCD_DATA_MOVES, SHAPE_HOLD},
    [INTERVAL_I2C_START_HOLD] = {LCD_I2C_START, LCD_STROBE_ENDS, SHAPE_SETUP},
    [INTERVAL_I2C_START_SETUP] = {LCD_STROBE_STARTS, LCD_I2C_START, SHAPE_HOLD},
    [INTERVAL_I2C_STOP_SETUP] = {LCD_STROBE_STARTS, LCD_I2C_STOP, SHAPE_HOLD},
    [INTERVAL_I2C_FREE] = {LCD_I2C_STOP, LCD_I2C_START, SHAPE_REST},
};

/* A parallel bus takes a write as its strobe ends, but a serial one as its clock starts. */
static lcd_edge edge_on_bus(const lcd_checker *checker, lcd_edge edge, shape form)
{
    const bool samples = edge == LCD_STROBE_ENDS && (form == SHAPE_SETUP || form == SHAPE_HOLD);

    return samples && checker->wiring == &checker->model->wirings[LCD_BUS_SERIAL]
               ? LCD_STROBE_STARTS
               : edge;
}

void lcd_add_timing(lcd_checker *checker, const lcd_timing_row *rows, int column,
                    const char *source)
{
    for (const lcd_timing_row *row = rows; row->meaning; row++) {
        const shape form = intervals[row->interval].shape;
        lcd_tally *tally = &checker->tallies[row->interval];

        tally->rule = row->rule;
        tally->severity = row->is_guess[column] ? LCD_WARNING : lcd_rules[row->rule].severity;
        tally->skew = form == SHAPE_SETUP || form == SHAPE_HOLD ? checker->config.skew : 0;
        tally->timing = (lcd_timing){
            .symbol = lcd_rules[row->rule].id + strlen("timing."),
            .meaning = row->meaning,
            .source = source,
            .from = edge_on_bus(checker, intervals[row->interval].from, form),
            .to = edge_on_bus(checker, intervals[row->interval].to, form),
            .is_maximum = intervals[row->interval].to == LCD_READ_DATA_VALID,
            .by_module = form == SHAPE_PROMISE,
            .limit = row->limit_ns[column] * LCD_NS,
        };
        checker->timing_order[checker->timing_count++] = &tally->timing;
    }
}

lcd_status lcd_set_limit(lcd_checker *checker, const lcd_limit *limit)
{
    for (size_t i = 0; i < checker->timing_count; i++) {
        lcd_timing *timing = checker->timing_order[i];

        if (!lcd_same_name(timing->symbol, limit->symbol))
            continue;
        if (!lcd_is_time(limit->value))
            return LCD_ERR_RANGE;
        timing->limit = limit->value;
        timing->source = "set by the user";
        return LCD_OK;
    }
    return LCD_ERR_LIMIT;
}

const lcd_timing *lcd_timing_at(const lcd_checker *checker, size_t index)
{
    return index < checker->timing_count ? checker->timing_order[index] : NULL;
}

lcd_ps lcd_slack(const lcd_timing *timing)
{
    return lcd_slack_of(timing, timing->worst);
}

lcd_verdict lcd_judge(const lcd_checker *checker, lcd_ps slack)
{
    const lcd_ps doubt = checker->config.sample_period;

    if (slack >= doubt)
        return LCD_MET;
    return slack <= -doubt ? LCD_VIOLATED : LCD_INCONCLUSIVE;
}

void lcd_report_inconclusive(lcd_checker *checker, lcd_ps when, const char *what, lcd_ps value,
                             lcd_ps limit)
{
    lcd_finding *first = lcd_breach_once(checker, RULE_INCONCLUSIVE, when);

    if (!first)
        return;
    lcd_write(first->message,
              "%s measured %s, give or take a sample of %s, so its limit of %s cannot be judged",
              what, lcd_duration(value).text, lcd_duration(checker->config.sample_period).text,
              lcd_duration(limit).text);
    lcd_announce(checker, first);
}

/* One interval that needs a finding. */
typedef struct {
    const lcd_tally *tally;
    shape shape;
    lcd_change from, to;
    lcd_change strobe, other; /* the same two ends, by their parts */
    bool strobe_rose;
} measurement;

static measurement measurement_of(const lcd_checker *checker, lcd_interval interval,
                                  lcd_change from, lcd_change to)
{
    const shape form = intervals[interval].shape;
    const bool is_setup = form == SHAPE_SETUP;
    const lcd_change strobe = is_setup ? to : from;
    const lcd_timing *timing = &checker->tallies[interval].timing;
    const lcd_edge edge = is_setup ? timing->to : timing->from;
    const bool starts =
        edge == LCD_STROBE_STARTS || edge == LCD_RESET_STARTS || edge == LCD_I2C_STOP;

    return (measurement){&checker->tallies[interval],
                         form,
                         from,
                         to,
                         strobe,
                         is_setup ? from : to,
                         starts != ((checker->active_low & strobe.pins) != 0)};
}

static void write_message(const lcd_checker *checker, const measurement *seen, char *text)
{
    const lcd_ps value = seen->to.at - seen->from.at;
    const lcd_words length = lcd_duration(value < 0 ? -value : value);
    const lcd_words strobe = lcd_pin_labels(checker, seen->strobe.pins);
    const lcd_words other = lcd_pin_labels(checker, seen->other.pins);
    const char *moved = seen->strobe_rose ? "rose" : "fell";

    if (seen->shape == SHAPE_CYCLE)
        lcd_write(text, "%s %s again after %s", strobe.text, moved, length.text);
    else if (seen->shape == SHAPE_PULSE || seen->shape == SHAPE_REST)
        lcd_write(text, "%s was %s for %s", strobe.text, seen->strobe_rose ? "high" : "low",
                  length.text);
    else
        lcd_write(text, "%s changed %s %s %s %s", other.text, length.text,
                  seen->shape == SHAPE_SETUP && value >= 0 ? "before" : "after",
                  lcd_port_of(checker, seen->strobe.pins)->label, moved);
    lcd_append(text, "; the module %s %s%s", seen->shape == SHAPE_PROMISE ? "promises" : "needs",
               lcd_duration(seen->tally->timing.limit).text, value < 0 ? " before" : "");
    if (seen->tally->skew)
        lcd_append(text, ", plus %s of skew", lcd_duration(seen->tally->skew).text);
}

/* States the whole need, not the shortfall, and every pin at fault, so that it mends each breach.
 */
static void write_fix(const lcd_checker *checker, const measurement *seen, lcd_group *group)
{
    const uint32_t strobes = group->causes & (seen->strobe.pins | LCD_STROBE_PINS);
    const lcd_ps limit = seen->tally->timing.limit + seen->tally->skew;
    const lcd_words need = lcd_at_least(checker, limit > 0 ? limit : LCD_NS);
    const lcd_words strobe = lcd_pin_names(checker, strobes);
    const lcd_words others = lcd_pin_names(checker, group->causes & ~strobes);
    const char *moving = seen->strobe_rose ? "raising" : "lowering";
    char *text = group->finding.fix;

    /* Behind a backpack, pins move a byte at a time. */
    if (checker->wiring->inner_ports && strobes & LCD_STROBE_PINS && others.text[0]) {
        lcd_write(text, "change %s in one byte and %s in another", others.text, strobe.text);
        return;
    }
    if (seen->shape == SHAPE_SETUP) {
        lcd_write(text, "set %s at least %s before %s %s", others.text, need.text, moving,
                  strobe.text);
        return;
    }
    if (seen->shape == SHAPE_HOLD) {
        lcd_write(text, "keep %s steady for at least %s after %s %s", others.text, need.text,
                  moving, strobe.text);
        return;
    }
    if (seen->shape == SHAPE_CYCLE)
        lcd_write(text, "from one %s of %s to the next, allow %s",
                  seen->strobe_rose ? "rise" : "fall", strobe.text, need.text);
    else
        lcd_write(text, "hold %s %s for %s", strobe.text, seen->strobe_rose ? "high" : "low",
                  need.text);

    const int64_t had = lcd_nearest_clocks(checker, group->finding.to - group->finding.from);
    /* A pulse that another clock timed may round to the very count that is asked for. */
    if (had < lcd_clocks_needed(checker, limit))
        lcd_append(text, ", not %" PRId64, had);
}

static void report(lcd_checker *checker, lcd_rule_id rule, const measurement *seen)
{
    const lcd_ps when = lcd_later(seen->from.at, seen->to.at);
    const lcd_severity severity =
        rule == RULE_RACE ? lcd_rules[rule].severity : seen->tally->severity;
    lcd_group *group = lcd_breach(checker, rule, severity, when);
    lcd_finding *finding = &group->finding;

    if (finding->count == 1) {
        finding->has_interval = true;
        finding->from = seen->from.at;
        finding->to = seen->to.at;
        finding->from_pins = seen->from.pins;
        finding->to_pins = seen->to.pins;
        finding->limit = seen->tally->timing.limit;
        write_message(checker, seen, finding->message);
        if (rule == RULE_RACE)
            lcd_append(finding->message, ", so wiring delay decides which comes first");
    }
    if (lcd_add_causes(group, seen->from.pins | seen->to.pins) && seen->shape != SHAPE_PROMISE)
        write_fix(checker, seen, group);
    lcd_announce(checker, finding);
}

void lcd_judge_closely(lcd_checker *checker, lcd_interval interval, lcd_change from, lcd_change to)
{
    lcd_tally *tally = &checker->tallies[interval];
    lcd_timing *timing = &tally->timing;
    const lcd_ps value = to.at - from.at - tally->skew;
    const measurement seen = measurement_of(checker, interval, from, to);

    switch (lcd_judge(checker, lcd_slack_of(timing, value))) {
    case LCD_VIOLATED:
        timing->violations++;
        report(checker, tally->rule, &seen);
        break;
    case LCD_INCONCLUSIVE:
        timing->inconclusive++;
        lcd_report_inconclusive(checker, lcd_later(from.at, to.at), timing->symbol, value,
                                timing->limit);
        break;
    case LCD_MET:
        if (from.at == to.at && !timing->by_module)
            report(checker, RULE_RACE, &seen);
        break;
    }
}

void lcd_measure_against(lcd_checker *checker, lcd_interval interval, lcd_change from,
                         lcd_change to, lcd_ps extra)
{
    lcd_tally *tally = &checker->tallies[interval];
    lcd_timing *timing = &tally->timing;
    const lcd_timing before = *timing;

    if (from.at == LCD_NO_EDGE || !timing->symbol)
        return;
    timing->limit += extra - tally->extra;
    timing->measured = 0;
    lcd_measure(checker, interval, from, to);
    timing->measured += before.measured;
    if (before.measured == 0 || lcd_slack(timing) < lcd_slack(&before)) {
        tally->extra = extra;
        return;
    }
    timing->limit = before.limit;
    timing->worst = before.worst;
    timing->worst_at = before.worst_at;
}
