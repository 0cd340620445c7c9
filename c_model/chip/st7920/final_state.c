/* The rules that judge an ST7920's final picture. */
#include <string.h>

#include "chip/st7920/st7920.h"

/* Where the lines that are not scanned start in each RAM. */
enum {
    HIDDEN_TEXT = DDRAM + SCANNED_LINES / CELL_HEIGHT * LINE_BYTES,
    HIDDEN_DOTS = GDRAM + SCANNED_LINES * LINE_BYTES
};

/* How many bytes, from `first` up to `end`, are not `blank`. */
static uint64_t count_marks(const st7920 *self, int first, int end, uint8_t blank)
{
    uint64_t count = 0;

    for (int index = first; index < end; index++)
        count += self->memory[index] != blank;
    return count;
}

static bool hides_graphics(const st7920 *self)
{
    return !self->view.has_graphics && count_marks(self, GDRAM, CGRAM, 0) > 0;
}

/* Appends what is switched off and writes the cure. Returns the time of the instruction at fault.
 */
static lcd_ps explain_off(const st7920 *self, lcd_finding *finding)
{
    const unsigned basic = st7920_is_four_bit(self) ? 0x20 : 0x30;

    if (lcd_st7920_is_lit(&self->chip)) {
        lcd_append(finding->message, "GDRAM holds a picture, but the graphics are off");
        lcd_write(finding->fix, "send 0x%02X and then 0x%02X (graphics on)", basic + 4, basic + 6);
        return self->registers.function_set_at;
    }
    if (self->view.in_standby) {
        lcd_append(finding->message, "the chip is in standby");
        lcd_write(finding->fix, "0x01 clears only in the basic set: send 0x%02X first", basic);
    } else {
        lcd_append(finding->message, "the display is off");
        lcd_write(finding->fix, "send 0x%02X (basic set), and then 0x0C (display on)", basic);
    }
    return self->registers.switched_at;
}

static bool is_off(const st7920 *self)
{
    return !lcd_st7920_is_lit(&self->chip) || hides_graphics(self);
}

static void judge_off(lcd_host *host, const st7920 *self)
{
    lcd_finding *finding = is_off(self) ? lcd_begin_finding(host, "display.off", host->now) : NULL;

    if (!finding)
        return;
    lcd_write(finding->message, "at the end ");
    finding->made_at = explain_off(self, finding);
    lcd_explain_obstacle(host, finding);
    lcd_announce(host, finding);
}

static void judge_off_glass(lcd_host *host, const st7920 *self)
{
    const uint64_t dots = count_marks(self, HIDDEN_DOTS, CGRAM, 0);
    const uint64_t text = count_marks(self, HIDDEN_TEXT, GDRAM, ' ');

    if (self->has_scrolled || host->mid_stream || (!dots && !text))
        return;

    lcd_finding *finding = lcd_begin_finding_as(host, "display.off_glass",
                                                dots ? LCD_USUAL_SEVERITY : LCD_NOTE, host->now);
    if (!finding)
        return;
    finding->made_at = dots ? self->hidden_dots_at : self->hidden_text_at;
    if (dots) {
        lcd_write(
            finding->message,
            "GDRAM holds %s of dots at vertical addresses 32 to 63, which only a scroll shows",
            lcd_counted(dots, "byte").text);
    } else {
        lcd_write(finding->message,
                  "DDRAM holds %s at addresses 0xA0 to 0xBF, which only a scroll shows",
                  lcd_counted(text, "character").text);
        lcd_write(finding->fix, "the rows start at the instructions 0x80, 0x90, 0x88 and 0x98");
    }
    lcd_announce(host, finding);
}

static void judge_graphics(lcd_host *host, const st7920 *self)
{
    uint64_t count = 0;

    for (int address = TEXT_SIZE; self->view.has_graphics && address < (int)host->module->ram_size;
         address++)
        count += self->knowledge[lcd_st7920_index_at(&self->view, address)] == UNWRITTEN;
    if (count)
        lcd_report(host, "ram.undefined",
                   "the graphics are on, and show %s of GDRAM that nothing wrote since power-on or "
                   "the last reset",
                   lcd_counted(count, "byte").text);
}

static bool is_defined(const st7920 *self, int glyph)
{
    return !memchr(&self->knowledge[CGRAM + glyph * LINE_BYTES], UNWRITTEN, LINE_BYTES);
}

static void judge_glyphs(lcd_host *host, const st7920 *self)
{
    for (int word = 0; word < TEXT_SIZE / WORD_BYTES; word++) {
        const int glyph =
            lcd_st7920_glyph_in(self, lcd_st7920_index_at(&self->view, word * WORD_BYTES));
        lcd_finding *finding = glyph < 0 || is_defined(self, glyph)
                                   ? NULL
                                   : lcd_begin_finding(host, "ram.undefined", host->now);

        if (!finding)
            continue;
        lcd_write(finding->message,
                  "the glass shows the word 0x%04X, which is CGRAM character %d, and not all "
                  "its rows were written",
                  2U * (unsigned)glyph, glyph);
        lcd_write(finding->fix,
                  "send 0x%02X and all 32 bytes of the character; if a blank was meant, write "
                  "0x20",
                  (unsigned)(0x40 + glyph * LINE_WORDS));
        lcd_announce(host, finding);
    }
}

void lcd_st7920_finish(lcd_host *host)
{
    st7920 *self = (st7920 *)host->chips[0];

    lcd_st7920_judge_function_set(self);
    judge_off(host, self);
    judge_off_glass(host, self);
    judge_graphics(host, self);
    if (lcd_st7920_is_lit(&self->chip))
        judge_glyphs(host, self);
}

void lcd_st7920_explain_blank(const lcd_host *host, lcd_finding *finding)
{
    const st7920 *self = st7920_of(host);

    if (is_off(self)) {
        explain_off(self, finding);
        return;
    }
    lcd_append(finding->message, "the RAM behind it holds no character and no dot");
    lcd_write(finding->fix, "for text, send 0x80 in the basic set and then characters; for dots, "
                            "send 0x36, two addresses and then bytes with bits set");
}
