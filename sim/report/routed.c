#include "report/routed.h"

#include <inttypes.h>

#include "base/units.h"

const lcd_timing *rtl_timing_of(const struct routed_comparison *comparison,
                                const lcd_timing *routed)
{
    const lcd_timing *timing;

    for (size_t i = 0; (timing = lcd_timing_at(comparison->rtl, i)); i++)
        if (timing->measured && same(timing->symbol, routed->symbol))
            return timing;
    return NULL;
}

const char *signed_slack(const lcd_timing *timing)
{
    return timing ? format("%s%s", lcd_slack(timing) > 0 ? "+" : "", time_text(lcd_slack(timing)))
                  : "none";
}

static const char *racer_text(const struct source_line *racer)
{
    return racer->file ? format("%s (%s)", racer->signal, source_location(racer)) : racer->signal;
}

const char *racers_text(const struct reported_glitch *glitch)
{
    const char *first = racer_text(&glitch->racers[0]), *second = racer_text(&glitch->racers[1]);

    return same(first, second) ? format("%s reaches the pin by two paths", first)
                               : format("%s races %s", first, second);
}

const char *glitch_text(const struct reported_glitch *glitch)
{
    const char *widest = time_text(glitch->widest);

    return format("%s: %" PRIu64 " pulse%s of %s%s, first at %s: %s", glitch->pin, glitch->count,
                  plural(glitch->count),
                  glitch->narrowest == glitch->widest
                      ? widest
                      : format("%s to %s", time_text(glitch->narrowest), widest),
                  glitch->reaches_module ? "" : " (kept from the module)",
                  instant_text(glitch->first_at), racers_text(glitch));
}

const char *comparison_text(const struct transfer_comparison *transfers)
{
    const char *rest = transfers->unmatched
                           ? format("; %" PRIu64 " more came after one of the runs had ended",
                                    transfers->unmatched)
                           : "";

    if (transfers->different == 0)
        return format("no transfer differs from the RTL run's (%" PRIu64 " compared%s)",
                      transfers->alike, rest);
    return format("%" PRIu64 " transfer%s from the RTL run's (%" PRIu64 " alike%s)",
                  transfers->different, transfers->different == 1 ? " differs" : "s differ",
                  transfers->alike, rest);
}

const char *transfer_difference_text(const struct transfer_difference *difference)
{
    const char *at = instant_text(difference->at);

    if (!difference->rtl)
        return format("at %s, only routed: %s", at, difference->routed);
    if (!difference->routed)
        return format("at %s, only in the RTL: %s", at, difference->rtl);
    return format("at %s, routed: %s; in the RTL: %s", at, difference->routed, difference->rtl);
}
