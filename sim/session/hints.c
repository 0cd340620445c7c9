#include "session/hints.h"

#include <string.h>

#include "base/pins.h"
#include "base/process.h"
#include "session/first_steps.h"

/* Enough of an opening to judge the order and the polarity of the pins. */
enum { FIRST_SAMPLES = 8192 };

struct opening {
    struct first_steps steps;
    lcd_ps first_transfer; /* when it began; LCD_NEVER if there was none */
    const struct session *session;
    bool has_lineup;
    struct lineup_result lineup;
};

static size_t first_samples(const struct opening *opening)
{
    return opening->steps.count < FIRST_SAMPLES ? opening->steps.count : FIRST_SAMPLES;
}

static void keep_steps(void *context, const struct pin_step *steps, size_t count)
{
    struct opening *opening = context;

    for (size_t i = 0; i < count && opening->steps.count < OPENING_SAMPLES; i++)
        first_steps_add(&opening->steps, (lcd_sample){steps[i].time, steps[i].master});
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
    const lcd_traffic traffic = {.samples = opening->steps.samples,
                                 .count = first_samples(opening)};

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

/* The fix of such a finding says to name another panel, so a hint would repeat it. */
static bool is_far_from_panel_size(const lcd_checker *checker)
{
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(checker, i)); i++)
        if (same(finding->rule->id, "video.size") && finding->severity == LCD_ERROR)
            return true;
    return false;
}

static bool needs_hint(const struct opening *opening)
{
    const struct result *result = &opening->session->result;

    return opening->steps.count > 0 &&
           (!result_passed(result) || result_count(result, LCD_WARNING) > 0);
}

static const struct lineup_result *lineup_of(struct opening *opening)
{
    if (!opening->has_lineup)
        opening->lineup = lineup_close(
            lineup_open(&opening->session->config, &(lcd_traffic){.samples = opening->steps.samples,
                                                                  .count = opening->steps.count}));
    opening->has_lineup = true;
    return &opening->lineup;
}

/* NULL unless the opening clearly fits other modules better. */
static const char *other_module_hint(struct opening *opening)
{
    const struct lineup_result *found = lineup_of(opening);
    const lcd_module *own = opening->session->config.module;

    /* Text that runs off the glass is far more often the design's fault. */
    if (!found->outdoes_own ||
        (found->is_own_chip && (own->rows || is_far_from_panel_size(opening->session->checker))))
        return NULL;
    return format("the traffic fits another %s: %s",
                  found->is_own_chip                              ? "glass"
                  : same(found->best.at->module->name, own->name) ? "bus"
                                                                  : "module",
                  modules_to_try(found->best, opening->session->result.job->config.bus));
}

static void add_hint(void *context, struct result *result)
{
    struct opening *opening = context;
    const lcd_traffic traffic = {.samples = opening->steps.samples,
                                 .count = first_samples(opening),
                                 .expected = result->job->expected_screen.dots};
    lcd_hint hint;

    if (!needs_hint(opening))
        return;

    /* These findings already say what is wrong with the wiring. */
    if (session_finding(opening->session, "bus.selects") ||
        session_finding(opening->session, "bus.reversed"))
        return;

    const bool shows_later =
        opening->steps.count >= FIRST_SAMPLES && lcd_glass_has_changed(result->checker);

    const char *other_module = other_module_hint(opening);

    if (lcd_find_hint(result->config, &traffic, shows_later, &hint))
        result_add_hint(result, format("hint: %s%s%s", hint.text, hint.inverted ? " " : "",
                                       inverting_flags(result->config, hint.inverted)));
    else if (other_module)
        result_add_hint(result, format("hint: %s", other_module));
}

void listen_for_hints(struct session *session)
{
    struct opening *opening = NEW(struct opening);

    opening->session = session;
    first_steps_start(&opening->steps, &session->config);
    opening->first_transfer = LCD_NEVER;
    session_listen(session, (struct listener){.context = opening,
                                              .transfer = note_transfer,
                                              .record_steps = keep_steps,
                                              .finish = judge_bit_order,
                                              .publish = add_hint});
}

static struct opening *opening_of(const struct session *session)
{
    const struct listener *listener = session->listeners.at;

    while (listener->publish != add_hint)
        listener++;
    return listener->context;
}

bool opening_makes_no_sense(const struct session *session)
{
    struct opening *opening = opening_of(session);

    return needs_hint(opening) && !session->config.mid_stream &&
           lineup_of(opening)->lacks_own_start_up;
}

void hint_at_modules(struct session *session, module_list modules)
{
    EACH (module, modules)
        if (same(module->module->name, session->config.module->name) &&
            same(module->bus->name, bus_of(&session->config)->name))
            return;
    opening_of(session)->lineup = (struct lineup_result){.best = modules, .outdoes_own = true};
}
