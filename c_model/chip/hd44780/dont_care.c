/* The bits of a write that an HD44780 does not care about, and which may therefore be X or Z. */
#include "chip/hd44780/hd44780.h"

enum { TWO_LINES = 0x08, TALL_FONT = 0x04 };

/* The highest 1 picks the instruction. An X above it reads as 0 here, and is never ignored. */
static unsigned ignored_in_instruction(uint8_t byte)
{
    if ((byte & 0xE0) == 0x20) /* 001L NF--; lcd_hd44780_judge_function_set sees to N and F */
        return 0x0F;
    if ((byte & 0xF0) == 0x10) /* 0001 SR-- */
        return 0x03;
    if ((byte & 0xFC) == 0x08) /* 0000 10CB: a display that is off has no cursor */
        return 0x03;
    return (byte & 0xFE) == 0x02 ? 0x01 : 0; /* 0000 001- */
}

static unsigned ignored_in_data(const hd44780 *self, uint8_t byte)
{
    if (self->in_cgram) /* ---D DDDD */
        return UINT8_MAX & ~GLYPH_DOTS;
    if (byte >= GLYPH_CODES)
        return 0;
    return self->view.has_tall_font ? 0x09 : 0x08; /* 0000 -GG-, or 0000 -GGG */
}

uint32_t lcd_hd44780_ignored_bits(const lcd_chip *chip, const lcd_word *word)
{
    const hd44780 *self = (const hd44780 *)chip;
    const uint8_t byte =
        (uint8_t)(self->has_first_half
                      ? (lcd_byte_of(&self->first_half) & HIGH_NIBBLE) | word->value >> 4
                      : word->value | (word->floating & LOW_NIBBLE));
    const unsigned ignored = word->rs ? ignored_in_data(self, byte) : ignored_in_instruction(byte);

    return self->has_first_half ? ignored << 4 : ignored;
}

/* In Hitachi's start-up, N (lines) and F (font) are don't-care until the last function set, so an X
 * in them is only noted here, and judged later. With two lines, F never matters. */
void lcd_hd44780_note_function_set(hd44780 *self, const lcd_word *word, bool is_half)
{
    const unsigned unknown = is_half ? word->unknown >> 4 : word->unknown;
    const bool is_open = unknown & TWO_LINES || (unknown & TALL_FONT && !self->view.has_two_lines);

    self->lines_unknown_since = is_open ? word->end : 0;
}

void lcd_hd44780_judge_function_set(hd44780 *self)
{
    lcd_host *host = self->chip.host;
    const lcd_ps when = self->lines_unknown_since;
    lcd_finding *first = when ? lcd_begin_finding(host, "bus.unknown", when) : NULL;

    self->lines_unknown_since = 0;
    if (!first)
        return;
    lcd_write(first->message,
              "an unknown level (X or Z) was latched on %s in N or F of the last function set, "
              "which choose the lines and the font",
              lcd_role_label(host, LCD_ROLE_DATA).text);
    lcd_write(first->fix, "give bits 3 and 2 of that function set: 10 is two lines of 5x8 dots");
    lcd_announce(host, first);
}
