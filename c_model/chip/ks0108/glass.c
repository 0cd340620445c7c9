/* From a KS0108's RAM to the glass, and the rules that judge the final picture.
 *
 * The panel is all the dots that the module's chips scan, and the glass is a window on it. The
 * panel is made of blocks of 64 columns: one for each chip, or two for a chip that is folded. */
#include "chip/kit/geometry.h"
#include "chip/ks0108/ks0108.h"

static const ks0108 *chip_at(const lcd_host *host, int index)
{
    return (const ks0108 *)host->chips[index];
}

static int panel_lines(const void *variant)
{
    return ((const ks0108_variant *)variant)->panel_lines;
}

static int blocks_per_chip(const void *variant)
{
    return LINES / panel_lines(variant);
}

bool lcd_ks0108_fit_glass(lcd_module *module, const lcd_board *board,
                          const lcd_description *description, lcd_error *error)
{
    const int chip_width = COLUMNS * blocks_per_chip(board->variant);

    if (!lcd_fit_dots(module, description, board->chip_count * chip_width,
                      panel_lines(board->variant), error))
        return false;
    if (module->offset_x >= chip_width) {
        error->index = 0;
        lcd_write(error->fix, "count the offset within the first chip that the glass uses");
        return lcd_refuse(
            error, "offset",
            "an offset of %d leaves the first chip, which drives %d columns, with no glass",
            module->offset_x, chip_width);
    }
    /* A narrower glass has fewer chips, and so fewer selects. */
    module->chip_count = lcd_divide_up(module->offset_x + module->width, chip_width);
    lcd_lay_out_pages(module);
    return true;
}

/* The panel's column for one of a chip's columns, in the chip's first or second block. */
static int panel_x(const ks0108 *self, int block, int column)
{
    return (self->chip.index * blocks_per_chip(self->chip.host->variant) + block) * COLUMNS +
           column;
}

void lcd_ks0108_store(ks0108 *self, uint8_t byte)
{
    const lcd_host *host = self->chip.host;
    const int pages_high = panel_lines(host->variant) / LCD_PAGE_ROWS;

    if (lcd_page_ram_store(&self->ram, self->page, self->column, byte)) {
        /* The start line can bring the byte to any row, and into either block of a folded chip. */
        const int first = panel_x(self, 0, self->column);
        const int last = panel_x(self, blocks_per_chip(host->variant) - 1, self->column);

        lcd_cell_shows(&self->chip, (size_t)self->page * COLUMNS + self->column, byte);
        lcd_region_changed(&self->chip, (lcd_region){first - host->module->offset_x, 0,
                                                     last - first + 1, host->module->height});
    }
    lcd_stored(&self->chip, self->page * COLUMNS + self->column);
    lcd_page_written(&self->chip, self->page % pages_high,
                     panel_x(self, self->page / pages_high, self->column), byte);
}

/* A bit for each row of a column's RAM that is on the glass. */
static uint64_t rows_shown(const ks0108 *self, int column)
{
    const lcd_host *host = self->chip.host;
    uint64_t lines = 0;

    for (int block = 0; self->is_on && block < blocks_per_chip(host->variant); block++) {
        const int x = panel_x(self, block, column) - host->module->offset_x;

        if (x >= 0 && x < host->module->width)
            lines |= lcd_glass_rows(host->module) << block * panel_lines(host->variant);
    }
    return lines << self->start_line | lines >> (LINES - self->start_line) % LINES;
}

bool lcd_ks0108_shows_anything(const lcd_chip *chip)
{
    const ks0108 *self = (const ks0108 *)chip;

    for (int column = 0; self->is_on && column < COLUMNS; column++)
        if (self->ram.ones[column] && self->ram.ones[column] & rows_shown(self, column))
            return true;
    return false;
}

/* The chip behind a dot of the panel. Makes `y` that chip's scan line. */
static const ks0108 *locate(const lcd_host *host, int x, int *y)
{
    const int blocks = blocks_per_chip(host->variant);

    *y += x / COLUMNS % blocks * panel_lines(host->variant);
    return chip_at(host, x / COLUMNS / blocks);
}

static inline lcd_dot dot_on_line(const ks0108 *self, int column, int line)
{
    const int row = (line + self->start_line) % LINES;

    if (!self->is_on)
        return LCD_DOT_LIGHT;
    if (self->ram.unknown[column] >> row & 1)
        return LCD_DOT_UNKNOWN;
    return self->ram.ones[column] >> row & 1 ? LCD_DOT_DARK : LCD_DOT_LIGHT;
}

