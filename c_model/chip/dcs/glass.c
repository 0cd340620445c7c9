/* From the RAM to the glass, in three steps:
 *
 *   - a *place* in the RAM is drawn on a *line* of the panel, which a scroll or a reversal moves;
 *   - the board decides which end of the lines and of the columns is the top left;
 *   - the module's rotation turns the picture into *dots*. */
#include "chip/dcs/dcs.h"
#include "chip/kit/geometry.h"

/* For a dot that a mid-stream recording never wrote. */
enum { GREY = 0x7F7F7F };

static const dcs_chip *chip_of(const lcd_host *host)
{
    return (const dcs_chip *)host->chips[0];
}

bool lcd_dcs_fit_glass(lcd_module *module, const lcd_board *board,
                       const lcd_description *description, lcd_error *error)
{
    const dcs_variant *variant = board->variant;
    const int width = module->width, height = module->height;

    if (!lcd_fit_dots(module, description, variant->columns, variant->rows, error)) {
        if (width > variant->columns && width <= variant->rows && height <= variant->columns)
            lcd_write(error->fix, "give the short side as the width, and add 'rotate: 90'");
        return false;
    }
    if (module->rotation % (2 * LCD_QUARTER_TURN)) {
        module->width = height;
        module->height = width;
    }
    module->dark_rgb = 0;
    module->light_rgb = WHITE;
    module->ram_size = (size_t)width * (size_t)height * LCD_BYTES_PER_COLOUR;
    return true;
}

/* ---- Places and dots ---- */

static inline int mirrored(int position, int length, bool is_mirrored)
{
    return is_mirrored ? length - 1 - position : position;
}

/* A rotation is a mirroring, then for a quarter turn an exchange of the two directions. */
typedef struct {
    bool flips_x, flips_y, exchanges;
} orientation;

static inline orientation orientation_of(const dcs_chip *self)
{
    const int rotation = self->chip.host->module->rotation;
    const uint8_t upright = self->variant->upright;
    const bool is_first_quarter = rotation == LCD_QUARTER_TURN;

    return (orientation){.flips_x = (rotation >= 2 * LCD_QUARTER_TURN) != !!(upright & MX),
                         .flips_y = (is_first_quarter || rotation == 2 * LCD_QUARTER_TURN) !=
                                    !!(upright & MY),
                         .exchanges = is_first_quarter || rotation == 3 * LCD_QUARTER_TURN};
}

/* `place` is as if nothing were scrolled or reversed. False if it is off the glass. */
static inline bool find_dot(const dcs_chip *self, dcs_point place, dcs_point *dot)
{
    const lcd_module *module = self->chip.host->module;
    const orientation turn = orientation_of(self);
    const int x = mirrored(place.x - module->offset_x, self->glass_width, turn.flips_x);
    const int y = mirrored(place.y - module->offset_y, self->glass_height, turn.flips_y);

    *dot = turn.exchanges ? (dcs_point){y, x} : (dcs_point){x, y};
    return x >= 0 && x < self->glass_width && y >= 0 && y < self->glass_height;
}

static dcs_point unmoved_place(const dcs_chip *self, int x, int y)
{
    const lcd_module *module = self->chip.host->module;
    const orientation turn = orientation_of(self);

    return (dcs_point){
        module->offset_x + mirrored(turn.exchanges ? y : x, self->glass_width, turn.flips_x),
        module->offset_y + mirrored(turn.exchanges ? x : y, self->glass_height, turn.flips_y)};
}

/* The row of the RAM that a line shows; or with a `direction` of -1, the line that shows a row. */
static int scrolled(const dcs_chip *self, int position, int direction)
{
    const dcs_registers *registers = &self->registers;
    const int rows = self->variant->rows, top = registers->top_fixed;
    const int height = lcd_min(registers->scrolling, rows - top);
    const bool is_from_bottom = registers->madctl & ML;
    const int in_band = mirrored(position, rows, is_from_bottom) - top;

    if (!registers->is_scrolling || in_band < 0 || in_band >= height)
        return position;

    const int moved = (in_band + direction * (registers->scroll_start - top)) % height;
    return mirrored(top + (moved < 0 ? moved + height : moved), rows, is_from_bottom);
}

/* In partial mode, a range whose first row is after its last wraps round the end of the RAM. */
static bool is_line_shown(const dcs_chip *self, int line)
{
    const dcs_registers *registers = &self->registers;
    const dcs_range rows = registers->partial;
    const int counted = mirrored(line, self->variant->rows, registers->madctl & ML);

    if (!registers->is_partial)
        return true;
    return rows.first <= rows.last ? counted >= rows.first && counted <= rows.last
                                   : counted >= rows.first || counted <= rows.last;
}

const uint32_t *lcd_dcs_pixel_behind(const dcs_chip *self, int x, int y)
{
    const dcs_variant *variant = self->variant;
    const dcs_point place = unmoved_place(self, x, y);
    const int line = mirrored(place.y, variant->rows, self->registers.reverses_rows);
    const int column = mirrored(place.x, variant->columns, self->registers.reverses_columns);

    return is_line_shown(self, line)
               ? &self->ram[scrolled(self, line, 1) * variant->columns + column]
               : NULL;
}

lcd_dot_origin lcd_dcs_origin_of(const lcd_host *host, int x, int y)
{
    const dcs_chip *self = chip_of(host);
    const uint32_t *pixel = lcd_dcs_pixel_behind(self, x, y);

    return pixel ? lcd_origin_in(&self->chip, (int)(pixel - self->ram)) : (lcd_dot_origin){0};
}

