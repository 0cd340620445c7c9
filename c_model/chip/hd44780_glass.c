/* From an HD44780's RAM to the glass, and the rules that judge the final picture.
 *
 * A chip's places are its character positions, row by row. They form runs of equal length that
 * take turns between its two lines: rows 0 and 2 of a 20x4 are the halves of the first line. */
#include "chip/hd44780_state.h"
#include "glass/charset.h"
#include "glass/font.h"

enum { CELL_WIDTH = 5, CELL_HEIGHT = 8, FULL_ROW = 0x1F, NO_CELL = -1 };

static int place_count(const lcd_checker *checker)
{
    return (int)checker->config.module->ram_size / checker->model->chip_count;
}

/* The chip behind one of the module's places. Makes `place` that chip's own. */
static const hd44780 *locate(const lcd_checker *checker, int *place)
{
    const int chip = *place / place_count(checker);

    *place %= place_count(checker);
    return (const hd44780 *)checker->chips[chip];
}

static int cell_at(const hd44780 *self, int place, int shift)
{
    const int length = self->chip.checker->model->run_length;
    const int run = place / length;
    const int offset = run / 2 * length + place % length + shift;

    if (self->view.has_two_lines)
        return run % 2 * LINE_SIZE + offset % LINE_SIZE;
    return run % 2 ? NO_CELL : offset % DDRAM_SIZE;
}

/* With no shift. At least place_count if the glass has no place for the cell. */
static int place_of(const hd44780 *self, int cell)
{
    const int length = self->chip.checker->model->run_length;
    const int line = self->view.has_two_lines ? cell / LINE_SIZE : 0;
    const int offset = cell - line * LINE_SIZE;

    return (offset / length * 2 + line) * length + offset % length;
}

static int cell_shown(const hd44780 *self, int place)
{
    return self->view.is_on ? cell_at(self, place, self->view.shift) : NO_CELL;
}

static uint8_t code_in(const hd44780 *self, int cell)
{
    return cell == NO_CELL ? ' ' : self->ddram[cell];
}

static bool is_unknown(const hd44780 *self, int cell)
{
    return cell != NO_CELL && (self->unknown.ddram[cell] || hd44780_has_lost_shift(self));
}

static int glyph_slot(const hd44780 *self, uint8_t code)
{
    return self->view.has_tall_font ? code >> 1 & 3 : code & 7;
}

static int glyph_address(const hd44780 *self, uint8_t code)
{
    return glyph_slot(self, code) * (self->view.has_tall_font ? 16 : 8);
}

static bool is_cursor_row(const hd44780 *self, int cell, int row)
{
    return cell != NO_CELL && cell == hd44780_cursor(self) && row == CELL_HEIGHT - 1;
}

static bool is_unknown_row(const hd44780 *self, int cell, int row)
{
    const uint8_t code = code_in(self, cell);

    if (is_unknown(self, cell))
        return true;
    return code < LCD_FIRST_ROM_CODE && !is_cursor_row(self, cell, row) &&
           self->unknown.cgram >> (glyph_address(self, code) + row) & 1;
}

static uint8_t dots_of(const hd44780 *self, int cell, int row)
{
    const uint8_t code = code_in(self, cell);

    if (is_cursor_row(self, cell, row))
        return FULL_ROW;
    if (code < LCD_FIRST_ROM_CODE)
        return self->cgram[glyph_address(self, code) + row] & FULL_ROW;
    return lcd_font_glyph(code)[row];
}

static size_t frame_address(const hd44780 *self, int place)
{
    const int address = self->chip.index * place_count(self->chip.checker) + place;

    return (size_t)address;
}

void lcd_hd44780_cell_written(const hd44780 *self, int cell)
{
    const int place = place_of(self, cell);

    if (place < place_count(self->chip.checker))
        lcd_ram_written(&self->chip, frame_address(self, place), code_in(self, cell));
}

