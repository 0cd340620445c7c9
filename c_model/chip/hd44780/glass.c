/* From an HD44780's RAM to the glass, and the rules that judge the final picture. A cell is an
 * index into DDRAM, and a place is a position on the glass: see hd44780_layout. */
#include <string.h>

#include "chip/hd44780/hd44780.h"
#include "chip/kit/font.h"
#include "core/charset.h"

enum { GLYPH_COUNT = CGRAM_SIZE / CELL_HEIGHT, FULL_ROW = 0x1F, NO_PLACE = -1 };

/* Returns the chip behind a place on the module's glass, and changes `*place` to count from that
 * chip's first. */
static const hd44780 *locate(const lcd_host *host, int *place)
{
    const int places_each = ((const hd44780 *)host->chips[0])->layout.place_count;
    int chip = 0;

    for (; *place >= places_each; *place -= places_each)
        chip++;
    return (const hd44780 *)host->chips[chip];
}

/* In one-line mode the second line is not scanned, and the first is twice as long. */
static inline int cell_at(const hd44780 *self, int place, int shift)
{
    const int line = self->layout.line[place], offset = self->layout.offset[place];

    if (!self->view.has_two_lines)
        return line ? NO_CELL : (offset + shift) % DDRAM_SIZE;
    return offset < LINE_SIZE ? line * LINE_SIZE + (offset + shift) % LINE_SIZE : NO_CELL;
}

