#include "run/routed_report.h"

#include <stdlib.h>
#include <string.h>

#include "base/pins.h"
#include "session/transfer_compare.h"

static struct source_line line_of(struct racer racer)
{
    const char *colon = racer.location ? strrchr(racer.location, ':') : NULL;

    if (!colon)
        return (struct source_line){.signal = racer.name};
    return (struct source_line){racer.name,
                                copy_part(racer.location, (size_t)(colon - racer.location)),
                                (int)strtol(colon + 1, NULL, 10)};
}

/* "E (lcd_e)"; NULL for a probe that is no pin of the module. */
static const char *pin_text(const lcd_config *config, int pin)
{
    if (pin >= LCD_MAX_PINS)
        return NULL;
    EACH_PORT (port, config) {
        if (!(port->pins >> pin & 1))
            continue;
        if (port->width > 1)
            return format("%s bit %d", port->label, pin - port->first);
        return config->pin_names[pin] ? format("%s (%s)", port->label, config->pin_names[pin])
                                      : port->label;
    }
    return NULL;
}

static struct reported_glitch reported_of(const lcd_config *config, const struct glitch *glitch)
{
    return (struct reported_glitch){.pin = pin_text(config, glitch->probe),
                                    .racers = {line_of(glitch->first), line_of(glitch->second)},
                                    .reaches_module = !glitch->is_runt,
                                    .count = glitch->count,
                                    .first_at = glitch->first_at,
                                    .narrowest = glitch->narrowest,
                                    .widest = glitch->widest};
}

static bool is_in_first_pulse(const struct glitch *glitch, lcd_pin_set pins, lcd_ps edge)
{
    return glitch->probe < LCD_MAX_PINS && (pins >> glitch->probe & 1) &&
           edge >= glitch->first_at && edge <= glitch->first_at + glitch->widest;
}

/* A finding describes its first violation, and so is matched with a glitch's first pulse. */
static const struct glitch *cause_of(const lcd_finding *finding, glitch_list glitches)
{
    EACH (glitch, glitches)
        if (!glitch->is_runt && finding->has_interval &&
            (is_in_first_pulse(glitch, finding->from_pins, finding->from) ||
             is_in_first_pulse(glitch, finding->to_pins, finding->to)))
            return glitch;
    return NULL;
}

static void blame(struct result *result, const lcd_finding *finding, struct reported_glitch glitch)
{
    strings lines = {0};

    PUSH(lines, format("this is a glitch on %s: %s", glitch.pin, racers_text(&glitch)));
    PUSH(result->details, (struct finding_detail){finding, lines});
    for (size_t i = 0; i < COUNT_OF(glitch.racers); i++)
        if (glitch.racers[i].file)
            result_add_source(result, finding, glitch.racers[i]);
}

static int compare_widest_first(const void *a, const void *b)
{
    const struct reported_glitch *left = a, *right = b;

    if (left->widest != right->widest)
        return left->widest < right->widest ? 1 : -1;
    return (left->first_at > right->first_at) - (left->first_at < right->first_at);
}

void report_routing(struct session *routed, const struct session *rtl, glitch_list glitches)
{
    struct routed_comparison *comparison = NEW(struct routed_comparison);
    const lcd_finding *finding;

    comparison->rtl = rtl->checker;
    comparison->transfers = compare_transfers(rtl, routed);
    EACH (glitch, glitches) {
        const struct reported_glitch reported = reported_of(&routed->config, glitch);

        if (reported.pin)
            PUSH(comparison->glitches, reported);
    }
    for (size_t i = 0; (finding = lcd_finding_at(routed->checker, i)); i++) {
        const struct glitch *cause = cause_of(finding, glitches);

        if (!cause)
            continue;
        blame(&routed->result, finding, reported_of(&routed->config, cause));
        PUSH(comparison->glitch_findings, finding);
    }
    if (comparison->glitches.count > 0)
        qsort(comparison->glitches.at, comparison->glitches.count, sizeof *comparison->glitches.at,
              compare_widest_first);
    routed->result.routed = comparison;
}