void lcd_hd44780_all_written(const hd44780 *self)
{
    for (int place = 0; place < place_count(self->chip.checker); place++)
        lcd_ram_changed(&self->chip, frame_address(self, place),
                        code_in(self, cell_at(self, place, 0)));
}

bool lcd_hd44780_shows_anything(const lcd_chip *chip)
{
    const hd44780 *self = (const hd44780 *)chip;

    for (int place = 0; self->view.is_on && place < place_count(chip->checker); place++) {
        const int cell = cell_shown(self, place);

        if (code_in(self, cell) == ' ' && cell != hd44780_cursor(self))
            continue;
        for (int row = 0; row < CELL_HEIGHT; row++)
            if (dots_of(self, cell, row))
                return true;
    }
    return false;
}

lcd_dot lcd_hd44780_dot_at(const lcd_checker *checker, int x, int y)
{
    int place = y / CELL_HEIGHT * checker->config.module->columns + x / CELL_WIDTH;
    const hd44780 *self = locate(checker, &place);
    const int cell = cell_shown(self, place), row = y % CELL_HEIGHT;

    if (is_unknown_row(self, cell, row))
        return LCD_DOT_UNKNOWN;
    return dots_of(self, cell, row) >> (CELL_WIDTH - 1 - x % CELL_WIDTH) & 1 ? LCD_DOT_DARK
                                                                             : LCD_DOT_LIGHT;
}

void lcd_hd44780_text_row(const lcd_checker *checker, int row, char *text)
{
    const int columns = checker->config.module->columns;
    int first = row * columns;
    const hd44780 *self = locate(checker, &first);

    for (int place = first; place < first + columns; place++) {
        const int cell = cell_shown(self, place);
        const uint8_t code = code_in(self, cell);

        if (is_unknown(self, cell))
            text = lcd_put_unknown_cell(text);
        else
            text = lcd_put_character(
                text, code < LCD_FIRST_ROM_CODE ? (uint8_t)glyph_slot(self, code) : code);
    }
    *text = '\0';
}

uint8_t lcd_hd44780_ram_byte(const lcd_checker *checker, size_t address)
{
    int place = (int)address;
    const hd44780 *self = locate(checker, &place);

    return code_in(self, cell_at(self, place, 0));
}

/* ---- The end of the run ---- */

static bool is_off_with_data(const lcd_chip *chip)
{
    const hd44780 *self = (const hd44780 *)chip;

    return self->has_data && !self->view.is_on;
}

static bool lacks_second_line(const lcd_chip *chip)
{
    return !((const hd44780 *)chip)->view.has_two_lines && hd44780_needs_two_lines(chip);
}

static bool is_in_cgram(const lcd_chip *chip)
{
    return ((const hd44780 *)chip)->in_cgram;
}

static bool holds_text(const lcd_chip *chip)
{
    const hd44780 *self = (const hd44780 *)chip;

    for (int cell = 0; cell < DDRAM_SIZE; cell++)
        if (self->ddram[cell] != ' ')
            return true;
    return false;
}

static void explain_off(const lcd_checker *checker, unsigned off, lcd_finding *finding)
{
    lcd_append(finding->message, "the display is off");
    lcd_write(finding->fix, "send 0x0C (display on)");
    if (checker->model->chip_count > 1) {
        lcd_append(finding->message, " on %s", lcd_chip_names(checker, off).text);
        lcd_append(finding->fix, " with %s", lcd_pin_names(checker, off << LCD_E).text);
    }
}

/* Lists the instructions that reach the start of each run. */
static void advise_addresses(const lcd_checker *checker, char *fix)
{
    const int length = checker->model->run_length;
    const int runs = place_count(checker) / length;

    lcd_write(fix, "the glass shows %d characters after each of the address instructions", length);
    for (int run = 0; run < runs; run++)
        lcd_append(fix, "%s0x%02X", run ? ", " : " ",
                   (unsigned)(0x80 + run % 2 * SECOND_LINE + run / 2 * length));
    lcd_append(fix, "; send one before the text runs out");
}

