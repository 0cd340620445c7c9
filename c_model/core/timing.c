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
        lcd_timing_check *check = &decoder->checks[row->interval];
        char id[LCD_TEXT_SIZE];

        lcd_write(id, "timing.%s", row->symbol);

        const lcd_rule_row *rule = lcd_rule_definition(checker->chip->rules, id);
        if (!rule)
            return row;
        *check = (lcd_timing_check){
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
        checker->checks[checker->check_count++] = check;
    }
    return NULL;
}

const lcd_timing *lcd_timing_at(const lcd_checker *checker, size_t index)
{
    return index < checker->check_count ? &checker->checks[index]->timing : NULL;
}

lcd_ps lcd_strictest_limit(const lcd_checker *checker, const lcd_timing_check *check)
{
    const lcd_ps most_extra = check->shape == SHAPE_CYCLE ? checker->chip->most_cycle_extra : 0;

    return check->timing.limit - check->extra + most_extra;
}

lcd_timing_bounds lcd_timing_bounds_of(const lcd_checker *checker, size_t index)
{
    if (index >= checker->check_count)
        return (lcd_timing_bounds){0};

    const lcd_timing_check *check = checker->checks[index];
    return (lcd_timing_bounds){.strictest = lcd_strictest_limit(checker, check),
                               .has_looser = check->looser != 0,
                               .looser = check->looser,
                               .ignored_roles = check->ignored_roles,
                               .depends_on_command = check->depends_on_command,
                               .ends_as_selected = check->ends_as_selected};
}

lcd_ps lcd_read_access_time(const lcd_host *host)
{
    const lcd_checker *checker = lcd_const_checker_of(host);

    LCD_EACH (check, checker->checks, checker->check_count)
        if ((*check)->timing.to == LCD_READ_DATA_VALID)
            return (*check)->timing.limit;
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

__attribute__((noinline)) static void measure_anew(lcd_checker *checker, lcd_timing_check *check,
                                                   lcd_change from, lcd_change to)
{
    lcd_timing *timing = &check->timing;

    if (!timing->symbol)
        return;

    const lcd_ps doubt = checker->host.sample_period;
    const lcd_ps value = to.at - from.at - check->skew;
    const lcd_ps slack = lcd_slack_of(timing, value);
    if (timing->measured++ == 0 || slack < lcd_slack_of(timing, timing->worst)) {
        timing->worst = value;
        timing->worst_at = lcd_later(from.at, to.at);
        if (!timing->is_maximum)
            check->ample = lcd_later(lcd_later(value, timing->limit + doubt) + check->skew, 1);
    }
    if (slack < doubt || from.at == to.at)
        lcd_judge_closely(checker, check, from, to);
}

/* A design that clocks a chip past its rating misses several limits at every edge. So a violation
 * that is like an earlier one is only counted. */
void lcd_measure_closely(lcd_checker *checker, lcd_timing_check *check, lcd_change from,
                         lcd_change to)
{
    const lcd_observer *observer = &checker->observer;
    const lcd_ps span = to.at - from.at;
    lcd_group *group = (lcd_group *)check->known.finding;

    if (!group || !lcd_is_between(span, check->known.shortest, check->known.longest) ||
        (from.pins | to.pins) & ~group->fix_scope) {
        measure_anew(checker, check, from, to);
        return;
    }
    check->timing.measured++;
    check->timing.violations++;
    lcd_note_violation(&checker->findings, group, to.at);
    if (observer->finding && !group->is_covered)
        observer->finding(observer->context, &group->finding);
}

/* For when the limit changes. */
static void forget_verdicts(lcd_timing_check *check)
{
    check->ample = LCD_NEVER;
    check->known.finding = NULL;
}

/* The row must end up with the interval that has the least slack, beside the limit that held for
 * that one. So this measures as if it were the first, and then keeps the worse of old and new. */
void lcd_measure_against(lcd_checker *checker, lcd_timing_check *check, lcd_change from,
                         lcd_change to, lcd_ps extra)
{
    lcd_timing *timing = &check->timing;
    const lcd_timing before = *timing;
    const lcd_ps extra_before = check->extra;

    if (from.at == LCD_NO_EDGE || !timing->symbol)
        return;
    timing->limit += extra - extra_before;
    check->extra = extra;
    timing->measured = 0;
    forget_verdicts(check);
    measure_anew(checker, check, from, to);
    forget_verdicts(check);
    timing->measured += before.measured;
    if (before.measured == 0 || lcd_slack(timing) < lcd_slack(&before))
        return;
    check->extra = extra_before;
    timing->limit = before.limit;
    timing->worst = before.worst;
    timing->worst_at = before.worst_at;
}
