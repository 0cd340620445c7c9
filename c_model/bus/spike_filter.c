#include "bus/spike_filter.h"

#include "core/words.h"

static void copy_pins(lcd_pins *to, const lcd_pins *from, lcd_pin_set pins)
{
    to->level ^= (to->level ^ from->level) & pins;
    to->driven ^= (to->driven ^ from->driven) & pins;
    to->unknown ^= (to->unknown ^ from->unknown) & pins;
}

/* On an open-drain line, 1 and Z are the same level. */
static lcd_pin_set differing_levels(const lcd_pins *a, const lcd_pins *b)
{
    return ((a->level | ~a->driven) ^ (b->level | ~b->driven)) | (a->unknown ^ b->unknown);
}

lcd_ps lcd_filter_pass(lcd_spike_filter *filter, lcd_ps until)
{
    const lcd_pin_set held = lcd_filter_held(filter);
    lcd_ps oldest = LCD_NEVER;

    for (int i = 0; i < LCD_FILTERED_LINES; i++)
        if (held & filter->lines[i] && filter->moved_at[i] <= until)
            oldest = lcd_sooner(oldest, filter->moved_at[i]);
    for (int i = 0; i < LCD_FILTERED_LINES; i++)
        if (filter->moved_at[i] == oldest)
            copy_pins(&filter->passed, &filter->latest, filter->lines[i]);
    return oldest;
}

lcd_spike lcd_filter_take(lcd_spike_filter *filter, const lcd_pins *pins, lcd_ps now)
{
    const lcd_pin_set moved = differing_levels(&filter->latest, pins);
    const lcd_pin_set was_held = lcd_filter_held(filter);
    const lcd_pin_set ended = moved & differing_levels(&filter->passed, &filter->latest);
    lcd_spike spike = {0};

    for (int i = 0; i < LCD_FILTERED_LINES; i++) {
        const lcd_pin_set line = filter->lines[i];

        if (ended & line) {
            spike.pins |= line;
            spike.width = lcd_later(spike.width, now - filter->moved_at[i]);
        }
        if ((moved | ~was_held) & line)
            filter->moved_at[i] = now;
        copy_pins(&filter->latest, pins, line);
    }
    return spike;
}
