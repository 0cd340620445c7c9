/* The input filter of an open-drain bus. It holds each move of a line back until the line has kept
 * its new level for long enough, and then passes it on with the time at which it really happened.
 *
 *     line     ^^^^^|_|^^^^^^^^|______________
 *     passed   ^^^^^^^^^^^^^^^^|______________   known only `width` after the edge */
#ifndef LCD_BUS_SPIKE_FILTER_H
#define LCD_BUS_SPIKE_FILTER_H

#include "bus/decoder.h"

enum { LCD_FILTERED_LINES = 2 };

typedef struct {
    lcd_pin_set lines[LCD_FILTERED_LINES];
    lcd_ps moved_at[LCD_FILTERED_LINES]; /* of each line that is held back */
    lcd_pins passed, latest;
} lcd_spike_filter;

/* A pulse that ended before it was passed on. */
typedef struct {
    lcd_pin_set pins; /* empty if there was none */
    lcd_ps width;
} lcd_spike;

/* The lines whose moves are held back. */
static inline lcd_pin_set lcd_filter_held(const lcd_spike_filter *filter)
{
    return lcd_differing(&filter->passed, &filter->latest);
}

/* Moves the oldest change that is held back into `passed`, if it came no later than `until`.
 * Returns its time, or LCD_NEVER if there is none. */
lcd_ps lcd_filter_pass(lcd_spike_filter *filter, lcd_ps until);

/* Takes the pins at `now`. Call it after all that is old enough has been passed on. */
lcd_spike lcd_filter_take(lcd_spike_filter *filter, const lcd_pins *pins, lcd_ps now);

#endif
