/* Colours, drawing commands, scrolls and characters, each against its datasheet's formula. */
#include <stdlib.h>

#include "model/scenario.h"

static uint32_t colour_at(int x, int y)
{
    return lcd_colour_at(driver.checker, x, y);
}

/* Repeats a level's bits downward, to make eight. */
static uint32_t widen(uint32_t level, int bits)
{
    uint32_t wide = 0;

    for (int bit = 0; bit < 8; bit++)
        wide = wide << 1 | (level >> (bits - 1 - bit % bits) & 1);
    return wide;
}

/* `pixel` has red, green and blue side by side, with red on top. */
static uint32_t colour_of(uint32_t pixel, int red_bits, int green_bits, int blue_bits)
{
    return widen(pixel >> (green_bits + blue_bits), red_bits) << 16 |
           widen(pixel >> blue_bits, green_bits) << 8 | widen(pixel, blue_bits);
}

static uint32_t exchanged(uint32_t colour)
{
    return (colour & 0xFF) << 16 | (colour & 0xFF00) | colour >> 16;
}

/* ---- The TFTs ---- */

Test(pixels, each_bit_of_each_tft_format_has_its_place_in_the_colour)
{
    open_module("st7789-240x240", NULL, WARM);
    for (int bit = 0; bit < 18; bit++) {
        const uint32_t pixel = 1U << bit, colour = colour_of(pixel, 6, 6, 6);

        send("C 3A D 53 C 2C D %02X %02X %02X", pixel >> 4 & 0xFF,
             (pixel & 0xF) << 4 | (pixel >> 8 & 0xF), pixel & 0xFF);
        expect_eq(colour_at(0, 0), colour_of(pixel, 4, 4, 4));
        expect_eq(colour_at(1, 0), colour_of(pixel, 4, 4, 4));
        send("C 3A D 55 C 2C D %02X %02X", pixel >> 8 & 0xFF, pixel & 0xFF);
        expect_eq(colour_at(0, 0), colour_of(pixel, 5, 6, 5));
        send("C 3A D 66 C 2C D %02X %02X %02X", (pixel >> 12) << 2 | 3,
             (pixel >> 6 & 0x3F) << 2 | 3, (pixel & 0x3F) << 2 | 3);
        expect_eq(colour_at(0, 0), colour);
        send("C 36 D 08");
        expect_eq(colour_at(0, 0), exchanged(colour));
        send("C 36 D 00 C 39");
        expect_eq(colour_at(0, 0), bit % 6 == 5 ? 0xFF << bit / 6 * 8 : 0);
        send("C 38");
    }
}

Test(pixels, each_bit_of_a_makers_register_flips_just_its_own_setting)
{
    static const struct {
        const char *module, *script;
        int x, y; /* of the second pixel, which is red */
        uint32_t colour;
    } rows[] = {
        {"st7789-240x320", "C C0 D 2C", 1, 0, 0xFF0000},
        {"st7789-240x320", "C C0 D 6C", 1, 319, 0xFF0000},
        {"st7789-240x320", "C C0 D 0C", 1, 0, 0x0000FF},
        {"st7789-240x320", "C C0 D 3C", 1, 0, 0x00FFFF},
        {"st7789-240x320", "C C0 D 24", 238, 0, 0xFF0000},
        {"st7789-240x320", "C C0 D 2E", 0, 1, 0xFF0000},
        {"st7789-240x320", "C C0 D 2D", 1, 319, 0xFF0000},
        {"st7789-240x320", "C B0 D 08 F7", 1, 0, 0xFF0000},
        {"st7789-240x320", "C B0 D 00 08", 1, 0, 0x001CC6},
        {"ili9341-240x320", "C B6 D 60 9F 60 60", 1, 0, 0xFF0000},
        {"ili9341-240x320", "C B6 D 00 03", 1, 0, 0x00FFFF},
        {"ili9341-240x320", "C B6 D 00 C2", 1, 319, 0xFF0000},
        {"ili9341-240x320", "C B6 D 00 A2", 238, 0, 0xFF0000},
        {"ili9341-240x320", "C F6 D 01 FF DF", 1, 0, 0xFF0000},
        {"ili9341-240x320", "C F6 D 81", 1, 319, 0xFF0000},
        {"ili9341-240x320", "C F6 D 01 00 20", 1, 0, 0x001CC6},
    };

    EACH (row, rows) {
        open_module(row->module, NULL, WARM);
        send("%s C 2C D 00 00 F8 00", row->script);
        expect_row(row->script, colour_at(row->x, row->y), row->colour);
    }
}

