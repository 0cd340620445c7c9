/* From the RAM of an SSD1306 or an SH1106 to the glass. lcd_ram_byte goes by the columns that the
 * master writes to, so a frame buffer compares alike whichever way up the picture is. */
#include "chip/kit/geometry.h"
#include "chip/ssd1306/ssd1306.h"

bool lcd_ssd1306_fit_glass(lcd_module *module, const lcd_board *board,
                           const lcd_description *description, lcd_error *error)
{
    if (!lcd_fit_dots(module, description, (int)board->memory_size / PAGES, OLED_COMMONS, error))
        return false;
    module->is_emissive = true;
    lcd_lay_out_pages(module);
    return true;
}

void lcd_ssd1306_redraw(ssd1306 *self)
{
    const lcd_host *host = self->oled.chip.host;

    lcd_oled_map_rows(&self->oled.scan, host->module, lcd_ssd1306_glass(host));
    lcd_picture_changed(&self->oled.chip);
}

void lcd_ssd1306_store(ssd1306 *self, uint8_t byte)
{
    const lcd_chip *chip = &self->oled.chip;
    const int page = self->registers.page.at, column = self->registers.column.at;
    const int segment = lcd_ssd1306_segment_of(self, column);
    const int index = page * self->segments + segment;

    if (lcd_page_ram_store(&self->ram, page, segment, byte)) {
        const lcd_module *module = chip->host->module;
        const int left = lcd_ssd1306_segment_at(self, 0);
        const int x = lcd_ssd1306_glass(chip->host).is_turned ? segment - left : left - segment;

        if (x >= 0 && x < module->width && lcd_page_of(self->oled.scan.lines_shown, page))
            lcd_cell_shows(chip, (size_t)index, byte);
        lcd_region_changed(chip, (lcd_region){x, 0, 1, module->height});
    }
    lcd_stored(chip, index);
    lcd_page_written(chip, page, column, byte);
}

uint8_t lcd_ssd1306_ram_byte(const lcd_host *host, size_t address)
{
    const ssd1306 *self = lcd_ssd1306_of(host);
    int page, column;

    lcd_locate_page_byte(host->module, address, &page, &column);
    return lcd_page_of(self->ram.ones[lcd_ssd1306_segment_of(self, column)], page);
}

bool lcd_ssd1306_is_lit(const lcd_chip *chip)
{
    const ssd1306 *self = (const ssd1306 *)chip;

    return self->oled.is_on && self->registers.pump_is_on && lcd_oled_has_power(&self->oled);
}

/* A bit for each line of a segment's RAM that is drawn lit. */
static uint64_t lit_lines(const ssd1306 *self, int segment)
{
    const uint64_t ones = self->ram.ones[segment];

    if (self->registers.is_all_on)
        return UINT64_MAX;
    return (self->registers.is_inverted ? ~ones : ones) & ~self->ram.unknown[segment];
}

bool lcd_ssd1306_shows_anything(const lcd_chip *chip)
{
    const ssd1306 *self = (const ssd1306 *)chip;
    const int width = lcd_ssd1306_is_lit(chip) ? chip->host->module->width : 0;

    for (int x = 0; x < width; x++)
        if (lit_lines(self, lcd_ssd1306_segment_at(self, x)) & self->oled.scan.lines_shown)
            return true;
    return false;
}

lcd_dot lcd_ssd1306_dot_at(const lcd_host *host, int x, int y)
{
    const ssd1306 *self = lcd_ssd1306_of(host);
    const int segment = lcd_ssd1306_segment_at(self, x);
    const int8_t line = self->oled.scan.line_of[y];

    if (line == OLED_NOT_SCANNED || !lcd_ssd1306_is_lit(&self->oled.chip))
        return LCD_DOT_LIGHT;
    if (lit_lines(self, segment) >> line & 1)
        return LCD_DOT_DARK;
    return self->ram.unknown[segment] >> line & 1 ? LCD_DOT_UNKNOWN : LCD_DOT_LIGHT;
}

lcd_dot_origin lcd_ssd1306_origin_of(const lcd_host *host, int x, int y)
{
    const ssd1306 *self = lcd_ssd1306_of(host);
    const int8_t line = self->oled.scan.line_of[y];

    if (line == OLED_NOT_SCANNED)
        return (lcd_dot_origin){0};
    return lcd_origin_in(&self->oled.chip,
                         line / LCD_PAGE_ROWS * self->segments + lcd_ssd1306_segment_at(self, x));
}
