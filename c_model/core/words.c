#include "core/words.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int lower(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool lcd_same_name(const char *a, const char *b)
{
    if (!a || !b)
        return false;
    while (*a && lower(*a) == lower(*b)) {
        a++;
        b++;
    }
    return !*a && !*b;
}

bool lcd_is_listed(const char *word, const char *list)
{
    for (const char *at = list; word && at && *at; at += *at == ' ') {
        const size_t length = strcspn(at, " ");
        size_t same = 0;

        while (same < length && lower(at[same]) == lower(word[same]))
            same++;
        if (same == length && !word[length])
            return true;
        at += length;
    }
    return false;
}

/* Moves `text` past the digits, which may have underscores among them. */
static bool read_digits(const char **text, uint32_t base, uint32_t *value)
{
    static const char digits[] = "0123456789abcdef";
    const char *start = *text, *digit;
    uint64_t sum = 0;

    for (; (digit = memchr(digits, lower(**text), base)) || (**text == '_' && *text > start);
         ++*text) {
        sum = digit ? sum * base + (uint64_t)(digit - digits) : sum;
        if (sum > UINT32_MAX)
            return false;
    }
    *value = (uint32_t)sum;
    return *text > start;
}

/* 0 if the letter names none. */
static uint32_t base_named(char letter)
{
    switch (lower(letter)) {
    case 'b':
        return 2;
    case 'o':
        return 8;
    case 'd':
        return 10;
    case 'h':
    case 'x':
        return 16;
    default:
        return 0;
    }
}

bool lcd_read_number(const char *text, lcd_number *number)
{
    const char *at = text + strspn(text, " \t");
    uint32_t base = 10;

    *number = (lcd_number){0};
    if (at[strspn(at, "0123456789")] == '\'') {
        if (*at != '\'' && !read_digits(&at, 10, &number->width))
            return false;
        base = base_named(at[1]);
        if (!base)
            return false;
        at += 2;
    } else if (at[0] == '0' && base_named(at[1])) {
        base = base_named(at[1]);
        at += 2;
    } else {
        number->is_plain_decimal = true;
    }
    return read_digits(&at, base, &number->value) && !at[strspn(at, " \t")];
}

void lcd_copy(char *text, size_t size, const char *source)
{
    size_t length = 0;

    while (length < size - 1 && source[length])
        length++;
    while (length > 0 && (source[length] & 0xC0) == 0x80)
        length--;
    memcpy(text, source, length);
    text[length] = '\0';
}

void lcd_format_at(char text[LCD_TEXT_SIZE], size_t at, const char *format, va_list arguments)
{
    char longer[LCD_TEXT_SIZE + 1];

    vsnprintf(longer, sizeof longer, format, arguments);
    lcd_copy(text + at, LCD_TEXT_SIZE - at, longer);
}

void lcd_write(char text[LCD_TEXT_SIZE], const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    lcd_format_at(text, 0, format, arguments);
    va_end(arguments);
}

void lcd_append(char text[LCD_TEXT_SIZE], const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    lcd_format_at(text, strlen(text), format, arguments);
    va_end(arguments);
}

static lcd_words with_unit(int64_t thousandths, const char *unit)
{
    const int64_t size = llabs(thousandths);
    lcd_words words;

    lcd_write(words.text, "%s%" PRId64 ".%03" PRId64, thousandths < 0 ? "-" : "", size / 1000,
              size % 1000);
    char *end = words.text + strlen(words.text) - 1;
    while (*end == '0')
        *end-- = '\0';
    if (*end == '.')
        *end = '\0';
    lcd_append(words.text, " %s", unit);
    return words;
}

typedef struct {
    lcd_ps below, last_digit;
    const char *name;
} time_unit;

static const time_unit *unit_for(lcd_ps duration)
{
    /* Datasheets give bus cycles of up to 1200 in nanoseconds. */
    static const time_unit units[] = {{2 * LCD_US, 1, "ns"},
                                      {LCD_MS, LCD_NS, "us"},
                                      {LCD_S, LCD_US, "ms"},
                                      {LCD_NEVER, LCD_MS, "s"}};
    const time_unit *unit = units;

    while (duration >= unit->below || duration <= -unit->below)
        unit++;
    return unit;
}

lcd_words lcd_duration(lcd_ps duration)
{
    const time_unit *unit = unit_for(duration);

    return with_unit(duration / unit->last_digit, unit->name);
}

lcd_words lcd_duration_rounded_up(lcd_ps duration)
{
    return lcd_duration(duration + unit_for(duration)->last_digit - 1);
}

lcd_words lcd_instant(lcd_ps time)
{
    lcd_words words = lcd_duration(time);

    if (time >= LCD_S && time % LCD_MS >= LCD_US)
        lcd_write(words.text, "%" PRId64 ".%06" PRId64 " s", time / LCD_S, time % LCD_S / LCD_US);
    return words;
}

lcd_words lcd_frequency(int64_t hz)
{
    if (hz >= 1000000)
        return with_unit(hz / 1000, "MHz");
    return hz >= 1000 ? with_unit(hz, "kHz") : with_unit(hz * 1000, "Hz");
}

lcd_words lcd_counted(uint64_t count, const char *noun)
{
    lcd_words words;

    lcd_write(words.text, "%" PRIu64 " %s%s", count, noun, count == 1 ? "" : "s");
    return words;
}

/* (duration * hz + bias) / LCD_S, in parts that cannot overflow. */
static int64_t clocks_in(lcd_ps duration, int64_t hz, int64_t bias)
{
    const int64_t millionths =
        duration % LCD_S / LCD_US * hz + (duration % LCD_US * hz + bias) / LCD_US;

    return duration / LCD_S * hz + millionths / (LCD_S / LCD_US);
}

int64_t lcd_nearest_clocks(int64_t hz, lcd_ps duration)
{
    return clocks_in(duration, hz, LCD_S / 2);
}

int64_t lcd_clocks_needed(int64_t hz, lcd_ps duration)
{
    return clocks_in(duration, hz, LCD_S - 1);
}

const char *lcd_separator(bool is_first, uint64_t later_items)
{
    if (is_first)
        return "";
    return later_items ? ", " : " and ";
}
