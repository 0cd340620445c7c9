/* text.control_code and text.nibbles_swapped: data that is not the characters that were meant. */
#include "chip/hd44780/hd44780.h"
#include "core/charset.h"

#include <ctype.h>
#include <string.h>

enum { BACKSPACE = 0x08, TAB = 0x09, LINE_FEED = 0x0A, FORM_FEED = 0x0C, CARRIAGE_RETURN = 0x0D };

static const struct {
    uint8_t code;
    const char *name, *remedy;
    bool starts_row;
} controls[] = {
    {LINE_FEED, "a line feed", "send the next row's address: ", true},
    {CARRIAGE_RETURN, "a carriage return", "send the row's address: ", true},
    {FORM_FEED, "a form feed", "send instruction 0x01, which clears the display", false},
    {TAB, "a tab", "write spaces; or 0x39, if the digit 9 was meant", false},
    {BACKSPACE, "a backspace",
     "send instruction 0x10, which moves the cursor left; or write 0x38, if the digit 8 was meant",
     false},
};

bool lcd_hd44780_is_letter_or_digit(uint8_t code)
{
    return code <= 'z' && isalnum(code);
}

bool lcd_hd44780_is_wordlike(uint8_t code)
{
    return lcd_hd44780_is_letter_or_digit(code) || (code && strchr(" .,:!?-+=%/'()#>", code));
}

static uint8_t swapped(uint8_t code)
{
    return (uint8_t)(code << 4 | code >> 4);
}

/* Whether the code is in an empty column of the ROM's table. In CGRAM, a byte under 0x20 is an
 * ordinary row of dots, and so no hole. */
static bool is_hole(uint8_t code, bool in_cgram)
{
    const int column = code >> 4;

    return column == 0x8 || column == 0x9 || (column == 0x1 && !in_cgram);
}

void lcd_hd44780_log_code(lcd_chip *chip, uint8_t byte)
{
    hd44780 *self = (hd44780 *)chip;
    hd44780_code_log *log = &self->code_log;
    hd44780_reading *reading = self->in_cgram ? &log->of_cgram : &log->of_ddram;

    if (!self->in_cgram && byte < GLYPH_CODES && !(log->low_codes >> byte & 1)) {
        log->low_codes |= (uint16_t)(1U << byte);
        log->low_code_at[byte] = chip->host->now;
    }
    /* Zeros pad a Verilog string. And the opening of a long run tells as much as all of it. */
    if ((byte == 0 && !self->in_cgram) || reading->count == MOST_READ)
        return;
    if (reading->count == 0)
        reading->since = chip->host->now;
    if (reading->count < SAMPLE_SIZE)
        reading->sample[reading->count] = byte;
    reading->count++;
    reading->wordlike += lcd_hd44780_is_wordlike(byte);
    reading->swapped_wordlike += lcd_hd44780_is_wordlike(swapped(byte));
    reading->has_hole |=
        is_hole(byte, self->in_cgram) && lcd_hd44780_is_letter_or_digit(swapped(byte));
}

/* ---- Exchanged halves ---- */

/* Codes 2 to 7 are glyphs, and a few katakana make letters too, so a short text must also have a
 * code that no design would send. */
static bool reads_better_swapped(const hd44780_reading *reading)
{
    enum { LONG_TEXT = 5 };
    bool has_high_code = false;

    LCD_EACH (byte, reading->sample, lcd_min_size(reading->count, SAMPLE_SIZE))
        has_high_code |= *byte > '~';
    return reading->count >= 2 && 10 * reading->swapped_wordlike >= 9 * reading->count &&
           3 * reading->wordlike <= 2 * reading->count &&
           (reading->has_hole || (has_high_code && reading->count >= LONG_TEXT));
}

static void report_swapped(lcd_host *host, const hd44780_reading *reading)
{
    lcd_finding *finding = lcd_begin_finding(host, "text.nibbles_swapped", reading->since);

    if (!finding)
        return;
    lcd_write(finding->message, "the data reads \"");
    LCD_EACH (byte, reading->sample, lcd_min_size(reading->count, SAMPLE_SIZE)) {
        const uint8_t code = swapped(*byte);

        lcd_append(finding->message, "%c", lcd_is_printable(code) ? code : '?');
    }
    lcd_append(finding->message,
               "\" if the halves of each byte are exchanged: 0x%02X came in place of 0x%02X",
               reading->sample[0], swapped(reading->sample[0]));
    lcd_announce(host, finding);
}

/* ---- Control codes ---- */

/* The codes under 0x10 that were written, though their glyphs were not. */
static unsigned undefined_codes(const hd44780 *self)
{
    const unsigned codes = self->code_log.low_codes, slots = self->glyph_log.written_slots;

    return codes & ~(slots << GLYPH_ROWS | slots) & ~1U;
}

static bool may_be_glyphs(const hd44780 *self, unsigned codes)
{
    const unsigned line_ends = 1U << LINE_FEED | 1U << CARRIAGE_RETURN;

    /* Glyphs may be left from before the run, and a design that has them seldom uses only these. */
    if (self->chip.host->start != LCD_START_COLD)
        return codes & ~line_ends;
    /* A design that sends 1 to 7 as well is sending numbers, or has forgotten its glyphs. */
    return codes & lcd_low_bits(BACKSPACE);
}

static void judge_controls(const hd44780 *self)
{
    lcd_host *host = self->chip.host;
    const unsigned stray = undefined_codes(self);

    if (may_be_glyphs(self, stray))
        return;
    for (size_t i = 0; i < LCD_COUNT(controls); i++) {
        const uint8_t code = controls[i].code;
        lcd_finding *first = stray >> code & 1 ? lcd_begin_finding(host, "text.control_code",
                                                                   self->code_log.low_code_at[code])
                                               : NULL;

        if (!first)
            continue;
        lcd_write(first->message,
                  "0x%02X, %s, was written as data; the chip has no control codes, and shows CGRAM "
                  "glyph %d for it",
                  code, controls[i].name, code % GLYPH_ROWS);
        lcd_write(first->fix, "in its place, %s", controls[i].remedy);
        if (controls[i].starts_row)
            lcd_hd44780_append_row_starts(&self->layout, first->fix);
        lcd_announce(host, first);
    }
}

void lcd_hd44780_judge_codes(const lcd_chip *chip)
{
    const hd44780 *self = (const hd44780 *)chip;
    const hd44780_code_log *log = &self->code_log;
    /* If the instructions are swapped too, the entry mode 0x06 sends all the text to CGRAM. */
    const hd44780_reading *reading = log->of_ddram.count ? &log->of_ddram : &log->of_cgram;

    /* Half a byte out of step, the codes are not the design's at all. */
    if (self->framing.is_out_of_phase)
        return;
    if (reads_better_swapped(reading))
        report_swapped(chip->host, reading);
    else if (2 * log->of_ddram.wordlike >= log->of_ddram.count)
        judge_controls(self);
}
