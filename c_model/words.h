/* The pieces of a message. Each is returned by value, so it can stand in an argument list. */
#ifndef LCD_WORDS_H
#define LCD_WORDS_H

#include "lcdcosim.h"

#include <stdarg.h>

#define LCD_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define LCD_PRINTF(at) __attribute__((format(printf, at, (at) + 1)))

typedef struct {
    char text[LCD_TEXT_SIZE];
} lcd_words;

/* In any letter case. NULL equals nothing. */
bool lcd_same_name(const char *a, const char *b);

/* These cut text that is too long between characters. */
void lcd_write(char text[LCD_TEXT_SIZE], const char *format, ...) LCD_PRINTF(2);
void lcd_append(char text[LCD_TEXT_SIZE], const char *format, ...) LCD_PRINTF(2);
void lcd_format_at(char text[LCD_TEXT_SIZE], size_t at, const char *format, va_list arguments);
void lcd_copy(char *text, size_t size, const char *source);

/* "52.6 us". Rounds towards zero, so that a near miss never reads as the limit itself. */
lcd_words lcd_duration(lcd_ps duration);
/* "50 MHz" */
lcd_words lcd_frequency(int64_t hz);
/* "1 clock", "3 clocks" */
lcd_words lcd_counted(uint64_t count, const char *noun);
/* "23 clocks at 50 MHz", or "450 ns" with no clock. Rounds up. */
lcd_words lcd_at_least(const lcd_checker *checker, lcd_ps duration);
/* "52.6 us (2630 clocks at 50 MHz)". Rounds up. */
lcd_words lcd_wait(const lcd_checker *checker, lcd_ps duration);
/* In the user's clocks, rounded up and to the nearest; 0 with no clock. */
int64_t lcd_clocks_needed(const lcd_checker *checker, lcd_ps duration);
int64_t lcd_nearest_clocks(const lcd_checker *checker, lcd_ps duration);

/* For a message: "RS (lcd_rs) and R/W (lcd_rw)". */
lcd_words lcd_pin_labels(const lcd_checker *checker, uint32_t pins);
/* For a fix: "lcd_rs and lcd_rw". */
lcd_words lcd_pin_names(const lcd_checker *checker, uint32_t pins);
/* "chip 2", "chips 1 and 2", or "the chip" on a module that has one. */
lcd_words lcd_chip_names(const lcd_checker *checker, unsigned chips);

/* Puts "chips 1 and 2" at `at`, with no terminator, and returns its end. */
char *lcd_put_chips(char *at, unsigned chips);

/* What goes before an item of a list, given the items (one bit each) that follow it. */
const char *lcd_separator(bool is_first, uint32_t later_items);

#endif
