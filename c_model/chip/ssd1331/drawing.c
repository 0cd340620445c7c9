/* The SSD1331's commands that draw. Each starts with two corners, and both are included. */
#include "chip/ssd1331/ssd1331.h"

#include <stdlib.h>

/* Where the parameters after the corners start. */
enum { AFTER_CORNERS = 4, FILL_COLOUR = 7 };

typedef struct {
    int left, top, right, bottom;
} corners;

static corners corners_of(ssd1331 *self)
{
    corners box;

    self->oled.has_data = true;
    box.left = lcd_ssd1331_column(self, 0);
    box.top = lcd_ssd1331_row(self, 1);
    box.right = lcd_ssd1331_column(self, 2);
    box.bottom = lcd_ssd1331_row(self, 3);
    return box;
}

/* A box whose corners are out of order has no pixels, so the loops over it do nothing. */
static corners box_of(ssd1331 *self)
{
    const corners box = corners_of(self);

    if (lcd_ssd1331_is_in_order(self, box.left, box.right))
        lcd_ssd1331_is_in_order(self, box.top, box.bottom);
    return box;
}

static ssd1331_pixel pixel_from(const ssd1331 *self, int parameter)
{
    return (ssd1331_pixel){.colour = lcd_ssd1331_colour(self->oled.parameters + parameter)};
}

/* Bresenham's algorithm. The datasheet does not say which the chip uses. */
void lcd_ssd1331_draw_line(lcd_chip *chip, uint8_t code)
{
    ssd1331 *self = (ssd1331 *)chip;
    const corners ends = corners_of(self);
    const int across = abs(ends.right - ends.left), down = abs(ends.bottom - ends.top);
    int column = ends.left, row = ends.top, error = across - down;

    (void)code;
    for (int64_t rest = lcd_later(across, down); rest >= 0; rest--) {
        const int doubled = 2 * error;

        lcd_ssd1331_store(self, column, row, pixel_from(self, AFTER_CORNERS));
        if (doubled >= -down) {
            error -= down;
            column += ends.right > ends.left ? 1 : -1;
        }
        if (doubled <= across) {
            error += across;
            row += ends.bottom > ends.top ? 1 : -1;
        }
    }
}

void lcd_ssd1331_draw_rectangle(lcd_chip *chip, uint8_t code)
{
    ssd1331 *self = (ssd1331 *)chip;
    const corners box = box_of(self);

    (void)code;
    for (int row = box.top; row <= box.bottom; row++)
        for (int column = box.left; column <= box.right; column++)
            if (row == box.top || row == box.bottom || column == box.left || column == box.right)
                lcd_ssd1331_store(self, column, row, pixel_from(self, AFTER_CORNERS));
            else if (self->registers.fills)
                lcd_ssd1331_store(self, column, row, pixel_from(self, FILL_COLOUR));
}

/* Like memmove, it starts at the end that the box moves towards, so the two may overlap. */
void lcd_ssd1331_copy(lcd_chip *chip, uint8_t code)
{
    ssd1331 *self = (ssd1331 *)chip;
    const corners box = box_of(self);
    const int across = lcd_ssd1331_column(self, AFTER_CORNERS) - box.left;
    const int down = lcd_ssd1331_row(self, AFTER_CORNERS + 1) - box.top;

    (void)code;
    for (int i = 0; i <= box.bottom - box.top; i++)
        for (int k = 0; k <= box.right - box.left; k++) {
            const int row = down > 0 ? box.bottom - i : box.top + i;
            const int column = across > 0 ? box.right - k : box.left + k;
            ssd1331_pixel pixel = lcd_ssd1331_load(self, column, row);

            if (self->registers.complements && !pixel.is_unknown)
                pixel.colour ^= UINT16_MAX;
            if (column + across < COLUMNS && row + down < LINES)
                lcd_ssd1331_store(self, column + across, row + down, pixel);
        }
}

/* One colour of a pixel, in its place. A level in the lowest quarter stays as it is. */
static unsigned dimmed(unsigned colour, int shift, int bits)
{
    const unsigned level = colour >> shift & ((1U << bits) - 1);

    return (level >> (bits - 2) ? level / 4 : level) << shift;
}

void lcd_ssd1331_dim(lcd_chip *chip, uint8_t code)
{
    ssd1331 *self = (ssd1331 *)chip;
    const corners box = box_of(self);

    (void)code;
    for (int row = box.top; row <= box.bottom; row++)
        for (int column = box.left; column <= box.right; column++) {
            ssd1331_pixel pixel = lcd_ssd1331_load(self, column, row);

            pixel.colour = (uint16_t)(dimmed(pixel.colour, 11, 5) | dimmed(pixel.colour, 5, 6) |
                                      dimmed(pixel.colour, 0, 5));
            lcd_ssd1331_store(self, column, row, pixel);
        }
}

void lcd_ssd1331_clear(lcd_chip *chip, uint8_t code)
{
    ssd1331 *self = (ssd1331 *)chip;
    const corners box = box_of(self);

    (void)code;
    for (int row = box.top; row <= box.bottom; row++)
        for (int column = box.left; column <= box.right; column++)
            lcd_ssd1331_store(self, column, row, (ssd1331_pixel){0});
}