Test(pixels, mid_stream_a_window_is_landscape_only_past_column_240)
{
    open_module("st7789-240x320", NULL, MID_STREAM);
    send("C 2A D 00 00 00 F0 C 2B D 00 00 00 00 C 2C D F8 00");
    expect_eq(colour_at(0, 0), 0xFF0000);
    send("C 2A D 00 00 00 F1 C 2C D 00 1F");
    expect_eq(colour_at(239, 0), 0x0000FF);
    expect_eq(colour_at(5, 5), 0x7F7F7F);
    expect_eq(lcd_dot_at(driver.checker, 5, 5), LCD_DOT_UNKNOWN);
}

enum { TFT_ROWS = 320 };

/* A glass of one column, in which each row's pixel is its number plus 1. */
static void open_numbered_rows(void)
{
    drive_module(LCD_DESCRIPTION(.like = "st7789-240x320", .width = 1), LCD_CONFIG(.bus = "8080"));
    send("C 11 29 21 3A D 55 C 2A D 00 00 00 00 C 2C");
    for (int row = 0; row < TFT_ROWS; row++)
        write_word(true, row + 1);
}

static void send_pair(int first, int second)
{
    send("D %02X %02X %02X %02X", first >> 8, first & 0xFF, second >> 8, second & 0xFF);
}

Test(pixels, each_line_of_a_scroll_shows_its_row_and_follows_a_write_to_it)
{
    static const struct {
        int top, height, start;
    } scrolls[] = {{0, 320, 1}, {0, 320, 319}, {2, 5, 2}, {2, 5, 3}, {2, 5, 6}, {300, 20, 310}};

    EACH (scroll, scrolls) {
        open_numbered_rows();
        send("C 33");
        send_pair(scroll->top, scroll->height);
        send("C 37 D %02X %02X C 2C", scroll->start >> 8, scroll->start & 0xFF);
        lcd_draw_frame(driver.checker);
        for (int row = 0; row < TFT_ROWS; row++) {
            const int n = row - scroll->top;
            const bool is_in_band = n >= 0 && n < scroll->height;
            const int line =
                is_in_band ? scroll->top + (row - scroll->start + scroll->height) % scroll->height
                           : row;

            expect_eq(colour_at(0, line), colour_of(row + 1, 5, 6, 5));
            write_word(true, 0);
            expect_eq(lcd_draw_frame(driver.checker)->changed.y, line);
        }
    }
}

Test(pixels, partial_mode_includes_both_of_its_ends)
{
    static const int ranges[][2] = {{3, 7}, {5, 5}, {7, 3}};

    open_numbered_rows();
    EACH (range, ranges) {
        const int first = (*range)[0], last = (*range)[1];

        send("C 12 30");
        send_pair(first, last);
        for (int y = 0; y < 10; y++)
            expect_eq(colour_at(0, y) != 0,
                      first == 7 ? y <= 3 || y >= 7 : y >= first && y <= last);
    }
}

/* ---- The SSD1331 ---- */

/* In one-byte mode, each missing low bit copies the level's top bit. */
static uint32_t pad(uint32_t level, int bits, int wanted)
{
    for (const uint32_t top = level >> (bits - 1); bits < wanted; bits++)
        level = level << 1 | top;
    return level;
}

