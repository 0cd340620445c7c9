/* From an ST7920's RAM to the glass. The upper half of the glass is the left half of the 32 lines
 * that the chip scans, and the lower half is their right half.
 *
 * lcd_ram_byte gives the 64 cells of text row by row, and then the 64 rows of 16 bytes of dots. */
#include "chip/st7920/st7920.h"

#include <string.h>

enum { WIDTH = GLASS_COLUMNS * CELL_WIDTH, HEIGHT = GLASS_ROWS * CELL_HEIGHT };
enum { WORD_WIDTH = WORD_BYTES * CELL_WIDTH };
enum { ALL_DOTS = UINT16_MAX, OFF_GLASS = -1 };

static const st7920_view UNMOVED = {0};

bool lcd_st7920_fit_glass(lcd_module *module, const lcd_board *board,
                          const lcd_description *description, lcd_error *error)
{
    const char *field = module->columns != GLASS_COLUMNS                        ? "columns"
                        : module->rows != GLASS_ROWS                            ? "rows"
                        : module->width != WIDTH                                ? "width"
                        : module->height != HEIGHT                              ? "height"
                        : description->has_offset                               ? "offset"
                        : description->row_address_count && !description->board ? "row-addresses"
                                                                                : NULL;

    (void)board;
    if (field) {
        lcd_write(error->fix, "leave %s out; the colours and the limits may be changed", field);
        return lcd_refuse(error, field, "the only glass that is modelled on an ST7920 is 128x64");
    }
    module->ram_layout = LCD_RAM_TEXT_THEN_ROWS;
    module->character_code = lcd_st7920_character_code;
    module->has_wide_characters = true;
    module->text_columns = GLASS_COLUMNS;
    module->text_rows = GLASS_ROWS;
    module->ram_size = TEXT_SIZE + HEIGHT * GLASS_COLUMNS;
    return true;
}

/* ---- From a dot to the RAM ---- */

static int line_at(const st7920_view *view, int y)
{
    return (y % SCANNED_LINES + view->scroll) % RAM_LINES;
}

static int scanned_x(int x, int y)
{
    return x + y / SCANNED_LINES * WIDTH;
}

int lcd_st7920_word_at(const st7920_view *view, int x, int y)
{
    const int word = (scanned_x(x, y) / WORD_WIDTH + view->shift) % LINE_WORDS;

    return DDRAM + line_at(view, y) / CELL_HEIGHT * LINE_BYTES + word * WORD_BYTES;
}

int lcd_st7920_graphics_at(const st7920_view *view, int x, int y)
{
    return GDRAM + line_at(view, y) * LINE_BYTES + scanned_x(x, y) / CELL_WIDTH;
}

int lcd_st7920_index_at(const st7920_view *view, int address)
{
    const int column = address % GLASS_COLUMNS, row = address / GLASS_COLUMNS;
    const int x = column * CELL_WIDTH;

    return address < TEXT_SIZE
               ? lcd_st7920_word_at(view, x, row * CELL_HEIGHT) + column % WORD_BYTES
               : lcd_st7920_graphics_at(view, x, row - GLASS_ROWS);
}

uint8_t lcd_st7920_ram_byte(const lcd_host *host, size_t address)
{
    return st7920_of(host)->memory[lcd_st7920_index_at(&UNMOVED, (int)address)];
}

lcd_dot_origin lcd_st7920_origin_of(const lcd_host *host, int x, int y)
{
    const st7920_view *view = &st7920_of(host)->view;
    const int cell = lcd_st7920_word_at(view, x, y) + x / CELL_WIDTH % WORD_BYTES;

    return (lcd_dot_origin){{(size_t)cell, (size_t)lcd_st7920_graphics_at(view, x, y)},
                            view->has_graphics ? 2 : 1};
}

/* ---- Changes ---- */

static bool is_in_ddram(int index)
{
    return index < GDRAM;
}

/* The address of lcd_ram_byte for an index into `memory`, or OFF_GLASS. */
static int frame_address(int index)
{
    const bool is_text = is_in_ddram(index);
    const int offset = index - (is_text ? DDRAM : GDRAM);
    const int lines = is_text ? SCANNED_LINES / CELL_HEIGHT : SCANNED_LINES;
    const int line = offset / LINE_BYTES, half = offset % LINE_BYTES / GLASS_COLUMNS;

    if (line >= lines)
        return OFF_GLASS;
    return (is_text ? 0 : TEXT_SIZE) + (half * lines + line) * GLASS_COLUMNS +
           offset % GLASS_COLUMNS;
}

static void tell_change(const st7920 *self, int index, int address)
{
    const uint8_t byte = self->memory[index];
    const bool is_text = is_in_ddram(index);

    if (address != OFF_GLASS && (is_text || self->view.has_graphics || byte == 0))
        lcd_cell_shows(&self->chip, (size_t)index, is_text ? lcd_text_content(byte) : byte);
    if (is_text || address == OFF_GLASS || self->view.scroll)
        lcd_picture_changed(&self->chip);
    else
        lcd_region_changed(&self->chip,
                           (lcd_region){address % GLASS_COLUMNS * CELL_WIDTH,
                                        address / GLASS_COLUMNS - GLASS_ROWS, CELL_WIDTH, 1});
}

void lcd_st7920_store(st7920 *self, int index, uint8_t byte, bool is_write)
{
    const int address = frame_address(index);
    const bool is_new = self->memory[index] != byte || self->knowledge[index] == UNKNOWN;
    lcd_ps *hidden_at = is_in_ddram(index) ? &self->hidden_text_at : &self->hidden_dots_at;

    self->memory[index] = byte;
    self->knowledge[index] = WRITTEN;
    if (is_new)
        tell_change(self, index, address);
    if (index >= CGRAM)
        return;
    lcd_stored(&self->chip, index);
    if (address != OFF_GLASS)
        (is_write ? lcd_ram_written : lcd_ram_changed)(&self->chip, (size_t)address, byte);
    else if (is_new && is_write && !*hidden_at)
        *hidden_at = self->chip.host->now;
}

