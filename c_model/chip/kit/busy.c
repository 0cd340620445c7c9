#include "chip/kit/busy.h"

#include <string.h>

#include "chip/kit/commands.h"

static void publish(lcd_host *host)
{
    lcd_ps until = 0;
    lcd_ps slow_until = 0;

    for (int i = 0; i < host->module->chip_count; i++) {
        until = lcd_later(until, host->chips[i]->busy.until);
        slow_until = lcd_later(slow_until, host->chips[i]->busy.slow_until);
    }
    lcd_set_busy_until(host, until);
    lcd_set_unsettled_until(host, slow_until);
}

void lcd_busy_start(lcd_chip *chip, int wait, const char *cause, lcd_ps since)
{
    lcd_host *host = chip->host;
    const lcd_wait *time = &host->waits[wait];

    chip->busy = (lcd_busy){
        .is_running = true,
        .wait = wait,
        .cause = cause,
        .since = since,
        .until = since + (host->corner == LCD_CORNER_SLOW ? time->slow : time->typical),
        .slow_until = since + time->slow,
    };
    publish(host);
}

void lcd_busy_end(lcd_chip *chip)
{
    chip->busy.is_running = chip->busy.is_unknown = false;
    chip->busy.until = lcd_sooner(chip->busy.until, chip->host->now - 1);
    chip->busy.slow_until = lcd_sooner(chip->busy.slow_until, chip->host->now - 1);
    publish(chip->host);
}

void lcd_take_status(lcd_chip *chip, lcd_transfer *transfer)
{
    const bool is_busy = (lcd_byte_of(transfer) & LCD_BUSY_FLAG) != 0;

    transfer->meaning = is_busy ? "busy" : "ready";
    lcd_cover(chip->host, is_busy ? COVER_SEEN_BUSY : COVER_SEEN_READY);
    if (is_busy)
        chip->busy.shown_at = transfer->end;
    else
        lcd_busy_end(chip);
}

bool lcd_busy_is_polled(const lcd_chip *chip)
{
    return chip->host->state->status_reads > 0 || chip->busy.shown_at;
}

bool lcd_busy_refuses(const lcd_chip *chip, lcd_ps when)
{
    return chip->busy.is_running && lcd_judge(chip->host, when - chip->busy.until) == LCD_VIOLATED;
}

bool lcd_busy_is_possible(const lcd_chip *chip, lcd_ps when)
{
    return chip->busy.is_running && when - chip->busy.slow_until < chip->host->sample_period;
}

uint8_t lcd_busy_doubt(const lcd_chip *chip, lcd_ps when)
{
    return chip->busy.is_unknown || lcd_busy_is_possible(chip, when) ? LCD_BUSY_FLAG : 0;
}

/* Names each wait that was cut short, at its length on the slowest chip. */
static void write_fix(const lcd_chip *chip, lcd_finding *finding)
{
    const lcd_host *host = chip->host;
    const uint64_t cut_waits = lcd_fix_scope_of(finding);
    char *text = finding->fix;
    lcd_words polling;

    lcd_write(text, "wait ");
    for (uint64_t rest = cut_waits; rest;) {
        const bool is_first = rest == cut_waits;
        const lcd_wait *wait = &host->waits[lcd_take_lowest_bit(&rest)];

        lcd_append(text, "%s%s after %s", lcd_separator(is_first, rest),
                   lcd_wait_words(host, wait->slow).text, wait->after);
    }
    lcd_write(polling.text, "; or poll until %s is 0, sampling it %s", chip->type->busy_bit,
              lcd_sampling_words(chip).text);
    if (chip->busy.advice)
        lcd_append(text, "; %s", chip->busy.advice);
    else if (lcd_busy_is_polled(chip) && strlen(text) + strlen(polling.text) < LCD_TEXT_SIZE)
        lcd_append(text, "%s", polling.text);
    else if (lcd_is_wired(host, LCD_ROLE_DIRECTION | LCD_ROLE_READ_STROBE))
        lcd_append(text, ", or poll the busy flag");
}

static void write_message(const lcd_chip *chip, lcd_finding *finding, const char *access,
                          bool is_lost)
{
    const lcd_busy *busy = &chip->busy;
    const lcd_host *host = chip->host;
    const bool is_typical = is_lost && host->corner == LCD_CORNER_TYP;

    finding->has_interval = true;
    finding->from = busy->since;
    finding->to = finding->first;
    finding->limit = (is_lost ? busy->until : busy->slow_until) - busy->since;
    finding->from_pins = finding->to_pins = lcd_strobe_pins(chip);
    lcd_write(finding->message, "a %s came %s after %s", access,
              lcd_duration(finding->to - finding->from).text, busy->cause);
    if (host->module->chip_count > 1)
        lcd_append(finding->message, " on %s", lcd_chip_names(host, 1U << chip->index).text);
    if (busy->shown_at)
        lcd_append(finding->message, ", though a status read had shown busy %s before",
                   lcd_duration(finding->to - busy->shown_at).text);
    lcd_append(finding->message, "; %s chip is busy for %s, %s",
               is_typical ? "a typical" : "the slowest", lcd_duration(finding->limit).text,
               is_lost ? "so it was lost" : "and would lose it");
}

static void report(const lcd_chip *chip, bool is_read, lcd_ps when, bool is_lost)
{
    lcd_host *host = chip->host;
    lcd_finding *finding = lcd_count_once(host, is_read ? "busy.read" : "busy.write",
                                          is_lost ? LCD_ERROR : LCD_WARNING, when);

    if (!finding)
        return;
    if (finding->count == 1)
        write_message(chip, finding, is_read ? "read" : "write", is_lost);
    if (lcd_widen_fix_scope(finding, LCD_BIT(chip->busy.wait)))
        write_fix(chip, finding);
    lcd_announce(host, finding);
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

    const bool may_be_lost = lcd_judge(chip->host, when - busy->until) == LCD_INCONCLUSIVE;
    const bool is_early_for_slowest =
        lcd_judge(chip->host, when - busy->slow_until) == LCD_VIOLATED;
    if (may_be_lost || !is_early_for_slowest)
        lcd_report_inconclusive(chip->host, when, "the wait for a busy chip", when - busy->since,
                                (may_be_lost ? busy->until : busy->slow_until) - busy->since);
    if (is_early_for_slowest)
        report(chip, is_read, when, false);
    return true;
}

void lcd_judge_power_on(lcd_host *host, lcd_ps when, lcd_ps wait)
{
    const lcd_ps waited = when + host->powered_for;
    const lcd_verdict verdict = lcd_judge(host, waited - wait);

    if (verdict == LCD_INCONCLUSIVE)
        lcd_report_inconclusive(host, when, "the wait after power-on", waited, wait);

    lcd_finding *first =
        verdict == LCD_VIOLATED ? lcd_begin_finding(host, "init.power_on", when) : NULL;
    if (!first)
        return;
    lcd_write(first->message, "the first write came %s after power-on; the module needs %s",
              lcd_duration(waited).text, lcd_duration(wait).text);
    lcd_write(
        first->fix,
        "wait %s before the first write, or give --powered-for if the module is on before time 0",
        lcd_wait_words(host, wait - host->powered_for).text);
    lcd_announce(host, first);
}
