#include "session/first_steps.h"

#include "base/pins.h"

/* The edges of a whole number of words of 8, 9 or 24 bits. So the words stay in step even if the
 * select is the wrong way up, and the stretch was data. */
enum { DROPPED_EDGES = 144 };

void first_steps_start(struct first_steps *steps, const lcd_config *config)
{
    const lcd_bus *bus = bus_of(config);

    if (bus->kind != LCD_SERIAL)
        return;
    steps->clock = pins_with_role(config, LCD_ROLE_CLOCK);
    steps->selects = pins_with_role(config, LCD_ROLE_SELECT) & ~config->absent & ~config->tied;
    steps->selects_at_rest = steps->selects & bus->active_low;
}

bool first_steps_add(struct first_steps *steps, lcd_sample sample)
{
    if (steps->count == OPENING_SAMPLES)
        return false;

    const bool is_idle =
        steps->selects && steps->count > 0 &&
        (sample.pins.level & steps->selects) == steps->selects_at_rest &&
        changed_pins(sample.pins, steps->samples[steps->count - 1].pins) == steps->clock;

    steps->samples[steps->count++] = sample;
    steps->idle = is_idle ? steps->idle + 1 : 0;
    if (steps->idle == (size_t)2 * DROPPED_EDGES) {
        steps->idle -= DROPPED_EDGES;
        steps->count -= DROPPED_EDGES;
    }
    return true;
}
