#include "base/units.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/refuse.h"
#include "base/text.h"
#include "base/value.h"

struct unit {
    const char *names; /* in lower case */
    int scale;
};

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static int scan_exponent(const char **text)
{
    const char *at = *text;

    if ((*at != 'e' && *at != 'E') || !is_digit(at[1 + (at[1] == '-' || at[1] == '+')]))
        return 0;

    char *end;
    const long exponent = strtol(at + 1, &end, 10);

    *text = end;
    return exponent > 999 ? 999 : exponent < -999 ? -999 : (int)exponent;
}

bool scan_decimal(const char **text, char point, int scale, int64_t *value)
{
    const bool negative = **text == '-';
    const char *at = *text + (negative || **text == '+');
    bool any = false, fraction = false;
    int64_t digits = 0;

    for (; is_digit(*at) || (*at == '_' && any) || (*at == point && !fraction); at++) {
        if (!is_digit(*at)) {
            fraction |= *at == point;
            continue;
        }
        any = true;
        if (digits < INT64_MAX / 10 - 1) {
            digits = digits * 10 + (*at - '0');
            scale -= fraction;
        } else {
            scale += !fraction;
        }
    }
    if (!any)
        return false;
    for (scale += scan_exponent(&at); scale > 0 && digits; scale--)
        if (__builtin_mul_overflow(digits, 10, &digits))
            return false;
    for (; scale < 0 && digits; scale++)
        digits = scale == -1 ? (digits + 5) / 10 : digits / 10;
    *value = negative ? -digits : digits;
    *text = at;
    return true;
}

/* A comma may mark decimals, as in "1,5 ms". But "1,500 ms" could be either of two numbers, and is
 * refused. */
static char decimal_point_in(const char *location, const char *text)
{
    const char *comma = strchr(text, ',');

    if (comma && strspn(comma + 1, "0123456789") == 3)
        refuse_at(location,
                  "the comma in '%s' could mark decimals or thousands\n"
                  "  use a point for decimals, and nothing between thousands",
                  text);
    return comma ? ',' : '.';
}

static bool scan_quantity(const char *location, const char *text, const struct unit *units,
                          int64_t *value)
{
    const char *number = trimmed(text), *end = number;
    const char point = decimal_point_in(location, number);

    if (!scan_decimal(&end, point, -30, value))
        return false;
    if (starts_with(end, "\xC2\xA0"))
        end += 2;

    const char *name = *end ? lower_case(trimmed(end)) : "none";

    for (; units->names; units++)
        if (is_one_of(name, units->names))
            return scan_decimal(&number, point, units->scale, value);
    return false;
}

lcd_ps parse_time(const char *location, const char *text)
{
    static const struct unit units[] = {{"ps", 0},      {"ns nsec", 3}, {"us µs μs usec", 6},
                                        {"ms msec", 9}, {"s sec", 12},  {0}};
    int64_t time = 0;

    if (same(trimmed(text), "0"))
        return 0;
    if (!scan_quantity(location, text, units, &time) || time < 0 || time > LCD_TIME_MAX)
        refuse_at(location,
                  "'%s' is not a time from 0 to 1000000 s\n"
                  "  write a number and one of ps, ns, us, ms, s: 200ms",
                  text);
    return time;
}

int64_t parse_rate(const char *location, const char *text)
{
    static const struct unit units[] = {
        {"hz none", 0}, {"khz k", 3}, {"mhz m", 6}, {"ghz g", 9}, {0}};
    int64_t hz = 0;

    if (!scan_quantity(location, text, units, &hz) || hz < 1 || hz > INT64_C(100000000000))
        refuse_at(location,
                  "'%s' is not a frequency from 1 Hz to 100 GHz\n"
                  "  write a number and one of Hz, kHz, MHz, GHz: 50MHz",
                  text);
    if (hz < 1000 && !strpbrk(text, "zZkK"))
        refuse_at(location, "'%s' has no unit\n  write %sMHz, or %sHz if you mean it", text,
                  trimmed(text), trimmed(text));
    return hz;
}

int parse_voltage(const char *location, const char *text)
{
    static const struct unit units[] = {{"v none", 3}, {"mv", 0}, {0}};
    char *plain = lower_case(text), *marker = strchr(plain, 'v');
    int64_t millivolts = 0;

    if (marker && is_digit(marker[1]))
        *marker = '.';
    if (!scan_quantity(location, plain, units, &millivolts) || millivolts <= 0 ||
        millivolts > 100000)
        refuse_at(location, "'%s' is not a voltage\n  write it in volts: 3.3", text);
    return (int)millivolts;
}

int64_t parse_integer(const char *location, const char *text, int64_t min, int64_t max)
{
    struct wide_value value;

    if (scan_value(trimmed(text), &value) && !value.string && value.bits < 64) {
        const int64_t size = (int64_t)((uint64_t)value.words[1] << 32 | value.words[0]);
        const int64_t number = value.negative ? -size : size;

        if (number >= min && number <= max)
            return number;
    }
    refuse_at(location, "'%s' is not a whole number from %" PRId64 " to %" PRId64, text, min, max);
}

bool parse_boolean(const char *location, const char *text)
{
    const char *word = lower_case(trimmed(text));

    if (!is_one_of(word, "true yes on y 1 false no off n 0"))
        refuse_at(location, "'%s' is neither true nor false", text);
    return is_one_of(word, "true yes on y 1");
}

/* `names` are units that go up by thousands, starting with the unit of `amount`. The text uses
 * the largest that fits, from names[first] to names[last]. */
static const char *scaled_text(int64_t amount, const char *const *names, int first, int last)
{
    const uint64_t size = amount < 0 ? -(uint64_t)amount : (uint64_t)amount;
    uint64_t per_unit = 1;
    int index = 0;

    for (; index < first || (index < last && size / per_unit >= 1000); index++)
        per_unit *= 1000;

    const uint64_t thousandths = index ? (size + per_unit / 2000) / (per_unit / 1000) : size * 1000;
    char *number = format("%s%" PRIu64 ".%03" PRIu64, amount < 0 ? "-" : "", thousandths / 1000,
                          thousandths % 1000);
    size_t length = strlen(number);

    while (number[length - 1] == '0')
        length--;
    return format("%.*s %s", (int)(length - (number[length - 1] == '.')), number, names[index]);
}

const char *time_text(lcd_ps time)
{
    static const char *const names[] = {"ps", "ns", "us", "ms", "s"};

    return scaled_text(time, names, 1, 4);
}

const char *instant_text(lcd_ps time)
{
    const int64_t us = time / LCD_US + (time % LCD_US >= LCD_US / 2);

    if (time < LCD_S || us % 1000 == 0)
        return time_text(time);

    char *number = format("%" PRId64 ".%06" PRId64, us / 1000000, us % 1000000);
    size_t length = strlen(number);

    while (number[length - 1] == '0')
        length--;
    return format("%.*s s", (int)length, number);
}

const char *rate_text(int64_t hz)
{
    static const char *const names[] = {"Hz", "kHz", "MHz", "GHz"};

    return scaled_text(hz, names, 0, 3);
}
