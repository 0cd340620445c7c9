/* The SSD1331's RAM, and the glass in front of it. lcd_ram_byte goes by the columns and rows that
 * the master writes to, so a frame buffer compares alike whichever way up the picture is. */
#include "chip/kit/geometry.h"
#include "chip/ssd1331/ssd1331.h"

enum { UNKNOWN_GREY = 0x7F7F7F };

bool lcd_ssd1331_fit_glass(lcd_module *module, const lcd_board *board,
                           const lcd_description *description, lcd_error *error)
{
    (void)board;
    if (!lcd_fit_dots(module, description, COLUMNS, LINES, error))
        return false;
    module->is_emissive = true;
    module->ram_size = (size_t)module->width * (size_t)module->height * LCD_BYTES_PER_COLOUR;
    return true;
}

/* ---- RAM ---- */

static int segment_of(const ssd1331 *self, int column)
{
    return self->registers.format & FORMAT_REMAPS ? COLUMNS - 1 - column : column;
}

/* As RGB565. Colour C is red on this glass, unless the format exchanges it with A. */
static uint16_t as_shown(const ssd1331 *self, uint16_t colour)
{
    if (!(self->registers.format & FORMAT_EXCHANGES))
        return colour;
    return (uint16_t)(colour << 11 | (colour & 0x07E0) | colour >> 11);
}

ssd1331_pixel lcd_ssd1331_load(const ssd1331 *self, int column, int row)
{
    const int segment = segment_of(self, column);

    return (ssd1331_pixel){.colour = self->ram.pixels[row][segment],
                           .is_undefined = !(self->ram.defined[segment] >> row & 1),
                           .is_unknown = self->ram.unknown[segment] >> row & 1};
}

static void tell_of_write(const ssd1331 *self, int column, int row, uint16_t colour)
{
    const lcd_module *module = self->oled.chip.host->module;
    const int x = column - module->offset_x, y = row - module->offset_y;

    if (x < 0 || x >= module->width || y < 0 || y >= module->height)
        return;
    lcd_colour_written(&self->oled.chip, y * module->width + x, colour);
}

void lcd_ssd1331_store(ssd1331 *self, int column, int row, ssd1331_pixel pixel)
{
    const lcd_chip *chip = &self->oled.chip;
    const lcd_module *module = chip->host->module;
    const int segment = segment_of(self, column), x = lcd_ssd1331_segment_at(module, segment);
    const int index = row * COLUMNS + segment;
    const ssd1331_pixel old = lcd_ssd1331_load(self, column, row);
    ssd1331_ram *ram = &self->ram;

    ram->pixels[row][segment] = pixel.colour;
    ram->defined[segment] ^= (uint64_t)(old.is_undefined != pixel.is_undefined) << row;
    ram->unknown[segment] ^= (uint64_t)(old.is_unknown != pixel.is_unknown) << row;
    if (old.colour != pixel.colour || old.is_unknown != pixel.is_unknown) {
        if (x >= 0 && x < module->width) {
            self->coloured[row] = (uint8_t)(self->coloured[row] + !old.colour - !pixel.colour);
            lcd_cell_shows(chip, (size_t)index, pixel.colour);
        }
        lcd_region_changed(chip, (lcd_region){x, 0, 1, module->height});
    }
    lcd_stored(chip, index);
    tell_of_write(self, column, row, as_shown(self, pixel.colour));
}

uint8_t lcd_ssd1331_ram_byte(const lcd_host *host, size_t address)
{
    const ssd1331 *self = lcd_ssd1331_of(host);
    const lcd_module *module = host->module;
    const int dot = (int)(address / LCD_BYTES_PER_COLOUR);
    const ssd1331_pixel pixel = lcd_ssd1331_load(self, module->offset_x + dot % module->width,
                                                 module->offset_y + dot / module->width);

    return lcd_rgb565_byte(as_shown(self, pixel.colour), address);
}

