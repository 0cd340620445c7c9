#include "checker.h"

static void publish(lcd_checker *checker)
{
    lcd_ps until = 0;
    lcd_ps slow_until = 0;

    for (int i = 0; i < checker->model->chip_count; i++) {
        until = lcd_later(until, checker->chips[i]->busy.until);
        slow_until = lcd_later(slow_until, checker->chips[i]->busy.slow_until);
    }
    checker->state.busy_until = until;
    checker->state.unsettled_until = slow_until;
}

void lcd_busy_start(lcd_chip *chip, int operation, const char *cause, lcd_ps since)
{
    lcd_checker *checker = chip->checker;
    const lcd_busy_time *time = &checker->operations[operation].time;

    chip->busy = (lcd_busy){
        .is_running = true,
        .operation = operation,
        .cause = cause,
        .since = since,
        .until = since + (checker->config.corner == LCD_CORNER_SLOW ? time->slow : time->typical),
        .slow_until = since + time->slow,
    };
    publish(checker);
}

void lcd_busy_end(lcd_chip *chip)
{
    chip->busy.is_running = chip->busy.is_unknown = false;
    chip->busy.until = lcd_sooner(chip->busy.until, chip->checker->now - 1);
    chip->busy.slow_until = lcd_sooner(chip->busy.slow_until, chip->checker->now - 1);
    publish(chip->checker);
}

void lcd_take_status(lcd_chip *chip, lcd_transfer *transfer)
{
    const bool is_busy = (transfer->byte & LCD_BUSY_FLAG) != 0;

    transfer->meaning = is_busy ? "busy" : "ready";
    lcd_cover(chip->checker, is_busy ? COVER_SEEN_BUSY : COVER_SEEN_READY);
    if (!is_busy)
        lcd_busy_end(chip);
}

bool lcd_busy_refuses(const lcd_chip *chip, lcd_ps when)
{
    return chip->busy.is_running &&
           lcd_judge(chip->checker, when - chip->busy.until) == LCD_VIOLATED;
}

bool lcd_busy_is_possible(const lcd_chip *chip, lcd_ps when)
{
    return chip->busy.is_running &&
           when - chip->busy.slow_until < chip->checker->config.sample_period;
}

uint8_t lcd_busy_doubt(const lcd_chip *chip, lcd_ps when)
{
    return chip->busy.is_unknown || lcd_busy_is_possible(chip, when) ? LCD_BUSY_FLAG : 0;
}

/* Names each wait that was cut short, at its length on the slowest chip. */
static void write_fix(const lcd_checker *checker, lcd_group *group)
{
    char *text = group->finding.fix;
    bool is_first = true;

    lcd_write(text, "wait ");
    for (int i = 0; i < LCD_MAX_OPERATIONS; i++) {
        if (!(group->causes & LCD_BIT(i)))
            continue;
        lcd_append(text, "%s%s after %s", lcd_separator(is_first, group->causes >> (i + 1)),
                   lcd_wait(checker, checker->operations[i].time.slow).text,
                   checker->operations[i].name);
        is_first = false;
    }
    if (checker->state.status_reads > 0)
        lcd_append(text, "; or poll until DB7 is 0, sampling it at least %s into the pulse",
                   lcd_at_least(checker, checker->tallies[INTERVAL_READ_ACCESS].timing.limit).text);
    else if (checker->wired & LCD_BIT(LCD_RW))
        lcd_append(text, ", or poll the busy flag");
}

static void write_message(const lcd_chip *chip, lcd_finding *finding, const char *access,
                          bool is_lost)
{
    const lcd_busy *busy = &chip->busy;
    const lcd_checker *checker = chip->checker;
    const bool is_typical = is_lost && checker->config.corner == LCD_CORNER_TYP;

    finding->has_interval = true;
    finding->from = busy->since;
    finding->to = finding->first;
    finding->limit = (is_lost ? busy->until : busy->slow_until) - busy->since;
    finding->from_pins = finding->to_pins = checker->pins & LCD_BIT(LCD_E2)
                                                ? LCD_BIT(LCD_E + chip->index)
                                                : checker->pins & LCD_STROBE_PINS;
    lcd_write(finding->message, "a %s came %s after %s", access,
              lcd_duration(finding->to - finding->from).text, busy->cause);
    if (checker->model->chip_count > 1)
        lcd_append(finding->message, " on %s", lcd_chip_names(checker, LCD_BIT(chip->index)).text);
    lcd_append(finding->message, "; %s chip is busy for %s, %s",
               is_typical ? "a typical" : "the slowest", lcd_duration(finding->limit).text,
               is_lost ? "so it was lost" : "and would lose it");
}

static void report(const lcd_chip *chip, bool is_read, lcd_ps when, bool is_lost)
{
    lcd_checker *checker = chip->checker;
    const lcd_rule_id rule = is_read ? RULE_BUSY_READ : RULE_BUSY_WRITE;
    const lcd_severity severity = is_lost ? LCD_ERROR : LCD_WARNING;

    if (lcd_is_counted(checker, rule, severity, when))
        return;

    lcd_group *group = lcd_breach(checker, rule, severity, when);
    if (group->finding.count == 1)
        write_message(chip, &group->finding, is_read ? "read" : "write", is_lost);
    if (lcd_add_causes(group, LCD_BIT(chip->busy.operation)))
        write_fix(checker, group);
    lcd_announce(checker, &group->finding);
}

bool lcd_busy_admits(const lcd_chip *chip, const lcd_transfer *transfer)
{
    const lcd_busy *busy = &chip->busy;
    const bool is_read = transfer->access == LCD_READ_DATA;
    const lcd_ps when = is_read ? transfer->start : transfer->end;

    if (!lcd_busy_is_possible(chip, when))
        return true;
    if (lcd_busy_refuses(chip, when)) {
        report(chip, is_read, when, true);
        return false;
    }

    const bool may_be_lost = lcd_judge(chip->checker, when - busy->until) == LCD_INCONCLUSIVE;
    const bool is_early_for_slowest =
        lcd_judge(chip->checker, when - busy->slow_until) == LCD_VIOLATED;
    if (may_be_lost || !is_early_for_slowest)
        lcd_report_inconclusive(chip->checker, when, "the wait for a busy chip", when - busy->since,
                                (may_be_lost ? busy->until : busy->slow_until) - busy->since);
    if (is_early_for_slowest)
        report(chip, is_read, when, false);
    return true;
}