void lcd_st7920_show(st7920 *self, st7920_view view)
{
    if (memcmp(&self->view, &view, sizeof view) == 0)
        return;
    self->view = view;
    self->has_scrolled |= view.scroll != 0;
    lcd_picture_changed(&self->chip);
}

/* ---- The dots ---- */

bool lcd_st7920_is_lit(const lcd_chip *chip)
{
    const st7920_view *view = &((const st7920 *)chip)->view;

    return view->is_on && !view->in_standby;
}

int lcd_st7920_cursor_word(const st7920 *self)
{
    const st7920_registers *registers = &self->registers;

    return registers->ram == DDRAM && !registers->address_is_unknown
               ? DDRAM + registers->address * WORD_BYTES
               : -1;
}

/* The 16 dots from an `x` that is a multiple of 16, with the leftmost in bit 15, and no cursor. */
static unsigned dots_from(const st7920 *self, int x, int y)
{
    const st7920_view *view = &self->view;
    const int line = line_at(view, y);
    const uint8_t *graphics = &self->memory[lcd_st7920_graphics_at(view, x, y)];
    unsigned dots = lcd_st7920_text_dots(self, lcd_st7920_word_at(view, x, y), line % CELL_HEIGHT);

    if (view->has_graphics)
        dots ^= (unsigned)graphics[0] << CELL_WIDTH | graphics[1];
    return view->inverted >> line / CELL_HEIGHT & 1 ? dots ^ ALL_DOTS : dots;
}

bool lcd_st7920_shows_anything(const lcd_chip *chip)
{
    for (int y = 0; lcd_st7920_is_lit(chip) && y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x += WORD_WIDTH)
            if (dots_from((const st7920 *)chip, x, y))
                return true;
    return false;
}

bool lcd_st7920_shows_graphics(const lcd_host *host)
{
    const st7920 *self = st7920_of(host);

    if (!self->view.has_graphics || !lcd_st7920_is_lit(&self->chip))
        return false;
    for (int address = TEXT_SIZE; address < (int)host->module->ram_size; address++)
        if (self->memory[lcd_st7920_index_at(&self->view, address)])
            return true;
    return false;
}

/* Under graphics, text that a recording has not shown is taken to be blank. Otherwise no dot of a
 * recorded picture would ever be known. */
static bool is_unknown(const st7920 *self, int x, int y)
{
    const st7920_view *view = &self->view;
    const int word = lcd_st7920_word_at(view, x, y), half = x / CELL_WIDTH % WORD_BYTES;
    const int glyph = lcd_st7920_glyph_in(self, word), row = line_at(view, y) % CELL_HEIGHT;

    if (glyph >= 0 &&
        self->knowledge[CGRAM + glyph * LINE_BYTES + row * WORD_BYTES + half] == UNKNOWN)
        return true;
    return self->knowledge[view->has_graphics ? lcd_st7920_graphics_at(view, x, y) : word + half] ==
           UNKNOWN;
}

lcd_dot lcd_st7920_dot_at(const lcd_host *host, int x, int y)
{
    const st7920 *self = st7920_of(host);
    const st7920_view *view = &self->view;

    if (!lcd_st7920_is_lit(&self->chip))
        return LCD_DOT_LIGHT;
    if (view->has_cursor && line_at(view, y) % CELL_HEIGHT == CELL_HEIGHT - 1 &&
        lcd_st7920_word_at(view, x, y) == lcd_st7920_cursor_word(self))
        return LCD_DOT_DARK;
    if (host->mid_stream && is_unknown(self, x, y))
        return LCD_DOT_UNKNOWN;
    return dots_from(self, x - x % WORD_WIDTH, y) >> (WORD_WIDTH - 1 - x % WORD_WIDTH) & 1
               ? LCD_DOT_DARK
               : LCD_DOT_LIGHT;
}

/* ---- The text ----
 *
 * While a scroll is part way through a line of text, a row of the glass shows the line that fills
 * most of it. */

static int word_in_cell(const st7920 *self, int row, int column)
{
    return lcd_st7920_word_at(&self->view, column * CELL_WIDTH,
                              row * CELL_HEIGHT + CELL_HEIGHT / 2);
}

void lcd_st7920_text_row(const lcd_host *host, int row, char *text)
{
    const st7920 *self = st7920_of(host);

    if (!lcd_st7920_is_lit(&self->chip)) {
        lcd_write(text, "%*s", GLASS_COLUMNS, "");
        return;
    }
    for (int word = 0; word < GLASS_COLUMNS / WORD_BYTES; word++)
        text = lcd_st7920_put_word(self, word_in_cell(self, row, word * WORD_BYTES), text);
    *text = '\0';
}

bool lcd_st7920_cursor_of(const lcd_host *host, lcd_cursor *cursor)
{
    const st7920 *self = st7920_of(host);

    if (!lcd_st7920_is_lit(&self->chip) || !(self->view.has_cursor || self->registers.blinks))
        return false;
    for (int cell = 0; cell < TEXT_SIZE; cell += WORD_BYTES) {
        const int row = cell / GLASS_COLUMNS, column = cell % GLASS_COLUMNS;

        if (word_in_cell(self, row, column) == lcd_st7920_cursor_word(self)) {
            *cursor = (lcd_cursor){row, column, self->view.has_cursor, self->registers.blinks};
            return true;
        }
    }
    return false;
}
