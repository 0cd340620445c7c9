/* What the module shows, whichever chip draws it: single dots, rows of text, and the frame. */
#include <string.h>

#include "core/checker.h"

static bool is_on_glass(const lcd_module *module, int x, int y)
{
    return x >= 0 && x < module->width && y >= 0 && y < module->height;
}

lcd_dot lcd_dot_at(const lcd_checker *checker, int x, int y)
{
    return is_on_glass(checker->host.module, x, y) ? checker->chip->dot_at(&checker->host, x, y)
                                                   : LCD_DOT_LIGHT;
}

void lcd_draw_dots(const lcd_checker *checker, uint8_t *dots)
{
    const lcd_host *host = &checker->host;

    if (checker->chip->draw_dots) {
        checker->chip->draw_dots(host, dots);
        return;
    }
    for (int y = 0; y < host->module->height; y++)
        for (int x = 0; x < host->module->width; x++)
            *dots++ = (uint8_t)checker->chip->dot_at(host, x, y);
}

void lcd_text_row(const lcd_checker *checker, int row, char text[LCD_TEXT_SIZE])
{
    text[0] = '\0';
    if (row >= 0 && row < checker->host.module->rows)
        checker->chip->text_row(&checker->host, row, text);
}

bool lcd_shows_graphics(const lcd_checker *checker)
{
    return checker->chip->shows_graphics ? checker->chip->shows_graphics(&checker->host)
                                         : checker->host.module->rows == 0;
}

bool lcd_cursor_of(const lcd_checker *checker, lcd_cursor *cursor)
{
    return checker->chip->cursor_of && checker->chip->cursor_of(&checker->host, cursor);
}

bool lcd_glyph_of(const lcd_checker *checker, int index, lcd_glyph *glyph)
{
    return index >= 0 && checker->chip->glyph_of &&
           checker->chip->glyph_of(&checker->host, index, glyph);
}

uint8_t lcd_ram_byte(const lcd_checker *checker, size_t address)
{
    const lcd_module *module = checker->host.module;

    return address < module->ram_size ? checker->chip->ram_byte(&checker->host, address)
                                      : module->ram_blank;
}

bool lcd_glass_has_changed(const lcd_checker *checker)
{
    return checker->glass.has_changed;
}

/* ---- The storage ---- */

size_t lcd_storage_size(const lcd_checker *checker)
{
    return checker->chip->storage_size * (size_t)checker->host.module->chip_count;
}

lcd_dot_origin lcd_origin_in(const lcd_chip *chip, int index)
{
    return (lcd_dot_origin){{chip->type->storage_size * (size_t)chip->index + (size_t)index}, 1};
}

void lcd_stored(const lcd_chip *chip, int index)
{
    const lcd_observer *observer = &lcd_checker_of(chip->host)->observer;

    if (observer->stored)
        observer->stored(observer->context, lcd_origin_in(chip, index).bytes[0]);
}

lcd_dot_origin lcd_origin_of(const lcd_checker *checker, int x, int y)
{
    return checker->chip->origin_of && is_on_glass(checker->host.module, x, y)
               ? checker->chip->origin_of(&checker->host, x, y)
               : (lcd_dot_origin){0};
}

/* ---- Changes ---- */

static bool is_empty(lcd_box box)
{
    return box.left >= box.right || box.top >= box.bottom;
}

/* The smallest that holds both. Only `box` may be empty. */
static lcd_box widened(lcd_box box, lcd_box more)
{
    if (is_empty(box))
        return more;
    return (lcd_box){lcd_min(box.left, more.left), lcd_min(box.top, more.top),
                     lcd_max(box.right, more.right), lcd_max(box.bottom, more.bottom)};
}

static lcd_box whole_glass(const lcd_module *module)
{
    return (lcd_box){0, 0, module->width, module->height};
}

static void count_revision(lcd_checker *checker, const lcd_chip *chip)
{
    checker->state.revision++;
    if (!checker->glass.has_changed)
        checker->glass.has_changed = checker->chip->shows_anything(chip);
}

void lcd_picture_changed(const lcd_chip *chip)
{
    lcd_checker *checker = lcd_checker_of(chip->host);

    checker->glass.stale = whole_glass(chip->host->module);
    count_revision(checker, chip);
    lcd_follow_switch(chip);
}

