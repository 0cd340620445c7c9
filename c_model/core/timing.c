/* The timing table of a checker. timing_report.c turns a violation into a finding. */
#include "core/timing.h"

#include "core/causes.h"
#include "core/checker.h"

const lcd_timing_row *lcd_add_timing(lcd_decoder *decoder, const lcd_timing_row *rows, int column,
                                     const char *source, lcd_ps skew)
{
    lcd_checker *checker = decoder->checker;

    for (const lcd_timing_row *row = rows; row && row->symbol; row++) {
        const lcd_interval *interval = &decoder->type->intervals[row->interval];
        const bool is_between_pins =
            interval->shape == SHAPE_SETUP || interval->shape == SHAPE_HOLD;
        lcd_tally *tally = &decoder->tallies[row->interval];
        char id[LCD_TEXT_SIZE];

        lcd_write(id, "timing.%s", row->symbol);

        const lcd_rule_row *rule = lcd_rule_definition(checker->chip->rules, id);
        if (!rule)
            return row;
        *tally = (lcd_tally){
            .timing = {.symbol = row->symbol,
                       .meaning = row->meaning,
                       .source = source,
                       .from = interval->from,
                       .to = interval->to,
                       .is_maximum = interval->to == LCD_READ_DATA_VALID,
                       .by_module = interval->shape == SHAPE_PROMISE,
                       .limit = row->limit_ns[column] * LCD_NS},
            .skew = is_between_pins ? skew : 0,
            .looser = row->looser[column],
            .shape = interval->shape,
            .rule = rule->rule.id,
            .ignored_roles = interval->ignored_roles,
            .depends_on_command = interval->depends_on_command,
            .ends_as_selected = interval->ends_as_selected,
            .is_guess = row->is_guess[column],
            .ample = LCD_NEVER,
        };
        checker->tallies[checker->tally_count++] = tally;
    }
    return NULL;
}

const lcd_timing *lcd_timing_at(const lcd_checker *checker, size_t index)
{
    return index < checker->tally_count ? &checker->tallies[index]->timing : NULL;
}

lcd_ps lcd_strictest_limit(const lcd_checker *checker, const lcd_tally *tally)
{
    const lcd_ps most_extra = tally->shape == SHAPE_CYCLE ? checker->chip->most_cycle_extra : 0;

    return tally->timing.limit - tally->extra + most_extra;
}

lcd_timing_bounds lcd_timing_bounds_of(const lcd_checker *checker, size_t index)
{
    if (index >= checker->tally_count)
        return (lcd_timing_bounds){0};

    const lcd_tally *tally = checker->tallies[index];
    return (lcd_timing_bounds){.strictest = lcd_strictest_limit(checker, tally),
                               .has_looser = tally->looser != 0,
                               .looser = tally->looser,
                               .ignored_roles = tally->ignored_roles,
                               .depends_on_command = tally->depends_on_command,
                               .ends_as_selected = tally->ends_as_selected};
}

lcd_ps lcd_read_access_time(const lcd_host *host)
{
    const lcd_timing *timing;

    for (size_t i = 0; (timing = lcd_timing_at(lcd_const_checker_of(host), i)); i++)
        if (timing->to == LCD_READ_DATA_VALID)
            return timing->limit;
    return 0;
}

lcd_ps lcd_slack(const lcd_timing *timing)
{
    return lcd_slack_of(timing, timing->worst);
}

lcd_verdict lcd_judge(const lcd_host *host, lcd_ps slack)
{
    const lcd_ps doubt = host->sample_period;

    if (slack >= doubt)
        return LCD_MET;
    return slack <= -doubt ? LCD_VIOLATED : LCD_INCONCLUSIVE;
}

__attribute__((noinline)) static void measure_anew(lcd_checker *checker, lcd_tally *tally,
                                                   lcd_change from, lcd_change to)
{
    lcd_timing *timing = &tally->timing;

    if (!timing->symbol)
        return;

    const lcd_ps doubt = checker->host.sample_period;
    const lcd_ps value = to.at - from.at - tally->skew;
    const lcd_ps slack = lcd_slack_of(timing, value);
    if (timing->measured++ == 0 || slack < lcd_slack_of(timing, timing->worst)) {
        timing->worst = value;
        timing->worst_at = lcd_later(from.at, to.at);
        if (!timing->is_maximum)
            tally->ample = lcd_later(lcd_later(value, timing->limit + doubt) + tally->skew, 1);
    }
    if (slack < doubt || from.at == to.at)
        lcd_judge_closely(checker, tally, from, to);
}

/* A design that clocks a chip past its rating misses several limits at every edge. So a violation
 * that is like an earlier one is only counted. */
void lcd_measure_closely(lcd_checker *checker, lcd_tally *tally, lcd_change from, lcd_change to)
{
    const lcd_observer *observer = &checker->observer;
    const lcd_ps span = to.at - from.at;
    lcd_group *group = (lcd_group *)tally->known.finding;

    if (!group || span < tally->known.shortest || span > tally->known.longest ||
        (from.pins | to.pins) & ~group->causes) {
        measure_anew(checker, tally, from, to);
        return;
    }
    tally->timing.measured++;
    tally->timing.violations++;
    lcd_note_violation(&checker->findings, group, to.at);
    if (observer->finding && !group->is_covered)
        observer->finding(observer->context, &group->finding);
}

/* For when the limit changes. */
static void forget_verdicts(lcd_tally *tally)
{
    tally->ample = LCD_NEVER;
    tally->known.finding = NULL;
}

/* The row must end up with the interval that has the least slack, beside the limit that held for
 * that one. So this measures as if it were the first, and then keeps the worse of old and new. */
void lcd_measure_against(lcd_checker *checker, lcd_tally *tally, lcd_change from, lcd_change to,
                         lcd_ps extra)
{
    lcd_timing *timing = &tally->timing;
    const lcd_timing before = *timing;
    const lcd_ps extra_before = tally->extra;

    if (from.at == LCD_NO_EDGE || !timing->symbol)
        return;
    timing->limit += extra - extra_before;
    tally->extra = extra;
    timing->measured = 0;
    forget_verdicts(tally);
    measure_anew(checker, tally, from, to);
    forget_verdicts(tally);
    timing->measured += before.measured;
    if (before.measured == 0 || lcd_slack(timing) < lcd_slack(&before))
        return;
    tally->extra = extra_before;
    timing->limit = before.limit;
    timing->worst = before.worst;
    timing->worst_at = before.worst_at;
}
