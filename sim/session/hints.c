#include "session/hints.h"

#include "base/pins.h"
#include "base/process.h"

enum { OPENING_SAMPLES = 8192 };

/* The first steps of a run. */
struct opening {
    lcd_sample samples[OPENING_SAMPLES];
    size_t count;
    const struct session *session;
};

static void keep_step(void *context, lcd_ps now, lcd_pins master, lcd_pins module)
{
    struct opening *opening = context;

    (void)module;
    if (opening->count < OPENING_SAMPLES)
        opening->samples[opening->count++] = (lcd_sample){now, master};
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

    /* That finding already says what a hint about the selects would. */
    if (session_finding(opening->session, "bus.selects"))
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
    session_listen(session, (struct listener){
                                .context = opening, .record_step = keep_step, .publish = add_hint});
}
