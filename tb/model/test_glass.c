#include <stdio.h>
#include <string.h>

#include "model/rig.h"

Test(glass, every_graphic_module_maps_each_chip_page_and_column)
{
    static const struct {
        const char *module;
        int width, height, chips;
    } panels[] = {{"g1216", 128, 64, 2},
                  {"g1213", 128, 32, 1},
                  {"ks0108-128x64", 128, 64, 2},
                  {"ks0108-192x64", 192, 64, 3}};

    EACH (panel, panels) {
        start_ks0108(panel->module, DEFAULTS);
        expect_eq(rig.config.module->width, panel->width);
        expect_eq(rig.config.module->height, panel->height);
        expect_eq(rig.config.module->ram_size, panel->chips * 512);
        expect_eq(rig.state->memory_size, panel->chips * 512);
        for (int place = 0; place < panel->chips * 8; place++) {
            const int chip = place / 8, page = place % 8, column = page * 9;
            const int x = 64 * (chip + page * 8 / panel->height) + column;
            const int top = page * 8 % panel->height;
            char dot[24];

            play("%d: C %02X %02X W %02X", chip + 1, 0xB8 + page, 0x40 + column, 1 << page);
            snprintf(dot, sizeof dot, "%d,%d", x, top + page);
            expect_dots(dot);
            expect_eq(lcd_ram_byte(rig.checker, top / 8 * panel->width + x), 1 << page);
            play("C %02X W 00", 0x40 + column);
        }
        expect_eq(lcd_ram_byte(rig.checker, rig.config.module->ram_size), 0x00);
        expect_final("");
    }
}

typedef struct {
    const char *module;
    int columns, rows, run_length;
    const char *runs[4]; /* the script that reaches each run of cells, in reading order */
} text_panel;

static const text_panel text_panels[] = {
    {"amc1601b", 16, 1, 16, {"C 80"}},
    {"hd44780-16x1", 16, 1, 8, {"C 80", "C C0"}},
    {"hd44780-8x2", 8, 2, 8, {"C 80", "C C0"}},
    {"hd44780-16x2", 16, 2, 16, {"C 80", "C C0"}},
    {"hd44780-20x2", 20, 2, 20, {"C 80", "C C0"}},
    {"hd44780-40x2", 40, 2, 40, {"C 80", "C C0"}},
    {"hd44780-16x4", 16, 4, 16, {"C 80", "C C0", "C 90", "C D0"}},
    {"hd44780-20x4", 20, 4, 20, {"C 80", "C C0", "C 94", "C D4"}},
    {"hd44780-40x4", 40, 4, 40, {"1: C 80", "1: C C0", "2: C 80", "2: C C0"}},
};

/* 59 is prime, so no two rows are alike; the codes stop short of the yen sign. */
static char letter_for(int cell)
{
    return (char)('!' + cell % 59);
}

Test(glass, every_character_module_maps_each_address_to_its_cell)
{
    EACH (panel, text_panels) {
        const int cells = panel->columns * panel->rows;
        char rows[200], *end = rows;

        start_hd44780(panel->module, DEFAULTS);
        for (int cell = 0; cell < cells; cell++) {
            if (cell % panel->run_length == 0)
                play("%s", panel->runs[cell / panel->run_length]);
            play("W %02X", letter_for(cell));
            expect_eq(lcd_ram_byte(rig.checker, cell), letter_for(cell));
            end += sprintf(end, "%c%s", letter_for(cell), (cell + 1) % panel->columns ? "" : "|");
        }
        expect_text(rows);
        expect_eq(rig.config.module->ram_size, cells);
        expect_eq(rig.state->memory_size, cells > 80 ? 2 * (80 + 64) : 80 + 64);
        expect_eq(lcd_ram_byte(rig.checker, cells), ' ');
        expect_final("");
    }
}

