#include "chip/kit/oled_scan.h"

enum { SIDE = OLED_COMMONS / 2 };

static int common_of(const lcd_module *module, lcd_oled_glass glass, int y)
{
    const int row = glass.is_turned ? module->offset_y + y : module->height - 1 - y;

    return glass.alternates ? row / 2 + SIDE * (row % 2) : row;
}

/* A common's place in a forward scan. */
static int place_of(const lcd_oled_scan *scan, int common)
{
    const int pin = scan->swaps_sides ? common ^ SIDE : common;

    return scan->alternates ? 2 * (pin % SIDE) + pin / SIDE : pin;
}

void lcd_oled_map_rows(lcd_oled_scan *scan, const lcd_module *module, lcd_oled_glass glass)
{
    scan->lines_shown = 0;
    for (int y = 0; y < module->height; y++) {
        const int place = place_of(scan, common_of(module, glass, y));
        const int step = scan->is_reversed ? OLED_COMMONS + scan->rows - 1 - place : place;
        const int row = (step + scan->offset) % OLED_COMMONS;
        const int line = (row + scan->start) % OLED_COMMONS;

        scan->line_of[y] = (int8_t)(row < scan->rows ? line : OLED_NOT_SCANNED);
        scan->lines_shown |= (uint64_t)(row < scan->rows) << line;
    }
}

int lcd_oled_rows_left_out(const lcd_oled_scan *scan, const lcd_module *module)
{
    return module->height - __builtin_popcountll(scan->lines_shown);
}