Test(pixels, each_bit_of_each_ssd1331_format_has_its_place_in_the_colour)
{
    open_module("ssd1331-96x64", NULL, WARM);
    for (int bit = 0; bit < 16; bit++) {
        const uint32_t pixel = 1U << bit, byte = pixel & 0xFF, colour = colour_of(pixel, 5, 6, 5);

        send("C 15 00 5F A0 32 D %02X", byte);
        send("C A0 72 D %02X %02X", pixel >> 8, byte);
        send("C A0 B2 D %02X %02X %02X", pixel >> 11 << 1 | 0xC1, (pixel >> 5 & 0x3F) | 0xC0,
             (pixel & 0x1F) << 1 | 0xC1);
        expect_eq(colour_at(0, 0),
                  colour_of(pad(byte >> 5, 3, 5) << 11 | pad(byte >> 2 & 7, 3, 6) << 5 |
                                pad(byte & 3, 2, 5),
                            5, 6, 5));
        expect_eq(colour_at(1, 0), colour);
        expect_eq(colour_at(2, 0), colour);
        send("C A0 76");
        expect_eq(colour_at(1, 0), exchanged(colour));
        send("C A0 72 A7");
        expect_eq(colour_at(1, 0), colour ^ 0xFFFFFF);
        send("C A4");
    }
}

Test(pixels, dimming_quarters_each_level_from_a_quarter_up)
{
    static const uint32_t pixels[][2] = {{7 << 11 | 15 << 5 | 7, 7 << 11 | 15 << 5 | 7},
                                         {8 << 11 | 16 << 5 | 8, 2 << 11 | 4 << 5 | 2},
                                         {0xFFFF, 7 << 11 | 15 << 5 | 7}};

    EACH (pair, pixels) {
        open_module("ssd1331-96x64", NULL, WARM);
        send("D %02X %02X C 24 00 00 00 00", (*pair)[0] >> 8, (*pair)[0] & 0xFF);
        expect_eq(colour_at(0, 0), colour_of((*pair)[1], 5, 6, 5));
    }
}

/* The datasheet does not give the algorithm. With an odd length, though, one dot of each step is
 * nearer to the true line than any other. */
Test(pixels, a_line_takes_the_nearest_dot_at_each_step_in_every_direction)
{
    static const int ends[][2] = {{7, 0},  {7, 1},  {7, 3},   {7, 7},   {3, 7},  {1, 7}, {0, 7},
                                  {-2, 7}, {-7, 5}, {-7, -2}, {-5, -7}, {1, -1}, {0, 0}};

    EACH (end, ends) {
        const int across = (*end)[0], down = (*end)[1];
        const int length = abs(across) > abs(down) ? abs(across) : abs(down);

        open_module("ssd1331-96x64", NULL, WARM);
        send("C 21 08 08 %02X %02X 3E 00 00", 8 + across, 8 + down);
        for (int y = -8; y <= 8; y++)
            for (int x = -8; x <= 8; x++) {
                const bool is_between = x * across >= 0 && y * down >= 0 && abs(x) <= abs(across) &&
                                        abs(y) <= abs(down);

                expect_eq(colour_at(8 + x, 8 + y) != 0,
                          is_between && 2 * abs(x * down - y * across) <= length);
            }
    }
}

Test(pixels, a_copy_may_overlap_its_box_on_any_side_and_is_cut_at_the_edges)
{
    static const int places[][2] = {{5, 4}, {3, 4}, {4, 5}, {4, 3}, {94, 62}};

    EACH (place, places) {
        open_module("ssd1331-96x64", NULL, WARM);
        send("C 15 04 06 75 04 06");
        for (int pixel = 1; pixel <= 9; pixel++)
            send("D 00 %02X", pixel);
        send("C 23 04 04 06 06 %02X %02X", (*place)[0], (*place)[1]);
        for (int i = 0; i < 9; i++) {
            const int x = (*place)[0] + i % 3, y = (*place)[1] + i / 3;

            if (x < 96 && y < 64)
                expect_eq(colour_at(x, y), colour_of(i + 1, 5, 6, 5));
        }
        expect_eq(colour_at(95, 61) | colour_at(0, 62) | colour_at(94, 0), 0);
    }
}

