/* Small helpers for text, bits and times. The pieces of a message are returned by value, so that
 * they can stand in an argument list. */
#ifndef LCD_CORE_WORDS_H
#define LCD_CORE_WORDS_H

#include "lcdcosim/model.h"

#include <stdarg.h>

#define LCD_COUNT(array) (sizeof(array) / sizeof((array)[0]))
/* Points `item` at each of the first `count` elements in turn. The other two arguments are
 * evaluated at every turn. */
#define LCD_EACH(item, array, count) \
    for (__typeof__ (&*(array))(item) = (array); (item) < (array) + (count); (item)++)
#define LCD_PRINTF(at) __attribute__((format(printf, at, (at) + 1)))

/* The size of a table that a byte indexes. */
enum { LCD_BYTE_VALUES = UINT8_MAX + 1 };

/* The time of an edge that has not happened. It is so long ago that every limit since is met. */
#define LCD_NO_EDGE (-3 * LCD_TIME_MAX)

typedef struct {
    char text[LCD_TEXT_SIZE];
} lcd_words;

/* In any letter case. NULL equals nothing. */
bool lcd_same_name(const char *a, const char *b);
/* Whether it is, in any letter case, one of a list of words with spaces between them. */
bool lcd_is_listed(const char *word, const char *list);

/* Reads a whole number as C or Verilog writes it: 39, 0x27, 0b010_0111, 7'h27. Returns false if the
 * text is anything else, or the number passes 32 bits. */
typedef struct {
    uint32_t value;
    bool is_plain_decimal;
    uint32_t width; /* before Verilog's tick; otherwise 0 */
} lcd_number;

bool lcd_read_number(const char *text, lcd_number *number);

/* These cut text that is too long between characters. */
void lcd_write(char text[LCD_TEXT_SIZE], const char *format, ...) LCD_PRINTF(2);
void lcd_append(char text[LCD_TEXT_SIZE], const char *format, ...) LCD_PRINTF(2);
void lcd_format_at(char text[LCD_TEXT_SIZE], size_t at, const char *format, va_list arguments);
void lcd_copy(char *text, size_t size, const char *source);

/* "52.6 us". Rounds towards zero, so that a near miss never reads as the limit itself. */
lcd_words lcd_duration(lcd_ps duration);
/* For a time that a fix asks for. */
lcd_words lcd_duration_rounded_up(lcd_ps duration);
/* For a moment of a run, which keeps its microseconds past 1 s: "2.000041 s". */
lcd_words lcd_instant(lcd_ps time);
/* "50 MHz" */
lcd_words lcd_frequency(int64_t hz);
/* "1 clock", "3 clocks" */
lcd_words lcd_counted(uint64_t count, const char *noun);
/* In periods of a clock, rounded up and to the nearest; 0 if `hz` is 0. */
int64_t lcd_clocks_needed(int64_t hz, lcd_ps duration);
int64_t lcd_nearest_clocks(int64_t hz, lcd_ps duration);

/* Puts "chips 1 and 2" at `at`, with no terminator, and returns its end. */
char *lcd_put_chips(char *at, unsigned chips);

/* What goes before an item of a list, given the items (one bit each) that follow it. */
const char *lcd_separator(bool is_first, uint64_t later_items);

/* The number of the lowest bit that is set; 0 if none is. */
static inline int lcd_lowest_bit(uint64_t bits)
{
    return bits ? __builtin_ctzll(bits) : 0;
}

/* Clears the lowest bit that is set, and returns its number. */
static inline int lcd_take_lowest_bit(uint64_t *bits)
{
    const int bit = lcd_lowest_bit(*bits);

    *bits &= *bits - 1;
    return bit;
}

static inline bool lcd_has_several(uint64_t bits)
{
    return (bits & (bits - 1)) != 0;
}

/* The lowest `count` bits, for a count of 0 to 64. */
static inline uint64_t lcd_low_bits(int count)
{
    return count < 64 ? (UINT64_C(1) << count) - 1 : UINT64_MAX;
}

static inline int lcd_min(int a, int b)
{
    return a < b ? a : b;
}

static inline int lcd_max(int a, int b)
{
    return a > b ? a : b;
}

static inline size_t lcd_min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* For numbers that are not negative. */
static inline int lcd_divide_up(int dividend, int divisor)
{
    return (dividend + divisor - 1) / divisor;
}

/* Both ends are included. */
static inline bool lcd_is_between(int64_t value, int64_t least, int64_t most)
{
    return value >= least && value <= most;
}

static inline bool lcd_is_time(lcd_ps time)
{
    return time >= 0 && time <= LCD_TIME_MAX;
}

static inline lcd_ps lcd_later(lcd_ps a, lcd_ps b)
{
    return a > b ? a : b;
}

static inline lcd_ps lcd_sooner(lcd_ps a, lcd_ps b)
{
    return a < b ? a : b;
}

#endif
