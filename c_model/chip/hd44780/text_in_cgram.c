/* ram.text_in_cgram. A row of a glyph has five dots, so it is under 0x20, and text is not. But a
 * design may set the three unused bits, and its rows are then letters too: a heart with 010 above
 * each row is "@J__ND@@". So the bytes must also read as words, or stop in the middle of a glyph.
 */
#include "chip/hd44780/hd44780.h"

#include <string.h>

/* Many designs leave out the eighth row, which is the cursor's. */
enum { FEWEST_ROWS = 7 };
/* How many distinct bytes make eight of them look like text. A glyph repeats its rows, and a word
 * seldom repeats as many letters. */
enum { VARIED = 4, MOST_VARIED = 6 };

typedef struct {
    int letters_and_digits, distinct;
    bool is_wordlike, has_vowel, has_triple;
    bool has_mixed_high_bits;
} spelling;

static spelling spelling_of(const char *text)
{
    spelling found = {.is_wordlike = true};

    for (const char *at = text; *at; at++) {
        const uint8_t code = (uint8_t)*at;

        found.is_wordlike &= lcd_hd44780_is_wordlike(code);
        found.letters_and_digits += lcd_hd44780_is_letter_or_digit(code);
        found.distinct += strchr(text, code) == at;
        found.has_vowel |= strchr("aeiouAEIOU", code) != NULL;
        found.has_triple |= code != ' ' && at[1] == at[0] && at[2] == at[0];
        found.has_mixed_high_bits |= ((code ^ (uint8_t)text[0]) & ~GLYPH_DOTS) != 0;
    }
    return found;
}

static bool is_text(const hd44780_glyph_log *log)
{
    const spelling found = spelling_of(log->latest.text);

    if (!found.is_wordlike || found.letters_and_digits < 2)
        return false;
    if (log->latest.count < FEWEST_ROWS)
        return true;
    if (found.has_triple)
        return false;
    if (found.has_mixed_high_bits)
        return log->follows_plain_glyph || found.has_vowel || found.distinct >= VARIED;
    return log->follows_plain_glyph || found.distinct >= MOST_VARIED;
}

void lcd_hd44780_end_glyph_rows(lcd_chip *chip)
{
    hd44780_glyph_log *log = &((hd44780 *)chip)->glyph_log;
    const hd44780_rows *rows = &log->latest;
    int bits = 0;

    for (const char *at = rows->text; *at; at++)
        bits |= *at;
    if (!(bits & ~GLYPH_DOTS))
        log->follows_plain_glyph |= bits && rows->count >= FEWEST_ROWS;
    else if (log->first_text.count == 0 && is_text(log))
        log->first_text = *rows;
    log->latest = (hd44780_rows){0};
}

void lcd_hd44780_log_glyph_row(lcd_chip *chip, uint8_t byte)
{
    hd44780 *self = (hd44780 *)chip;
    hd44780_rows *rows = &self->glyph_log.latest;

    self->glyph_log.written_slots |= (uint8_t)(1U << self->address / GLYPH_ROWS);
    if (rows->count++ == 0) {
        rows->address = self->address;
        rows->since = chip->host->now;
        rows->addressed_at = self->glyph_log.addressed_at;
    }
    if (byte)
        rows->text[rows->length++] = (char)byte;
    if (rows->count == GLYPH_ROWS)
        lcd_hd44780_end_glyph_rows(chip);
}

void lcd_hd44780_judge_cgram(lcd_chip *chip)
{
    const hd44780 *self = (const hd44780 *)chip;
    const hd44780_rows *rows = &self->glyph_log.first_text;

    lcd_hd44780_end_glyph_rows(chip);

    lcd_finding *first =
        rows->count ? lcd_begin_finding(chip->host, "ram.text_in_cgram", rows->since) : NULL;
    if (!first)
        return;
    first->made_at = rows->addressed_at;
    lcd_write(first->message, "the text \"%s\" went to CGRAM, as rows of glyph %d", rows->text,
              rows->address / GLYPH_ROWS);
    lcd_write(first->fix, "after an instruction from 0x40 to 0x7F, all data goes to CGRAM; before "
                          "the text, set a DDRAM address, such as ");
    lcd_hd44780_append_row_starts(&self->layout, first->fix);
    lcd_announce(chip->host, first);
}
