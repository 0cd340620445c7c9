/* A transfer in words. Logs call this for every transfer, so it does without printf. */
#include <string.h>

#include "core/charset.h"
#include "core/words.h"

/* Leaves room for the longest argument and list of chips. */
enum { LONGEST_PHRASE = LCD_TEXT_SIZE - 100 };

/* For a literal, this comes down to a store or two. */
static inline char *put(char *at, const char *phrase)
{
    const size_t kept = lcd_min_size(strlen(phrase), LONGEST_PHRASE);

    // NOLINTNEXTLINE(bugprone-not-null-terminated-result): the caller ends the text
    return (char *)memcpy(at, phrase, kept) + kept;
}

static char *put_verb(char *at, lcd_access access)
{
    return access == LCD_WRITE_DATA      ? put(at, "write data 0x")
           : access == LCD_WRITE_COMMAND ? put(at, "write command 0x")
           : access == LCD_READ_STATUS   ? put(at, "read status 0x")
                                         : put(at, "read data 0x");
}

static char *put_decimal(char *at, int32_t number)
{
    char *end = at + 1;

    for (int32_t rest = number; rest >= 10; rest /= 10)
        end++;
    for (char *digit = end; digit > at; number /= 10)
        *--digit = (char)('0' + number % 10);
    return end;
}

char *lcd_put_chips(char *at, unsigned chips)
{
    bool is_first = true;

    if (chips && !lcd_has_several(chips))
        return put_decimal(put(at, "chip "), lcd_lowest_bit(chips) + 1);
    at = put(at, "chips ");
    for (int32_t number = 1; chips; number++, chips >>= 1) {
        if (chips & 1) {
            at = put_decimal(put(at, lcd_separator(is_first, chips >> 1)), number);
            is_first = false;
        }
    }
    return at;
}

size_t lcd_describe(const lcd_transfer *transfer, char text[LCD_TEXT_SIZE])
{
    static const char digits[] = "0123456789ABCDEF";
    char *at = put_verb(text, transfer->access);

    /* Two digits for a byte, and one more for each four bits beyond it. */
    for (int digit = lcd_divide_up(lcd_min(transfer->bits, 32), 4) - 1; digit >= 2; digit--)
        *at++ = digits[transfer->word >> 4 * digit & 0x0F];
    *at++ = digits[transfer->word >> 4 & 0x0F];
    *at++ = digits[transfer->word & 0x0F];
    if (transfer->is_character)
        at = put(lcd_put_character(put(at, " '"), (uint8_t)transfer->word), "'");
    if (transfer->meaning) {
        at = put(put(at, ", "), transfer->meaning);
        if (transfer->argument >= 0)
            at = put_decimal(put(at, " "), transfer->argument);
    }
    if (transfer->chips)
        at = put(lcd_put_chips(put(at, " ("), transfer->chips), ")");
    if (transfer->lost)
        at = put(at, ", lost");
    *at = '\0';
    return (size_t)(at - text);
}