/* RAM stays as it is, but two bits of the format change what lcd_ram_byte makes of it. */
void lcd_ssd1331_set_format(ssd1331 *self, uint8_t format)
{
    const lcd_chip *chip = &self->oled.chip;
    const bool moves_bytes =
        (self->registers.format ^ format) & (FORMAT_REMAPS | FORMAT_EXCHANGES) &&
        self->oled.has_data;

    self->registers.format = format;
    self->oled.scan.alternates = format & FORMAT_ALTERNATES;
    self->oled.scan.is_reversed = format & FORMAT_REVERSES;
    self->oled.scan.swaps_sides = format & FORMAT_SWAPS_SIDES;
    for (size_t address = 0; moves_bytes && address < chip->host->module->ram_size; address++)
        lcd_ram_changed(chip, address, lcd_ssd1331_ram_byte(chip->host, address));
}

/* ---- The glass ---- */

void lcd_ssd1331_redraw(ssd1331 *self)
{
    lcd_oled_map_rows(&self->oled.scan, self->oled.chip.host->module, SSD1331_GLASS);
    lcd_picture_changed(&self->oled.chip);
}

bool lcd_ssd1331_is_lit(const lcd_chip *chip)
{
    const ssd1331 *self = (const ssd1331 *)chip;

    return self->oled.is_on && self->registers.mode != ALL_DARK && lcd_oled_has_power(&self->oled);
}

uint32_t lcd_ssd1331_colour_at(const lcd_host *host, int x, int y)
{
    const ssd1331 *self = lcd_ssd1331_of(host);
    const int segment = lcd_ssd1331_segment_at(host->module, x);
    const int8_t line = self->oled.scan.line_of[y];

    if (line == OLED_NOT_SCANNED || !lcd_ssd1331_is_lit(&self->oled.chip))
        return 0;
    if (self->registers.mode == ALL_LIT)
        return 0xFFFFFF;
    if (self->ram.unknown[segment] >> line & 1)
        return UNKNOWN_GREY;

    const uint32_t colour = as_shown(self, self->ram.pixels[line][segment]) ^
                            (self->registers.mode == INVERSE ? UINT16_MAX : 0U);
    const uint32_t red = colour >> 11, green = colour >> 5 & 0x3F, blue = colour & 0x1F;
    return (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | blue << 3 | blue >> 2;
}

/* No level of five bits widens to 0x7F, so that grey stands for nothing else. */
lcd_dot lcd_ssd1331_dot_at(const lcd_host *host, int x, int y)
{
    const uint32_t rgb = lcd_ssd1331_colour_at(host, x, y);

    return rgb == UNKNOWN_GREY ? LCD_DOT_UNKNOWN : rgb ? LCD_DOT_LIGHT : LCD_DOT_DARK;
}

bool lcd_ssd1331_shows_anything(const lcd_chip *chip)
{
    const ssd1331 *self = (const ssd1331 *)chip;
    const lcd_module *module = chip->host->module;

    for (int y = 0; lcd_ssd1331_is_lit(chip) && y < module->height; y++) {
        const int8_t line = self->oled.scan.line_of[y];

        if (line == OLED_NOT_SCANNED ||
            (self->registers.mode == SHOWS_RAM && !self->coloured[line]))
            continue;
        for (int x = 0; x < module->width; x++)
            if (lcd_ssd1331_dot_at(chip->host, x, y) == LCD_DOT_LIGHT)
                return true;
    }
    return false;
}

lcd_dot_origin lcd_ssd1331_origin_of(const lcd_host *host, int x, int y)
{
    const ssd1331 *self = lcd_ssd1331_of(host);
    const int8_t line = self->oled.scan.line_of[y];

    if (line == OLED_NOT_SCANNED)
        return (lcd_dot_origin){0};
    return lcd_origin_in(&self->oled.chip,
                         line * COLUMNS + lcd_ssd1331_segment_at(host->module, x));
}