static void judge_off_glass(lcd_checker *checker, const hd44780 *self)
{
    int first = NO_CELL;
    uint64_t count = 0;

    for (int cell = 0; cell < DDRAM_SIZE && !self->has_shifted && !self->unknown.shift; cell++)
        if (self->ddram[cell] != ' ' && place_of(self, cell) >= place_count(checker) &&
            count++ == 0)
            first = cell;

    lcd_finding *finding = count ? lcd_breach_once(checker, RULE_OFF_GLASS, checker->now) : NULL;
    if (!finding)
        return;
    lcd_write(finding->message,
              "DDRAM holds %s that the glass does not show, the first at address 0x%02X",
              lcd_counted(count, "character").text, (unsigned)hd44780_address(self, first));
    advise_addresses(checker, finding->fix);
    lcd_announce(checker, finding);
}

static void judge_glyphs(lcd_checker *checker, const hd44780 *self)
{
    for (int place = 0; place < place_count(checker); place++) {
        const uint8_t code = code_in(self, cell_shown(self, place));

        if (code >= LCD_FIRST_ROM_CODE ||
            (uint8_t)(self->cgram_defined >> glyph_address(self, code)) == UINT8_MAX)
            continue;

        lcd_finding *finding = lcd_breach_once(checker, RULE_RAM_UNDEFINED, checker->now);
        if (!finding)
            return;
        lcd_write(finding->message,
                  "the glass shows code 0x%02X, which is CGRAM glyph %d, and not all its rows were "
                  "written",
                  code, glyph_slot(self, code));
        lcd_write(finding->fix,
                  "send 0x%02X and all 8 rows of the glyph; if a blank was meant, write 0x20",
                  (unsigned)(0x40 + glyph_address(self, code)));
        lcd_announce(checker, finding);
    }
}

void lcd_hd44780_finish(lcd_checker *checker)
{
    const unsigned off = lcd_chips_where(checker, is_off_with_data);
    const unsigned one_line = lcd_chips_where(checker, lacks_second_line);
    lcd_finding *finding = off ? lcd_breach_once(checker, RULE_DISPLAY_OFF, checker->now) : NULL;

    if (finding) {
        lcd_write(finding->message, "data was written, but at the end ");
        explain_off(checker, off, finding);
        lcd_announce(checker, finding);
    }
    if (one_line)
        lcd_report(checker, RULE_LINE_MODE, checker->now,
                   "the run ends with %s in one-line mode, so %s stays blank",
                   lcd_chip_names(checker, one_line).text,
                   checker->config.module->rows == 1 ? "the right half" : "every second row");
    for (int i = 0; i < checker->model->chip_count; i++) {
        judge_off_glass(checker, (const hd44780 *)checker->chips[i]);
        judge_glyphs(checker, (const hd44780 *)checker->chips[i]);
    }
}

void lcd_hd44780_explain_blank(const lcd_checker *checker, lcd_finding *finding)
{
    const unsigned off = lcd_chips_where(checker, is_off_with_data);

    if (off) {
        explain_off(checker, off, finding);
    } else if (lcd_chips_where(checker, holds_text)) {
        lcd_append(finding->message, "the characters in DDRAM are off the glass, or have no dots");
        advise_addresses(checker, finding->fix);
    } else if (lcd_chips_where(checker, is_in_cgram)) {
        lcd_append(finding->message, "the data went to CGRAM, and DDRAM holds only spaces");
        lcd_write(finding->fix, "%s", lcd_rules[RULE_CGRAM_OVERRUN].fix);
    } else {
        lcd_append(finding->message, "DDRAM holds only spaces");
        lcd_write(finding->fix, "write characters other than spaces, after the last clear display");
    }
}