lcd_words lcd_dcs_window_words(const dcs_chip *self)
{
    const lcd_module *module = self->chip.host->module;
    const dcs_variant *variant = self->variant;
    const uint8_t directions = dcs_directions(self);
    const int width = self->glass_width, height = self->glass_height;
    const int left =
        directions & MX ? variant->columns - width - module->offset_x : module->offset_x;
    const int top = directions & MY ? variant->rows - height - module->offset_y : module->offset_y;
    const dcs_range across = {(uint16_t)left, (uint16_t)(left + width - 1)},
                    down = {(uint16_t)top, (uint16_t)(top + height - 1)};
    const dcs_range columns = directions & MV ? down : across,
                    rows = directions & MV ? across : down;
    lcd_words words;

    lcd_write(words.text, "with MADCTL 0x%02X the glass is columns %d to %d and rows %d to %d",
              self->registers.madctl, columns.first, columns.last, rows.first, rows.last);
    return words;
}

/* ---- Colours ---- */

bool lcd_dcs_swaps_colours(const dcs_chip *self)
{
    return !!(dcs_directions(self) & BGR) != self->chip.host->module->is_bgr;
}

bool lcd_dcs_shows_negative(const dcs_chip *self)
{
    return (self->registers.is_inverted != self->registers.flips_inversion) !=
           self->chip.host->module->is_inverted;
}

/* The colour of a glass that nothing drives. */
static uint32_t plain_colour(const lcd_host *host)
{
    return host->module->is_inverted ? 0 : WHITE;
}

static uint32_t colour_of(const dcs_chip *self, uint32_t pixel)
{
    uint32_t colour = pixel & WHITE;

    if (self->registers.is_idle)
        colour = (colour >> 7 & 0x010101) * UINT8_MAX;
    if (lcd_dcs_swaps_colours(self))
        colour = (colour & 0x0000FF) << 16 | (colour & 0x00FF00) | colour >> 16;
    return lcd_dcs_shows_negative(self) ? colour ^ WHITE : colour;
}

static const uint32_t *pixel_shown(const dcs_chip *self, int x, int y)
{
    return dcs_is_lit(self) ? lcd_dcs_pixel_behind(self, x, y) : NULL;
}

static bool is_unknown(const lcd_host *host, const uint32_t *pixel)
{
    return host->mid_stream && pixel && !(*pixel & WRITTEN);
}

uint32_t lcd_dcs_colour_at(const lcd_host *host, int x, int y)
{
    const uint32_t *pixel = pixel_shown(chip_of(host), x, y);

    if (is_unknown(host, pixel))
        return GREY;
    return pixel ? colour_of(chip_of(host), *pixel) : plain_colour(host);
}

lcd_dot lcd_dcs_dot_at(const lcd_host *host, int x, int y)
{
    if (is_unknown(host, pixel_shown(chip_of(host), x, y)))
        return LCD_DOT_UNKNOWN;
    return lcd_dcs_colour_at(host, x, y) ? LCD_DOT_LIGHT : LCD_DOT_DARK;
}

/* RAM that was never written is noise on a real glass, which is no picture. */
static bool dot_shows_anything(const dcs_chip *self, int x, int y)
{
    const uint32_t *pixel = lcd_dcs_pixel_behind(self, x, y);

    return pixel && *pixel & WRITTEN && colour_of(self, *pixel) != plain_colour(self->chip.host);
}

bool lcd_dcs_shows_anything(const lcd_chip *chip)
{
    const dcs_chip *self = (const dcs_chip *)chip;
    const lcd_module *module = chip->host->module;

    if (!dcs_is_lit(self) || !self->has_pixels)
        return false;
    if (self->changed_dot)
        return dot_shows_anything(self, self->changed_dot->x, self->changed_dot->y);
    for (int y = 0; y < module->height; y++)
        for (int x = 0; x < module->width; x++)
            if (dot_shows_anything(self, x, y))
                return true;
    return false;
}

/* ---- The RAM, as lcd_ram_byte has it ---- */

uint8_t lcd_dcs_ram_byte(const lcd_host *host, size_t address)
{
    const dcs_chip *self = chip_of(host);
    const int index = (int)(address / LCD_BYTES_PER_COLOUR), width = host->module->width;
    const dcs_point place = unmoved_place(self, index % width, index / width);
    const uint16_t pixel = lcd_rgb565_of(self->ram[place.y * self->variant->columns + place.x]);

    return lcd_rgb565_byte(pixel, address);
}

static void redraw(dcs_chip *self, dcs_point place)
{
    const dcs_registers *registers = &self->registers;
    const dcs_point moved = {
        mirrored(place.x, self->variant->columns, registers->reverses_columns),
        mirrored(scrolled(self, place.y, -1), self->variant->rows, registers->reverses_rows)};
    dcs_point dot;

    if (!find_dot(self, moved, &dot))
        return;
    self->changed_dot = &dot;
    lcd_region_changed(&self->chip, (lcd_region){dot.x, dot.y, 1, 1});
    self->changed_dot = NULL;
}

void lcd_dcs_pixel_stored(dcs_chip *self, dcs_point place, bool has_changed)
{
    dcs_point dot;

    if (has_changed)
        redraw(self, place);
    if (!find_dot(self, place, &dot))
        return;
    lcd_colour_written(&self->chip, dot.y * self->chip.host->module->width + dot.x,
                       lcd_rgb565_of(self->ram[place.y * self->variant->columns + place.x]));
}