Test(glass, the_last_cell_is_the_bottom_right_5x8_dots)
{
    EACH (panel, text_panels) {
        const int width = 5 * panel->columns, height = 8 * panel->rows;
        char block[60];

        start_hd44780(panel->module, DEFAULTS);
        play("%s W 20*%d FF", panel->runs[panel->columns * panel->rows / panel->run_length - 1],
             panel->run_length - 1);
        snprintf(block, sizeof block, "%d-%d,%d-%d", width - 5, width - 1, height - 8, height - 1);
        expect_dots(block);
        expect_eq(rig.config.module->width, width);
        expect_eq(rig.config.module->height, height);
    }
}

Test(glass, ram_order_ignores_scrolling_and_the_display_switch)
{
    start_hd44780("hd44780-16x2", DEFAULTS);
    play("'AB' C 18 08");
    expect_eq(lcd_ram_byte(rig.checker, 0), 'A');

    start_ks0108("g1216", DEFAULTS);
    play("W 5A C C9 3E");
    expect_eq(lcd_ram_byte(rig.checker, 0), 0x5A);
}

Test(glass, there_is_no_text_outside_a_character_modules_rows)
{
    static const struct {
        const char *module;
        int row;
    } outside[] = {{"g1216", 0}, {"hd44780-16x2", -1}, {"hd44780-16x2", 2}};

    EACH (place, outside) {
        char text[LCD_TEXT_SIZE] = "stale";

        power_on(place->module, DEFAULTS);
        lcd_text_row(rig.checker, place->row, text);
        expect_string(text, "");
    }
}

Test(glass, text_follows_rom_a00)
{
    start_hd44780("hd44780-40x2", DEFAULTS);
    play("W 5B 5C 5D 7D 7E 7F 10 1F 80 A0 A1 B1 DE DF 00 07 08 0F, C C0");
    for (int code = 0xE0; code <= 0xFF; code++)
        play("W %02X", code);
    expect_text("[¥]}→←    ｡ｱﾞ°₀₇₀₇|αäβεμσρg√⁻jˣ¢£ñöpqθ∞ΩüΣπxy千万円÷ █");
}

Test(glass, a_code_point_gives_the_code_that_shows_it)
{
    static const int codes[][2] = {
        {' ', 0x20},    {'A', 0x41},    {'g', 0x67},    {'}', 0x7D},    {0xA5, 0x5C},
        {0x2192, 0x7E}, {0x2190, 0x7F}, {0xFF61, 0xA1}, {0xFF9E, 0xDE}, {0xB0, 0xDF},
        {0x3B1, 0xE0},  {0x2588, 0xFF}, {0x2080, 0x00}, {0x2087, 0x07}, {0x2088, -1},
        {'\\', -1},     {'~', -1},      {0xFF60, -1},   {0x20AC, -1},   {'\n', -1},
    };

    EACH (pair, codes)
        expect_eq(lcd_character_code((*pair)[0]), (*pair)[1]);
}

static uint64_t glyph_of(int code)
{
    uint64_t dots = 0;

    play("C 80 W %02X", code);
    for (int dot = 0; dot < 40; dot++)
        dots = dots << 1 | (lcd_dot_at(rig.checker, dot % 5, dot / 5) == LCD_DOT_DARK);
    return dots;
}

Test(font, exactly_the_printable_codes_have_dots_and_no_two_are_alike)
{
    uint64_t glyphs[256];

    start_hd44780("hd44780-16x2", DEFAULTS);
    for (int code = 0; code <= 0xFF; code++) {
        const bool is_blank = code <= 0x20 || (code >= 0x80 && code <= 0xA0) || code == 0xFE;

        glyphs[code] = glyph_of(code);
        expect_eq(glyphs[code] == 0, is_blank);
        for (int other = 0; other < code && !is_blank; other++)
            expect_eq(glyphs[other] == glyphs[code], false);
    }
}

Test(font, a_letter_stands_upright_and_faces_right)
{
    start_hd44780("hd44780-16x2", DEFAULTS);
    play("'L'");
    expect_dots("0,0-6 0-4,6");
}
