/* The largest and the smallest glass that each chip can drive, and the first that it cannot. */
#include <stdio.h>

#include "model/scenario.h"

typedef struct {
    lcd_description description;
    const char *field; /* NULL if it is taken */
    int index;
    const char *words; /* of the message or the fix */
} bound;

#define LIKE(module, ...)                                   \
    {                                                       \
        sizeof(lcd_description), "own", module, __VA_ARGS__ \
    }
#define AT(x, y) .has_offset = true, .offset_x = (x), .offset_y = (y)
#define ADDRESSES(...) \
    .row_addresses = (int[]){__VA_ARGS__}, .row_address_count = COUNT(((int[]){__VA_ARGS__}))

static void expect_bound(const bound *bound)
{
    lcd_module *module;
    lcd_error error;
    char words[2 * LCD_TEXT_SIZE + 2];

    lcd_module_define(&bound->description, &module, &error);
    snprintf(words, sizeof words, "%s; %s", error.message, error.fix);
    expect_row(words, module == NULL, bound->field != NULL);
    lcd_module_destroy(module);
    if (!bound->field)
        return;
    expect_string(error.field, bound->field);
    expect_row(words, error.index, bound->index);
    expect_contains(words, bound->words);
}

/* clang-format off */
Test(description_bounds, graphic_modules)
{
    const bound bounds[] = {
        {LIKE("pcd8544-84x48", .width = 1, .height = 1, AT(83, 47))},
        {LIKE("pcd8544-84x48", .width = 85), "width", -1, "can drive 84 dots across; give 1 to 84"},
        {LIKE("pcd8544-84x48", .height = 49), "height", -1, "can drive 48 dots down"},
        {LIKE("pcd8544-84x48", .width = 80, AT(5, 0)), "offset", 0, "an offset of at most 4"},
        {LIKE("pcd8544-84x48", AT(0, 1)), "offset", 1, "an offset of at most 0"},
        {LIKE("pcd8544-84x48", AT(-1, 0)), "offset", 0, "negative"},
        {LIKE("pcd8544-84x48", AT(0, -1)), "offset", 1, "negative"},
        {LIKE("pcd8544-84x48", .width = -1), "width", -1, "cannot be -1"},
        {LIKE("pcd8544-84x48", .dark_rgb = 0xFFFFFF)},
        {LIKE("pcd8544-84x48", .light_rgb = 0xFFFFFF)},
        {LIKE("pcd8544-84x48", .dark_rgb = 0x1000000), "colours", -1, "24 bits"},
        {LIKE("pcd8544-84x48", .light_rgb = 0x1000000), "colours", -1, "24 bits"},
        {LIKE("g1216", .width = 1, AT(63, 0))},
        {LIKE("g1216", .width = 1, AT(64, 0)), "offset", 0, "drives 64 columns"},
        {LIKE("g1213", .height = 33), "height", -1, "can drive 32 dots down"},
        {LIKE("sh1106-128x64", .width = 130)},
        {LIKE("sh1106-128x64", .width = 131), "width", -1, "an offset of at most 1"},
        /* 32 bytes by 29 rows of text and 227 of dots is exactly 8 KB. */
        {LIKE("g121c", .width = 256, .height = 227)},
        {LIKE("g121c", .width = 256, .height = 228), "width", -1, "take 8224 bytes, and this module has 8192"},
        {LIKE("g121c", .width = 257, .height = 225), "width", -1, "take 8382 bytes"},
        {LIKE("st7789-240x240", .rotation = 270)},
        {LIKE("st7789-240x240", .rotation = 360), "rotate", -1, "by 360 degrees"},
        {LIKE("st7789-240x240", .rotation = -90), "rotate", -1, "by -90 degrees"},
        {LIKE("st7789-240x240", .width = 241), "width", -1, "'rotate: 90'"},
        {LIKE("st7789-240x240", .width = 320), "width", -1, "'rotate: 90'"},
        {LIKE("st7789-240x240", .width = 321), "width", -1, "give 1 to 240"},
        {LIKE("st7789-240x240", .width = 320, .height = 241), "width", -1, "give 1 to 240"},
        {LIKE("st7789-240x240", AT(1, 0)), "offset", 0, "an offset of at most 0"},
        {LIKE("rgb-800x480", .width = 1280, .height = 1024)},
        {LIKE("rgb-800x480", .width = 1281, .height = 1024), "width", -1, "at most 1310720 dots"},
        {LIKE("st7920-128x64", AT(0, 0)), "offset", -1, "leave offset out"},
        {LIKE("st7920-128x64", ADDRESSES(0)), "row-addresses", -1, "leave row-addresses out"},
    };

    EACH (bound, bounds)
        expect_bound(bound);
}

Test(description_bounds, character_modules)
{
    const bound bounds[] = {
        {LIKE("hd44780-16x2", .columns = 10, .rows = 8)},
        {LIKE("hd44780-16x2", .columns = 1, .rows = 8, ADDRESSES(0, 1, 2, 3, 4, 5, 6, 7))},
        {LIKE("hd44780-16x2", .columns = 1, ADDRESSES(0, 1, 2, 3, 4, 5, 6, 7, 8)), "row-addresses", -1, "1 to 8"},
        {LIKE("hd44780-16x2", .columns = 1, .rows = 9), "rows", -1, "1 chip cannot have 9 rows; give 1 to 8 rows"},
        {LIKE("hd44780-40x4", .rows = 3), "rows", -1, "give 2 to 8 rows, the same number for each chip"},
        {LIKE("hd44780-16x2", .columns = 41), "columns", -1, "at most 40 columns for 2 rows, or make it like"},
        {LIKE("hd44780-16x2", ADDRESSES(0x18, 0x58))},
        {LIKE("hd44780-16x2", ADDRESSES(0x19, 0x40)), "row-addresses", 0, "from address 0x19 run past"},
        {LIKE("hd44780-16x2", ADDRESSES(0x00, 0x7F)), "row-addresses", 1, "from address 0x7F run past"},
        {LIKE("hd44780-16x2", ADDRESSES(0x00, 0x80)), "row-addresses", 1, "this is 0x80"},
        {LIKE("hd44780-16x2", ADDRESSES(-1, 0x40)), "row-addresses", 0, "this is -0x01"},
        {LIKE("hd44780-16x2", ADDRESSES(0x10, 0x00))},
        {LIKE("hd44780-16x2", ADDRESSES(0x0F, 0x00)), "row-addresses", 1, "0x00 overlap those from 0x0F"},
        {LIKE("hd44780-16x2", ADDRESSES(0x00, 0x0F)), "row-addresses", 1, "0x0F overlap those from 0x00"},
        {LIKE("hd44780-16x2", ADDRESSES(0, 0x10, 0x40)), "row-addresses", -1, "3 do not divide evenly"},
        {LIKE("hd44780-16x2", .columns = 15, ADDRESSES(0, 8, 0x40, 0x48)), "row-addresses", -1, "4 do not divide"},
        {LIKE("hd44780-40x4", ADDRESSES(0, 0x40, 0, 0x41)), "row-addresses", 3, "from address 0x41 run past"},
    };

    EACH (bound, bounds)
        expect_bound(bound);
}
/* clang-format on */
