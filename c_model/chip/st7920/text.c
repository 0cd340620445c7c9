/* What a word of an ST7920's DDRAM shows: two narrow characters, one wide one from the Chinese ROM,
 * or one of the four in CGRAM. */
#include "chip/kit/font.h"
#include "chip/st7920/st7920.h"
#include "core/charset.h"

enum { FIRST_NARROW_CODE = 0x02, LAST_NARROW_CODE = 0x7F, FONT_ROWS = 8 };

/* For a code that has a character which we cannot name. */
enum { NAMELESS = 0xFFFD };

static uint32_t code_point_of(uint8_t code)
{
    static const uint_least16_t symbols[] = u"  ☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";

    if (code < ' ')
        return symbols[code];
    return code < LAST_NARROW_CODE ? code : code == LAST_NARROW_CODE ? u'⌂' : NAMELESS;
}

int lcd_st7920_character_code(uint32_t code_point)
{
    for (int code = FIRST_NARROW_CODE; code <= LAST_NARROW_CODE; code++)
        if (code_point_of((uint8_t)code) == code_point)
            return code;
    return -1;
}

static unsigned value_of(const st7920 *self, int word)
{
    return (unsigned)self->memory[word] << 8 | self->memory[word + 1];
}

int lcd_st7920_glyph_in(const st7920 *self, int word)
{
    const unsigned value = value_of(self, word);

    return value < 2 * GLYPH_COUNT && value % 2 == 0 ? (int)value / 2 : -1;
}

/* ---- As dots ---- */

/* One row of an empty box, which stands for a character that we have no dots for. */
static unsigned box_dots(int width, int row)
{
    const unsigned left = 1U << (width - 2), right = 2;

    if (row == 0 || row == CELL_HEIGHT - 1)
        return 0;
    return row == 1 || row == CELL_HEIGHT - 2 ? 2 * left - right : left | right;
}

/* The font of 5x8 dots, with each row and two of the columns doubled. */
static unsigned narrow_dots(uint8_t code, int row)
{
    static const uint8_t backslash[FONT_ROWS] = {0x10, 0x08, 0x08, 0x04, 0x02, 0x02, 0x01};
    static const uint8_t tilde[FONT_ROWS] = {0x00, 0x00, 0x08, 0x15, 0x02};
    static const uint8_t columns[] = {0x02, 0x0C, 0x10, 0x60, 0x80};
    const uint8_t *glyph = code == '\\' ? backslash : code == '~' ? tilde : lcd_font_glyph(code);
    unsigned dots = 0;

    if (code_point_of(code) > '~')
        return box_dots(CELL_WIDTH, row);
    for (size_t column = 0; column < LCD_COUNT(columns); column++)
        dots |= glyph[row / 2] >> column & 1 ? columns[column] : 0U;
    return dots;
}

uint16_t lcd_st7920_text_dots(const st7920 *self, int word, int row)
{
    const int glyph = lcd_st7920_glyph_in(self, word);
    const uint8_t high = self->memory[word], low = self->memory[word + 1];

    if (high == ' ' && low == ' ')
        return 0;
    if (glyph >= 0)
        return (uint16_t)value_of(self, CGRAM + glyph * LINE_BYTES + row * WORD_BYTES);
    if (high >= FIRST_WIDE_BYTE)
        return (uint16_t)(value_of(self, word) == 0xA1A1 ? 0 : box_dots(2 * CELL_WIDTH, row));
    return (uint16_t)(narrow_dots(high, row) << CELL_WIDTH | narrow_dots(low, row));
}

bool lcd_st7920_glyph_of(const lcd_host *host, int index, lcd_glyph *glyph)
{
    const st7920 *self = st7920_of(host);

    if (index >= GLYPH_COUNT)
        return false;
    *glyph = (lcd_glyph){.width = 2 * CELL_WIDTH, .height = CELL_HEIGHT};
    for (int row = 0; row < CELL_HEIGHT; row++) {
        const int word = CGRAM + index * LINE_BYTES + row * WORD_BYTES;

        if (self->knowledge[word] == WRITTEN && self->knowledge[word + 1] == WRITTEN) {
            glyph->rows[row] = (uint16_t)value_of(self, word);
            glyph->written_rows |= 1U << row;
        }
    }
    return true;
}

/* ---- As text ---- */

char *lcd_st7920_put_word(const st7920 *self, int word, char *at)
{
    const lcd_host *host = self->chip.host;
    const int glyph = lcd_st7920_glyph_in(self, word);

    if (glyph >= 0)
        return lcd_put_character(lcd_put_character(at, (uint8_t)glyph), (uint8_t)glyph);
    if (self->memory[word] >= FIRST_WIDE_BYTE) {
        const uint32_t wide =
            host->wide_character ? host->wide_character((uint16_t)value_of(self, word)) : 0;

        return lcd_put_code_point(lcd_put_code_point(at, wide ? wide : NAMELESS),
                                  wide ? LCD_SECOND_CELL : NAMELESS);
    }
    for (int index = word; index < word + WORD_BYTES; index++)
        at = self->knowledge[index] == UNKNOWN
                 ? lcd_put_unknown_cell(at)
                 : lcd_put_code_point(at, code_point_of(self->memory[index]));
    return at;
}
