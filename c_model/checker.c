/* A run: its steps, its transfers and the rules that judge its end. */
#include "checker.h"

#include <inttypes.h>

lcd_status lcd_step(lcd_checker *checker, lcd_ps now, lcd_pins master, lcd_pins *module)
{
    if (checker->is_finished)
        return LCD_ERR_FINISHED;
    if (now <= checker->now && checker->now >= 0)
        return LCD_ERR_TIME_ORDER;
    if (!lcd_is_time(now))
        return LCD_ERR_RANGE;

    const uint32_t driven = master.driven & checker->wired;
    const lcd_pins pins = {
        .level = (master.level & driven & ~master.unknown) | checker->fixed.level,
        .driven = driven | checker->fixed.driven,
        .unknown = master.unknown & driven,
    };
    checker->now = now;
    checker->wiring->front_end->step(checker, checker->bus, &pins);
    if (module)
        *module = checker->drive;
    return LCD_OK;
}

lcd_ps lcd_next_change(const lcd_checker *checker)
{
    return checker->next_change;
}

lcd_pins lcd_next_drive(const lcd_checker *checker)
{
    if (checker->next_change == LCD_NEVER)
        return checker->drive;
    return checker->wiring->front_end->drive_at(checker, checker->bus, checker->next_change);
}

const lcd_state *lcd_state_of(const lcd_checker *checker)
{
    return &checker->state;
}

const lcd_port *lcd_port_of(const lcd_checker *checker, uint32_t pins)
{
    const lcd_port *port = checker->wiring->ports;

    while (!(lcd_port_pins(port) & pins))
        port = port[1].name ? port + 1 : checker->wiring->inner_ports;
    return port;
}

void lcd_deliver(lcd_checker *checker, const lcd_transfer *transfer)
{
    const lcd_observer *observer = &checker->config.observer;
    lcd_state *state = &checker->state;

    state->transfers++;
    if (transfer->access == LCD_READ_STATUS) {
        state->status_reads++;
        lcd_cover(checker, COVER_STATUS_READ);
        if (checker->polling.count++ == 0)
            checker->polling.first = transfer->start;
        checker->polling.last = transfer->end;
    } else {
        state->last_work = transfer->end;
        checker->polling.count = 0;
    }
    if (transfer->access == LCD_WRITE_DATA) {
        state->data_writes++;
        checker->lost_writes += transfer->lost;
    }
    if (transfer->access == LCD_READ_DATA && !transfer->lost)
        lcd_cover(checker, COVER_DATA_READ);
    lcd_attach_transfer(&checker->findings, transfer);
    if (observer->transfer)
        observer->transfer(observer->context, transfer);
}

static void report_no_transfers(lcd_checker *checker)
{
    lcd_finding *finding = lcd_breach_once(checker, RULE_NO_TRANSFERS, checker->now);

    if (finding) {
        checker->wiring->front_end->explain_silence(checker, checker->bus, finding);
        lcd_announce(checker, finding);
    }
}

/* The reads must span the last second, to within their own spacing. */
static bool is_stuck_polling(const lcd_checker *checker)
{
    const lcd_polling *polling = &checker->polling;
    const lcd_ps second_ago = checker->now - LCD_S;

    if (polling->count < 2 || lcd_later(checker->state.last_work, 0) > second_ago ||
        checker->state.busy_until > polling->last || checker->chips[0]->in_reset)
        return false;

    const lcd_ps leeway = 2 * (polling->last - polling->first) / (lcd_ps)(polling->count - 1);
    return polling->first <= second_ago + leeway && polling->last > second_ago &&
           polling->last >= checker->now - lcd_later(leeway, LCD_S / 10);
}

static void judge_polling(lcd_checker *checker)
{
    const lcd_polling *polling = &checker->polling;
    lcd_finding *finding = is_stuck_polling(checker)
                               ? lcd_breach_once(checker, RULE_STUCK_POLLING, polling->first)
                               : NULL;

    if (!finding)
        return;
    lcd_write(finding->message,
              "the run ends in %s of status reads (%" PRIu64
              " of them) and nothing else, with the chip ready",
              lcd_duration(checker->now - polling->first).text, polling->count);
    lcd_describe(&checker->findings.last_transfer, finding->during);
    lcd_write(finding->fix,
              "release %s, sample %s at least %s into the pulse of %s and before it ends, and go "
              "on when it is 0",
              lcd_pin_names(checker, LCD_DB_MASK).text, checker->model->chip->busy_bit,
              lcd_at_least(checker, checker->tallies[INTERVAL_READ_ACCESS].timing.limit).text,
              lcd_pin_names(checker, checker->pins & LCD_STROBE_PINS).text);
    lcd_announce(checker, finding);
}

static void report_blank(lcd_checker *checker)
{
    const lcd_severity severity = checker->config.blank_is_error ? LCD_ERROR : LCD_WARNING;
    lcd_finding *finding =
        &lcd_breach(checker, RULE_DISPLAY_BLANK, severity, checker->now)->finding;
    const uint64_t writes = checker->state.data_writes;

    lcd_write(finding->message, "the glass stayed blank: ");
    if (writes == 0) {
        lcd_append(finding->message, "%s came, but no data was written",
                   lcd_counted(checker->state.transfers, "transfer").text);
        lcd_write(finding->fix, "after the start-up, write data with %s %s",
                  lcd_pin_names(checker, LCD_BIT(LCD_RS)).text,
                  checker->model->chip->data_is_rs_low ? "low" : "high");
    } else if (checker->lost_writes == writes) {
        lcd_append(finding->message, "the chip lost every data write");
        lcd_write(finding->fix, "mend the finding that says why the writes were lost");
    } else {
        checker->model->chip->explain_blank(checker, finding);
    }
    lcd_explain_obstacle(checker, finding);
    lcd_announce(checker, finding);
}

lcd_status lcd_finish(lcd_checker *checker, lcd_ps end)
{
    if (checker->is_finished)
        return LCD_ERR_FINISHED;
    if (end < checker->now && checker->now >= 0)
        return LCD_ERR_TIME_ORDER;
    if (!lcd_is_time(end))
        return LCD_ERR_RANGE;

    checker->now = end;
    checker->is_finished = true;
    for (int i = 0; i < checker->model->chip_count && checker->model->chip->catch_up; i++)
        checker->model->chip->catch_up(checker->chips[i]);
    lcd_attach_transfer(&checker->findings, NULL);
    if (checker->state.transfers == 0) {
        report_no_transfers(checker);
        /* A waived rule must not hide the failures that it would have explained. */
        if (!checker->findings.waived[RULE_NO_TRANSFERS])
            lcd_close_findings(&checker->findings);
        return LCD_OK;
    }
    judge_polling(checker);
    checker->model->chip->finish(checker);
    /* Nobody knows what the glass showed as a mid-stream recording began. */
    if (!checker->glass_has_changed && !checker->config.mid_stream)
        report_blank(checker);
    return LCD_OK;
}
