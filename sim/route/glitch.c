#include "route/glitch.h"

#include <inttypes.h>

#include "base/pins.h"
#include "base/units.h"

static const char *racer_text(struct racer racer)
{
    return racer.location ? format("%s (%s)", racer.name, racer.location) : racer.name;
}

static const char *race_text(const struct glitch *glitch)
{
    return glitch->first.name == glitch->second.name
               ? format("%s reached it by two ways", racer_text(glitch->first))
               : format("%s raced %s", racer_text(glitch->first), racer_text(glitch->second));
}

void add_runt_findings(glitch_list glitches, const struct harness *harness,
                       const lcd_config *config, lcd_checker *checker)
{
    const struct glitch *first = NULL;
    strings others = {0};
    lcd_pin_set pins = 0;
    uint64_t count = 0;
    lcd_ps widest = 0;

    EACH_PORT (port, config)
        for (int pin = port->first; port->acts_on_edges && pin < port->first + port->width; pin++)
            pins |= LCD_BIT(pin);
    /* The list is in the order of first pulses. */
    EACH (glitch, glitches) {
        const char *pin = bit_name(harness->probed[glitch->probe]);

        if (!glitch->is_runt || !(pins >> glitch->probe & 1))
            continue;
        first = first ? first : glitch;
        if (glitch->probe == first->probe) {
            count += glitch->count;
            widest = later(widest, glitch->widest);
        } else if (!contains(others, pin)) {
            PUSH(others, pin);
        }
    }
    if (!first)
        return;

    const char *pin = bit_name(harness->probed[first->probe]);

    lcd_add_finding(checker, "design.runt", first->first_at,
                    format("once routed, %s has %" PRIu64
                           " pulse%s of %s or less, which may or may "
                           "not leave the pad; the first came when %s%s",
                           pin, count, plural(count), time_text(widest), race_text(first),
                           others.count ? format("; so has %s", listed(others)) : ""),
                    NULL, format("drive %s straight from a register", pin));
}
