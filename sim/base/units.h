/* Parses and prints numbers with units, as people type and read them. */
#ifndef BASE_UNITS_H
#define BASE_UNITS_H

#include <lcdcosim/model.h>

/* Each parse_ function refuses text that it cannot read, naming `location`. */

/* "200ms", "1.5 us", "2µs", "0". Exact to the picosecond, and at most LCD_TIME_MAX. */
lcd_ps parse_time(const char *location, const char *text);
/* "50MHz", "50 mhz", "50e6", "50_000_000", in Hz: from 1 Hz to 100 GHz. */
int64_t parse_rate(const char *location, const char *text);
/* "3.3", "3.3V", "3v3", in millivolts. */
int parse_voltage(const char *location, const char *text);
/* "42", "0x2A", "0b101010", "8'h2A", within the bounds. A leading 0 does not make it octal. */
int64_t parse_integer(const char *location, const char *text, int64_t min, int64_t max);
/* true, yes, on, 1 and their opposites, in any letter case. */
bool parse_boolean(const char *location, const char *text);

/* The decimal number at *text ("-1.5e-3", with `point` for its point) times 10^scale, rounded to
 * the nearest. Moves *text past it. False if there is none or it does not fit. */
bool scan_decimal(const char **text, char point, int scale, int64_t *value);

/* "45.2 ms", "240 ns", "37.037 ns": at most three decimals. */
const char *time_text(lcd_ps time);
/* For a moment of a run. As time_text, but it keeps its microseconds past 1 s: "2.000041 s". */
const char *instant_text(lcd_ps time);
/* "50 MHz". */
const char *rate_text(int64_t hz);

static inline lcd_ps later(lcd_ps a, lcd_ps b)
{
    return a > b ? a : b;
}

static inline lcd_ps earlier(lcd_ps a, lcd_ps b)
{
    return a < b ? a : b;
}

#endif