lcd_dot lcd_ks0108_dot_at(const lcd_host *host, int x, int y)
{
    x += host->module->offset_x;
    y += host->module->offset_y;

    const ks0108 *self = locate(host, x, &y);
    return dot_on_line(self, x % COLUMNS, y);
}

void lcd_ks0108_draw_dots(const lcd_host *host, uint8_t *dots)
{
    const int width = host->module->width, height = host->module->height;

    for (int x = 0; x < width; x++) {
        const int column = x + host->module->offset_x;
        int top = host->module->offset_y;
        const ks0108 *self = locate(host, column, &top);

        for (int y = 0; y < height; y++)
            dots[y * width + x] = (uint8_t)dot_on_line(self, column % COLUMNS, top + y);
    }
}

lcd_dot_origin lcd_ks0108_origin_of(const lcd_host *host, int x, int y)
{
    x += host->module->offset_x;
    y += host->module->offset_y;

    const ks0108 *self = locate(host, x, &y);
    const int page = (y + self->start_line) % LINES / LCD_PAGE_ROWS;
    return lcd_origin_in(&self->chip, page * COLUMNS + x % COLUMNS);
}

uint8_t lcd_ks0108_ram_byte(const lcd_host *host, size_t address)
{
    int page, x;

    lcd_locate_page_byte(host->module, address, &page, &x);

    int y = page * LCD_PAGE_ROWS;
    const ks0108 *self = locate(host, x, &y);
    return lcd_page_of(self->ram.ones[x % COLUMNS], y / LCD_PAGE_ROWS);
}

/* ---- The end of the run ---- */

static bool is_off(const lcd_chip *chip)
{
    return !((const ks0108 *)chip)->is_on;
}

static bool has_data(const lcd_chip *chip)
{
    return ((const ks0108 *)chip)->has_data;
}

static bool has_ink(const lcd_chip *chip)
{
    return lcd_page_ram_has_ones(&((const ks0108 *)chip)->ram);
}

static int undefined_bytes_shown(const ks0108 *self)
{
    int count = 0;

    for (int column = 0; column < COLUMNS; column++)
        count += lcd_page_ram_undefined_bytes(&self->ram, column, rows_shown(self, column));
    return count;
}

static void explain_off(const lcd_host *host, unsigned off, lcd_finding *finding)
{
    lcd_append(finding->message, "the display is off on %s", lcd_chip_names(host, off).text);
    lcd_write(finding->fix, "send 0x3F (display on) to %s", lcd_chip_names(host, off).text);
}

static void judge_undefined(lcd_host *host)
{
    unsigned chips = 0;
    int count = 0;

    for (int i = 0; i < host->module->chip_count; i++) {
        const int undefined = undefined_bytes_shown(chip_at(host, i));
        chips |= undefined ? 1U << i : 0;
        count += undefined;
    }

    lcd_finding *finding = chips ? lcd_begin_finding(host, "ram.undefined", host->now) : NULL;
    if (!finding)
        return;
    lcd_write(finding->message,
              "the glass shows %s of %s that nothing wrote since power-on or the last reset",
              lcd_counted((uint64_t)count, "byte").text, lcd_chip_names(host, chips).text);
    lcd_write(finding->fix,
              "write all 512 bytes of each chip: neither power-on nor a reset clears them");
    lcd_announce(host, finding);
}

void lcd_ks0108_finish(lcd_host *host)
{
    const unsigned off = lcd_chips_where(host, has_data) ? lcd_chips_where(host, is_off) : 0;
    lcd_finding *finding = off ? lcd_begin_finding(host, "display.off", host->now) : NULL;

    if (finding) {
        finding->made_at = chip_at(host, lcd_lowest_bit(off))->switched_at;
        lcd_write(finding->message, "at the end ");
        explain_off(host, off, finding);
        lcd_explain_obstacle(host, finding);
        lcd_announce(host, finding);
    }
    judge_undefined(host);
}

void lcd_ks0108_explain_blank(const lcd_host *host, lcd_finding *finding)
{
    const unsigned off = lcd_chips_where(host, is_off);

    if (off)
        explain_off(host, off, finding);
    if (lcd_chips_where(host, has_ink)) {
        if (off)
            return;
        lcd_append(finding->message, "the dark dots in RAM lie off the glass");
        lcd_write(finding->fix, "write from column %d and row %d, where the glass starts",
                  host->module->offset_x, host->module->offset_y);
        return;
    }
    lcd_append(finding->message, "%sthe RAM holds only zeros", off ? "; " : "");
    if (!off)
        lcd_write(finding->fix, "write bytes with bits set, since 1 is dark; check that the "
                                "picture's memory is loaded");
}
