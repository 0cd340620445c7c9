/* Stepping and finishing a checker, and the times that a chip sets in its state. */
#include "core/checker.h"

#include "core/causes.h"

__attribute__((noinline)) static void wake_chips(lcd_checker *checker)
{
    for (int i = 0; i < checker->host.module->chip_count; i++)
        checker->chip->wake(checker->host.chips[i]);
}

lcd_status lcd_step(lcd_checker *checker, lcd_ps now, lcd_pins master, lcd_pins *module)
{
    if (checker->is_finished)
        return LCD_ERR_FINISHED;
    if (now <= checker->host.now && checker->host.now >= 0)
        return LCD_ERR_TIME_ORDER;
    if (!lcd_is_time(now))
        return LCD_ERR_RANGE;

    lcd_decoder *decoder = checker->decoder;
    const lcd_pins pins = lcd_wired_pins(checker, master);

    checker->host.now = now;
    if (checker->wake_at != LCD_NEVER)
        wake_chips(checker);
    decoder->type->step(decoder, &pins);
    if (module)
        *module = decoder->drive;
    return LCD_OK;
}

bool lcd_take_steps(lcd_checker *checker, lcd_step_run *run)
{
    lcd_decoder *decoder = checker->decoder;

    run->latest = lcd_sooner(run->latest, LCD_TIME_MAX);
    if (!decoder->type->take_steps || checker->is_finished ||
        !decoder->type->take_steps(decoder, run))
        return false;
    run->module = decoder->drive;
    return true;
}

lcd_status lcd_finish(lcd_checker *checker, lcd_ps end)
{
    if (checker->is_finished)
        return LCD_ERR_FINISHED;
    if (end < checker->host.now && checker->host.now >= 0)
        return LCD_ERR_TIME_ORDER;
    if (!lcd_is_time(end))
        return LCD_ERR_RANGE;

    checker->host.now = end;
    checker->is_finished = true;
    if (checker->wake_at != LCD_NEVER)
        wake_chips(checker);
    if (checker->decoder->type->finish)
        checker->decoder->type->finish(checker->decoder);
    lcd_judge_final_state(checker);
    lcd_link_findings(checker);
    return LCD_OK;
}

lcd_ps lcd_next_change(const lcd_checker *checker)
{
    return lcd_sooner(checker->decoder->next_change, checker->wake_at);
}

lcd_pins lcd_next_drive(const lcd_checker *checker)
{
    const lcd_decoder *decoder = checker->decoder;
    const lcd_ps when = lcd_next_change(checker);

    return when == LCD_NEVER ? decoder->drive : decoder->type->drive_at(decoder, when);
}

const lcd_state *lcd_state_of(const lcd_checker *checker)
{
    return &checker->state;
}

const lcd_wait *lcd_wait_at(const lcd_checker *checker, size_t index)
{
    const lcd_wait *waits = checker->host.waits;

    return index < LCD_MAX_WAITS && waits[index].name ? &waits[index] : NULL;
}

const lcd_port *lcd_port_of(const lcd_checker *checker, lcd_pin_set pins)
{
    const lcd_wiring *wiring = checker->wiring;

    LCD_EACH (port, wiring->ports, wiring->port_count + wiring->inner_port_count)
        if (port->pins & pins)
            return port;
    return NULL;
}

void lcd_wake_at(lcd_host *host, lcd_ps when)
{
    lcd_checker_of(host)->wake_at = when;
}

void lcd_set_busy_until(lcd_host *host, lcd_ps when)
{
    lcd_checker_of(host)->state.busy_until = when;
}

void lcd_set_unsettled_until(lcd_host *host, lcd_ps when)
{
    lcd_checker_of(host)->state.unsettled_until = when;
}

void lcd_set_update_time(lcd_host *host, lcd_ps time)
{
    lcd_checker_of(host)->state.update_time = time;
}