void lcd_region_changed(const lcd_chip *chip, lcd_region region)
{
    lcd_checker *checker = lcd_checker_of(chip->host);

    /* Until the first frame is drawn, all of it is stale anyway. */
    if (checker->glass.was_drawn) {
        const lcd_module *module = chip->host->module;
        const lcd_box visible = {lcd_max(region.x, 0), lcd_max(region.y, 0),
                                 lcd_min(region.x + region.width, module->width),
                                 lcd_min(region.y + region.height, module->height)};

        if (!is_empty(visible))
            checker->glass.stale = widened(checker->glass.stale, visible);
    }
    count_revision(checker, chip);
}

void lcd_cursor_moved(const lcd_chip *chip)
{
    lcd_checker_of(chip->host)->state.cursor_moves++;
    lcd_picture_changed(chip);
}

void lcd_display_switched(const lcd_chip *chip, bool is_on)
{
    lcd_glass *glass = &lcd_checker_of(chip->host)->glass;

    glass->switching.count += glass->has_changed;
    glass->switching.is_off = !is_on;
    lcd_picture_changed(chip);
}

const lcd_switching *lcd_switching_of(const lcd_checker *checker)
{
    return &checker->glass.switching;
}

/* ---- The frame ---- */

static uint32_t colour_at(const lcd_checker *checker, int x, int y)
{
    const lcd_module *module = checker->host.module;
    const uint32_t dark = module->dark_rgb, light = module->light_rgb;

    if (checker->chip->colour_at)
        return checker->chip->colour_at(&checker->host, x, y);

    const lcd_dot dot = checker->chip->dot_at(&checker->host, x, y);
    /* The mean of each of red, green and blue, with no carry from one into the next. */
    if (dot == LCD_DOT_UNKNOWN)
        return (dark & light) + ((dark ^ light) >> 1 & 0x7F7F7FU);
    return dot == LCD_DOT_DARK ? dark : light;
}

uint32_t lcd_colour_at(const lcd_checker *checker, int x, int y)
{
    const lcd_module *module = checker->host.module;

    return is_on_glass(module, x, y) ? colour_at(checker, x, y) : module->light_rgb;
}

/* Copies a row that a chip gave whole, and returns `changed` with the dots that differed. */
static lcd_box copy_row(uint32_t *row, const uint32_t *colours, int width, int y, lcd_box changed)
{
    const size_t size = (size_t)width * sizeof *row;
    int left = 0, right = width;

    /* A row is all black if its first dot is, and each dot equals the next. */
    if (colours ? memcmp(row, colours, size) == 0
                : row[0] == 0 && memcmp(row, row + 1, size - sizeof *row) == 0)
        return changed;
    while (row[left] == (colours ? colours[left] : 0))
        left++;
    while (row[right - 1] == (colours ? colours[right - 1] : 0))
        right--;
    if (colours)
        memcpy(row, colours, size);
    else
        memset(row, 0, size);
    return widened(changed, (lcd_box){left, y, right, y + 1});
}

const lcd_frame *lcd_draw_frame(lcd_checker *checker)
{
    const lcd_module *module = checker->host.module;
    lcd_glass *glass = &checker->glass;
    const lcd_box stale = glass->was_drawn ? glass->stale : whole_glass(module);
    lcd_box changed = glass->was_drawn ? (lcd_box){0} : stale;

    for (int y = stale.top; y < stale.bottom; y++) {
        uint32_t *row = glass->rgb + (size_t)y * (size_t)module->width;

        if (checker->chip->colour_row) {
            changed = copy_row(row, checker->chip->colour_row(&checker->host, y), module->width, y,
                               changed);
            continue;
        }
        for (int x = stale.left; x < stale.right; x++) {
            const uint32_t colour = colour_at(checker, x, y);

            if (colour != row[x])
                changed = widened(changed, (lcd_box){x, y, x + 1, y + 1});
            row[x] = colour;
        }
    }
    glass->was_drawn = true;
    glass->stale = (lcd_box){0};
    glass->frame = (lcd_frame){
        .width = module->width,
        .height = module->height,
        .rgb = glass->rgb,
        .changed = {changed.left, changed.top, changed.right - changed.left,
                    changed.bottom - changed.top},
    };
    return &glass->frame;
}