/* With no shift. NO_PLACE if the glass does not show the cell. */
static int place_of(const hd44780 *self, int cell)
{
    return self->layout.places[self->view.has_two_lines][cell] - 1;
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

static bool is_glyph(uint8_t code)
{
    return code < LCD_FIRST_ROM_CODE;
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
    return is_glyph(code) && !is_cursor_row(self, cell, row) &&
           self->unknown.cgram >> (glyph_address(self, code) + row) & 1;
}

static uint8_t glyph_dots(const hd44780 *self, int cell, int row)
{
    const uint8_t code = code_in(self, cell);

    if (is_glyph(code))
        return self->cgram[glyph_address(self, code) + row] & FULL_ROW;
    return lcd_font_glyph(code)[row];
}

static uint8_t dots_of(const hd44780 *self, int cell, int row)
{
    return is_cursor_row(self, cell, row) ? FULL_ROW : glyph_dots(self, cell, row);
}

static size_t frame_address(const hd44780 *self, int place)
{
    const int address = self->chip.index * self->layout.place_count + place;

    return (size_t)address;
}

void lcd_hd44780_cell_written(const hd44780 *self, int cell)
{
    const int place = place_of(self, cell);

    lcd_stored(&self->chip, cell);
    if (place != NO_PLACE)
        lcd_ram_written(&self->chip, frame_address(self, place), code_in(self, cell));
}

void lcd_hd44780_all_written(const hd44780 *self)
{
    for (int place = 0; place < self->layout.place_count; place++)
        lcd_ram_changed(&self->chip, frame_address(self, place),
                        code_in(self, cell_at(self, place, 0)));
}

/* The cell that, with no shift, is where the shift has brought this one. */
static int unshifted(const hd44780 *self, int cell)
{
    const int back = DDRAM_SIZE - self->view.shift;

    if (self->view.shift == 0)
        return cell;
    return self->view.has_two_lines ? cell / LINE_SIZE * LINE_SIZE + (cell + back) % LINE_SIZE
                                    : (cell + back) % DDRAM_SIZE;
}

void lcd_hd44780_cell_changed(const hd44780 *self, int cell)
{
    const uint8_t code = self->ddram[cell];

    /* A blank is reported even off the glass, since the cell may have been on the glass when its
     * text was written. */
    if (code == ' ' || place_of(self, unshifted(self, cell)) != NO_PLACE)
        lcd_cell_shows(&self->chip, (size_t)cell, lcd_text_content(code));
}

bool lcd_hd44780_is_lit(const lcd_chip *chip)
{
    return ((const hd44780 *)chip)->view.is_on;
}

bool lcd_hd44780_shows_anything(const lcd_chip *chip)
{
    const hd44780 *self = (const hd44780 *)chip;

    for (int place = 0; self->view.is_on && place < self->layout.place_count; place++) {
        const int cell = cell_shown(self, place);

        if (code_in(self, cell) == ' ')
            continue;
        for (int row = 0; row < CELL_HEIGHT; row++)
            if (glyph_dots(self, cell, row))
                return true;
    }
    return false;
}

lcd_dot lcd_hd44780_dot_at(const lcd_host *host, int x, int y)
{
    int place = y / CELL_HEIGHT * host->module->columns + x / CELL_WIDTH;
    const hd44780 *self = locate(host, &place);
    const int cell = cell_shown(self, place), row = y % CELL_HEIGHT;

    if (is_unknown_row(self, cell, row))
        return LCD_DOT_UNKNOWN;
    return dots_of(self, cell, row) >> (CELL_WIDTH - 1 - x % CELL_WIDTH) & 1 ? LCD_DOT_DARK
                                                                             : LCD_DOT_LIGHT;
}

#define DOT(bits, bit) ((bits) >> (bit)&1 ? LCD_DOT_DARK : LCD_DOT_LIGHT)
#define ROW(bits)                                                            \
    {                                                                        \
        DOT(bits, 4), DOT(bits, 3), DOT(bits, 2), DOT(bits, 1), DOT(bits, 0) \
    }
#define FOUR_ROWS(bits) ROW(bits), ROW((bits) + 1), ROW((bits) + 2), ROW((bits) + 3)

static const uint8_t dots_by_bits[][CELL_WIDTH] = {FOUR_ROWS(0),  FOUR_ROWS(4),  FOUR_ROWS(8),
                                                   FOUR_ROWS(12), FOUR_ROWS(16), FOUR_ROWS(20),
                                                   FOUR_ROWS(24), FOUR_ROWS(28)};

/* `dots` is the cell's top left, in a picture that is `width` wide. */
static void draw_cell(const hd44780 *self, int cell, uint8_t *dots, int width)
{
    const uint8_t code = code_in(self, cell);
    const bool is_plain =
        !is_glyph(code) && !is_unknown(self, cell) && !is_cursor_row(self, cell, CELL_HEIGHT - 1);
    const uint8_t *glyph = lcd_font_glyph(code);

    for (int row = 0; is_plain && row < CELL_HEIGHT; row++, dots += width)
        memcpy(dots, dots_by_bits[glyph[row] & FULL_ROW], CELL_WIDTH);
    for (int row = 0; !is_plain && row < CELL_HEIGHT; row++, dots += width)
        if (is_unknown_row(self, cell, row))
            memset(dots, LCD_DOT_UNKNOWN, CELL_WIDTH);
        else
            memcpy(dots, dots_by_bits[dots_of(self, cell, row) & FULL_ROW], CELL_WIDTH);
}

void lcd_hd44780_draw_dots(const lcd_host *host, uint8_t *dots)
{
    const lcd_module *module = host->module;

    for (int row = 0; row < module->rows; row++)
        for (int column = 0; column < module->columns; column++) {
            int place = row * module->columns + column;
            const hd44780 *self = locate(host, &place);
            const int corner = row * CELL_HEIGHT * module->width + column * CELL_WIDTH;

            draw_cell(self, cell_shown(self, place), dots + corner, module->width);
        }
}

lcd_dot_origin lcd_hd44780_origin_of(const lcd_host *host, int x, int y)
{
    int place = y / CELL_HEIGHT * host->module->columns + x / CELL_WIDTH;
    const hd44780 *self = locate(host, &place);
    const int cell = cell_at(self, place, self->view.shift);

    return cell == NO_CELL ? (lcd_dot_origin){0} : lcd_origin_in(&self->chip, cell);
}

void lcd_hd44780_text_row(const lcd_host *host, int row, char *text)
{
    const int columns = host->module->columns;
    int first = row * columns;
    const hd44780 *self = locate(host, &first);

    for (int place = first; place < first + columns; place++) {
        const int cell = cell_shown(self, place);
        const uint8_t code = code_in(self, cell);

        if (is_unknown(self, cell))
            text = lcd_put_unknown_cell(text);
        else
            text = lcd_put_character(text, is_glyph(code) ? (uint8_t)glyph_slot(self, code) : code);
    }
    *text = '\0';
}

bool lcd_hd44780_cursor_of(const lcd_host *host, lcd_cursor *cursor)
{
    const int columns = host->module->columns;

    for (int at = 0; at < columns * host->module->rows; at++) {
        int place = at;
        const hd44780 *self = locate(host, &place);

        if ((self->view.has_cursor || self->blinks) && !self->in_cgram && !self->unknown.address &&
            cell_shown(self, place) == hd44780_cell(self)) {
            *cursor = (lcd_cursor){at / columns, at % columns, self->view.has_cursor, self->blinks};
            return true;
        }
    }
    return false;
}

bool lcd_hd44780_glyph_of(const lcd_host *host, int index, lcd_glyph *glyph)
{
    if (index >= GLYPH_COUNT * host->module->chip_count)
        return false;

    const hd44780 *self = (const hd44780 *)host->chips[index / GLYPH_COUNT];
    const int address = glyph_address(self, (uint8_t)(index % GLYPH_COUNT));

    *glyph = (lcd_glyph){.width = CELL_WIDTH,
                         .height = CELL_HEIGHT,
                         .written_rows =
                             (uint8_t)((self->cgram_defined & ~self->unknown.cgram) >> address)};
    for (uint64_t rest = glyph->written_rows; rest;) {
        const int row = lcd_take_lowest_bit(&rest);

        glyph->rows[row] = self->cgram[address + row] & FULL_ROW;
    }
    return true;
}

uint8_t lcd_hd44780_ram_byte(const lcd_host *host, size_t address)
{
    int place = (int)address;
    const hd44780 *self = locate(host, &place);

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
    const hd44780 *self = (const hd44780 *)chip;

    return !self->view.has_two_lines && self->layout.needs_two_lines;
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

static void explain_off(const lcd_host *host, unsigned off, lcd_finding *finding)
{
    lcd_append(finding->message, "the display is off");
    lcd_write(finding->fix, "send 0x0C (display on)");
    if (host->module->chip_count > 1) {
        lcd_append(finding->message, " on %s", lcd_chip_names(host, off).text);
        lcd_append(finding->fix, " with %s", lcd_pin_names(host, lcd_chip_pins(host, off)).text);
    }
}

/* Lists the instructions that reach the start of each run. */
static void advise_addresses(const hd44780_layout *layout, char *fix)
{
    lcd_write(fix, "the glass shows %d characters after each of the address instructions",
              layout->run_length);
    for (int run = 0; run < layout->run_count; run++)
        lcd_append(fix, "%s0x%02X", run ? ", " : " ", (unsigned)(0x80 + layout->run_starts[run]));
    lcd_append(fix, "; send one before the text runs out");
}

static lcd_ps time_of_write(const hd44780 *self, int cell)
{
    return self->row_log.written_at[hd44780_address(self, cell)];
}

static void judge_off_glass(lcd_host *host, const hd44780 *self)
{
    int first = NO_CELL;
    uint64_t count = 0;

    for (int cell = 0; cell < DDRAM_SIZE && !self->has_shifted && !self->unknown.shift; cell++)
        if (self->ddram[cell] != ' ' && place_of(self, cell) == NO_PLACE && count++ == 0)
            first = cell;

    lcd_finding *finding = count ? lcd_begin_finding(host, "display.off_glass", host->now) : NULL;
    if (!finding)
        return;
    finding->made_at = time_of_write(self, first);
    lcd_write(finding->message,
              "DDRAM holds %s that the glass does not show, the first at address 0x%02X",
              lcd_counted(count, "character").text, (unsigned)hd44780_address(self, first));
    advise_addresses(&self->layout, finding->fix);
    lcd_announce(host, finding);
}

static void judge_glyphs(lcd_host *host, const hd44780 *self)
{
    for (int place = 0; place < self->layout.place_count; place++) {
        const uint8_t code = code_in(self, cell_shown(self, place));

        if (!is_glyph(code) ||
            (uint8_t)(self->cgram_defined >> glyph_address(self, code)) == UINT8_MAX)
            continue;

        lcd_finding *finding = lcd_begin_finding(host, "ram.undefined", host->now);
        if (!finding)
            return;
        finding->made_at = time_of_write(self, cell_shown(self, place));
        lcd_write(finding->message,
                  "the glass shows code 0x%02X, which is CGRAM glyph %d, and not all its rows were "
                  "written",
                  code, glyph_slot(self, code));
        lcd_write(finding->fix,
                  "send 0x%02X and all 8 rows of the glyph; if a blank was meant, write 0x20",
                  (unsigned)(0x40 + glyph_address(self, code)));
        lcd_announce(host, finding);
    }
}

static void report_one_line(lcd_host *host, unsigned chips)
{
    const hd44780 *self = (const hd44780 *)host->chips[lcd_lowest_bit(chips)];
    lcd_finding *finding = lcd_begin_finding(host, "config.line_mode", host->now);

    if (!finding)
        return;
    finding->made_at = self->function_set_at;
    lcd_write(finding->message, "the run ends with %s in one-line mode, so %s stays blank",
              lcd_chip_names(host, chips).text,
              host->module->rows == 1 ? "the right half" : "every second row");
    lcd_write(finding->fix, "send 0x%02X as the last function set: its bit N selects two lines",
              hd44780_usual_function_set(self));
    lcd_announce(host, finding);
}

void lcd_hd44780_finish(lcd_host *host)
{
    const unsigned off = lcd_chips_where(host, is_off_with_data);
    const unsigned one_line = lcd_chips_where(host, lacks_second_line);
    for (int i = 0; i < host->module->chip_count; i++)
        lcd_hd44780_judge_narrowing((const hd44780 *)host->chips[i]);

    lcd_finding *finding = off ? lcd_begin_finding(host, "display.off", host->now) : NULL;
    if (finding) {
        finding->made_at = ((const hd44780 *)host->chips[lcd_lowest_bit(off)])->switched_at;
        lcd_write(finding->message, "data was written, but at the end ");
        explain_off(host, off, finding);
        lcd_announce(host, finding);
    }
    if (one_line)
        report_one_line(host, one_line);
    for (int i = 0; i < host->module->chip_count; i++) {
        lcd_hd44780_judge_function_set((hd44780 *)host->chips[i]);
        lcd_hd44780_judge_cgram(host->chips[i]);
        lcd_hd44780_judge_codes(host->chips[i]);
        lcd_hd44780_judge_rows(host->chips[i]);
        judge_off_glass(host, (const hd44780 *)host->chips[i]);
        judge_glyphs(host, (const hd44780 *)host->chips[i]);
    }
}

void lcd_hd44780_explain_blank(const lcd_host *host, lcd_finding *finding)
{
    const unsigned off = lcd_chips_where(host, is_off_with_data);

    if (off) {
        explain_off(host, off, finding);
    } else if (lcd_chips_where(host, holds_text)) {
        lcd_append(finding->message, "the characters in DDRAM are off the glass, or have no dots");
        advise_addresses(&((const hd44780 *)host->chips[0])->layout, finding->fix);
    } else if (lcd_chips_where(host, is_in_cgram)) {
        lcd_append(finding->message, "the data went to CGRAM, and DDRAM holds only spaces");
        lcd_write(finding->fix, "%s",
                  lcd_rule_in(lcd_hd44780_rules, "ram.cgram_overrun")->rule.fix);
    } else {
        lcd_append(finding->message, "DDRAM holds only spaces");
        lcd_write(finding->fix, "write characters other than spaces, after the last clear display");
    }
}
