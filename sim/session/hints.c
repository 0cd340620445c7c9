#include "session/hints.h"

#include "base/pins.h"
#include "base/process.h"

enum { OPENING_SAMPLES = 8192 };

/* The first steps of a run. */
struct opening {
    lcd_sample samples[OPENING_SAMPLES];
    size_t count;
    lcd_ps first_transfer; /* when it began; LCD_NEVER if there was none */
    const struct session *session;
};

static void keep_steps(void *context, const struct pin_step *steps, size_t count)
{
    struct opening *opening = context;

    for (size_t i = 0; i < count && opening->count < OPENING_SAMPLES; i++)
        opening->samples[opening->count++] = (lcd_sample){steps[i].time, steps[i].master};
}

static void note_transfer(void *context, const lcd_transfer *transfer)
{
    struct opening *opening = context;

    if (opening->first_transfer == LCD_NEVER)
        opening->first_transfer = transfer->start;
}

static void judge_bit_order(void *context, lcd_ps end)
{
    const struct opening *opening = context;
    const struct session *session = opening->session;
    const lcd_traffic traffic = {.samples = opening->samples, .count = opening->count};

    (void)end;
    if (opening->first_transfer != LCD_NEVER)
        lcd_judge_bit_order(session->checker, &session->config, &traffic, opening->first_transfer);
}

static const char *inverting_flags(const lcd_config *config, lcd_pin_set pins)
{
    strings flags = {0};

    EACH_PORT (port, config) {
        const char *name = config->pin_names[port->first];

        if (name && pins & port->pins)
            ADD(flags, "--pin",
                *name == '!' ? format("%s=%s", port->name, name + 1)
                             : format("%s=!%s", port->name, name));
    }
    return shell_words(flags);
}

static void add_hint(void *context, struct result *result)
{
    const struct opening *opening = context;
    const lcd_traffic traffic = {.samples = opening->samples,
                                 .count = opening->count,
                                 .expected = result->job->expected_screen.dots};
    lcd_hint hint;

    if (opening->count == 0 || (result_passed(result) && result_count(result, LCD_WARNING) == 0))
        return;

    /* These findings already say what is wrong with the wiring. */
    if (session_finding(opening->session, "bus.selects") ||
        session_finding(opening->session, "bus.reversed"))
        return;

    const bool shows_later =
        opening->count == OPENING_SAMPLES && lcd_glass_has_changed(result->checker);

    if (lcd_find_hint(result->config, &traffic, shows_later, &hint))
        PUSH(result->remarks, format("hint: %s%s%s", hint.text, hint.inverted ? " " : "",
                                     inverting_flags(result->config, hint.inverted)));
}

void listen_for_hints(struct session *session)
{
    struct opening *opening = NEW(struct opening);

    opening->session = session;
    opening->first_transfer = LCD_NEVER;
    session_listen(session, (struct listener){.context = opening,
                                              .transfer = note_transfer,
                                              .record_steps = keep_steps,
                                              .finish = judge_bit_order,
                                              .publish = add_hint});
}