Test(pixels, a_box_includes_both_corners_and_only_bits_0_and_4_of_0x26_count)
{
    open_module("ssd1331-96x64", NULL, WARM);
    send("C 26 EE 22 01 01 03 03 3E 00 00 00 3F 00 23 01 01 01 01 09 09");
    expect_string(dots_shown(LCD_DOT_LIGHT), "1,1 2,1 3,1 1,2 3,2 1,3 2,3 3,3 9,9");
    expect_eq(colour_at(9, 9), 0xFF0000);
    send("C 25 02 02 03 03 26 10 23 01 01 01 01 09 09");
    expect_string(dots_shown(LCD_DOT_LIGHT), "1,1 2,1 3,1 1,2 1,3 9,9");
    expect_eq(colour_at(9, 9), 0x00FFFF);
}

/* ---- The ST7920 ---- */

static unsigned first_word_at(int y)
{
    unsigned dots = 0;

    for (int x = 0; x < 16; x++)
        dots = dots << 1 | (lcd_dot_at(driver.checker, x, y) == LCD_DOT_DARK);
    return dots;
}

/* We have none of the ROM's dots, so these shapes are this project's own. */
Test(pixels, an_st7920_draws_its_two_own_signs_and_a_box_for_what_has_no_dots)
{
    static const uint16_t signs[8] = {0x8000, 0x6000, 0x6060, 0x1092, 0x0C0C, 0x0C00, 0x0200, 0};

    open_module("st7920-128x64", NULL, WARM);
    for (int y = 0; y < 16; y++) {
        const bool is_margin = y == 0 || y == 15, is_side = y > 1 && y < 14;

        send("C 80 D 5C 7E");
        expect_eq(first_word_at(y), signs[y / 2]);
        send("C 80 D 7F 20");
        expect_eq(first_word_at(y), is_margin ? 0 : is_side ? 0x4200 : 0x7E00);
        send("C 80 D A1 A2");
        expect_eq(first_word_at(y), is_margin ? 0 : is_side ? 0x4002 : 0x7FFE);
        send("C 80 D A1 A1");
        expect_eq(first_word_at(y), 0);
    }
}

Test(pixels, an_st7920_names_each_narrow_code_up_to_0x7f)
{
    open_module("st7920-128x64", NULL, WARM);
    send("D 1F 20 7E 7F 80 02 A0 41 A1 41 00 06 00 07 00 08");
    expect_contains(text_shown(), "▼ ~⌂\uFFFD☻\uFFFDA\uFFFD\uFFFD₃₃ • ◘|");
    expect_eq(driver.module->character_code(u'⌂'), 0x7F);
    expect_eq(driver.module->character_code(u'☻'), 0x02);
    expect_eq(driver.module->character_code(' '), 0x20);
    expect_eq(driver.module->character_code(u'é'), -1);
    /* Transfers are described in the HD44780's characters, which have others at 0x5C and 0x7E. */
    for (int code = 0x1F; code <= 0x7F; code++) {
        send("C 90 D %02X", code);
        expect_eq(driver.last_transfer.is_character, code >= 0x20 && code <= 0x7D && code != 0x5C);
    }
    send("C 90 D A1 41");
    expect_eq(driver.last_transfer.is_character, false);
}

Test(pixels, an_st7920s_glyph_has_the_rows_that_were_written_whole)
{
    lcd_glyph glyph;

    open_module("st7920-128x64", NULL, COLD);
    send("C 70 D 12 34 56 C 7F D 80 01");
    expect_eq(lcd_glyph_of(driver.checker, 3, &glyph), true);
    expect_eq(glyph.width == 16 && glyph.height == 16, true);
    expect_eq(glyph.written_rows, 0x8001);
    expect_eq(glyph.rows[0] == 0x1234 && glyph.rows[1] == 0 && glyph.rows[15] == 0x8001, true);
    expect_eq(lcd_glyph_of(driver.checker, 4, &glyph), false);
}

Test(pixels, an_st7920s_row_of_text_is_the_line_that_fills_most_of_it)
{
    open_module("st7920-128x64", NULL, WARM);
    send("D 'a' C 90 D 'b' C 34 03 47");
    expect_eq(text_shown()[0], 'a');
    send("C 48");
    expect_eq(text_shown()[0], 'b');
    expect_eq(lcd_origin_of(driver.checker, 8, 8).bytes[0], 33);
    expect_eq(lcd_origin_of(driver.checker, 8, 8).count, 1);
}
