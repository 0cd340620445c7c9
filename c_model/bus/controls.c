#include "bus/controls.h"

#include "core/checker.h"

void lcd_controls_power_on(lcd_controls *controls, const lcd_decoder *decoder,
                           lcd_timing_check *pulse)
{
    controls->reset = lcd_decoder_pins(decoder, LCD_ROLE_RESET);
    if (decoder->target->controls_moved)
        controls->watched =
            lcd_decoder_pins(decoder, LCD_ROLE_RESET | LCD_ROLE_POWER | LCD_ROLE_MODE);
    controls->pulse = pulse;
}

void lcd_follow_reset(lcd_controls *controls, lcd_decoder *decoder, bool is_held,
                      bool is_first_level)
{
    lcd_checker *checker = decoder->checker;
    const lcd_host *host = &checker->host;

    if (is_held) {
        /* A reset pin that is active from the start is a pulse that began at power-on. Its length
         * is not measured if the recording missed power-on, or if the chip resets itself then and
         * needs no pulse. */
        const bool is_unmeasured = host->mid_stream || checker->module.board->resets_itself;
        const lcd_ps power_on = is_unmeasured ? LCD_NO_EDGE : -host->powered_for;

        controls->reset_began =
            (lcd_change){is_first_level ? power_on : host->now, controls->reset};
        controls->was_reset = true;
    } else {
        const lcd_during during = lcd_leave_transfer(&checker->findings);

        lcd_measure(checker, controls->pulse, controls->reset_began,
                    (lcd_change){host->now, controls->reset});
        checker->findings.during = during;
    }
    decoder->target->reset(decoder->target, is_held);
}

void lcd_follow_controls(lcd_decoder *decoder, const lcd_pins *pins)
{
    lcd_findings *findings = &decoder->checker->findings;

    if (!decoder->target->controls_moved)
        return;

    const lcd_during during = lcd_leave_transfer(findings);
    decoder->target->controls_moved(decoder->target, pins);
    findings->during = during;
}

void lcd_judge_reset(const lcd_controls *controls, const lcd_decoder *decoder)
{
    lcd_host *host = &decoder->checker->host;
    const lcd_pin_set pin = decoder->checker->wired & controls->reset;

    if (controls->was_reset || !pin || host->powered_for || host->start != LCD_START_COLD ||
        decoder->checker->module.board->resets_itself)
        return;

    lcd_finding *first = lcd_begin_finding(host, "init.no_reset", host->now);
    if (!first)
        return;
    lcd_write(first->message, "%s was never %s before the first transfer",
              lcd_pin_labels(host, pin).text, lcd_active_level(host, pin));
    lcd_write(first->fix, "hold %s %s for %s at the start", lcd_pin_names(host, pin).text,
              lcd_active_level(host, pin),
              lcd_wait_words(host, controls->pulse->timing.limit).text);
    lcd_announce(host, first);
}
