/* The ST7920's instructions and glass, with values from Sitronix's datasheet. */
#include <stdio.h>
#include <string.h>

#include "model/driver.h"

#define MODULE "st7920-128x64"
#define BLANK "                |"

static void start(void)
{
    drive_builtin(MODULE, LCD_CONFIG());
    send("C 30 30 0C 01");
}

static void fill_graphics(int lines)
{
    send("C 34");
    for (int line = 0; line < lines; line++)
        send("C %X 80 D 00*32", 0x80 + line);
}

/* With GDRAM all 0, and in the basic set. */
static void start_cleared(void)
{
    start();
    fill_graphics(32);
    send("C 30 80");
}

static bool is_dark(int x, int y)
{
    return lcd_dot_at(driver.checker, x, y) == LCD_DOT_DARK;
}

static const lcd_finding *first_finding(void)
{
    return lcd_finding_at(driver.checker, 0);
}

/* ---- Text ---- */

Test(st7920, an_address_holds_two_characters)
{
    start();
    send("C 91 D 48 69");
    expect_string(text_shown(), BLANK "  Hi            |" BLANK BLANK);
    expect_eq(lcd_ram_byte(driver.checker, 16 + 2), 'H');
    expect_eq(lcd_shows_graphics(driver.checker), false);
    expect_eq(lcd_origin_of(driver.checker, 24, 16).count, 1);
    expect_eq(lcd_origin_of(driver.checker, 24, 16).bytes[0], 0x11 * 2 + 1);
    expect_string(final_findings(), "");
}

Test(st7920, text_runs_from_row_0_into_row_2)
{
    start();
    send("C 87 D 41 42 43");
    expect_string(text_shown(), "              AB|" BLANK "C               |" BLANK);
    send("C 98 D '\\~' 7F 1F C 98 D 03");
    expect_contains(text_shown(), "|♥~⌂▼            |");
    expect_string(final_findings(), "");
}

Test(st7920, every_printable_character_has_dots_of_its_own_within_its_cell)
{
    static char seen[95][1024];

    start();
    for (int code = ' '; code <= '~'; code++) {
        send("C 80 D %X", code);
        snprintf(seen[code - ' '], sizeof *seen, "%s", dots_shown(LCD_DOT_DARK));
        for (int other = ' '; other < code; other++)
            cr_assert_str_neq(seen[code - ' '], seen[other - ' '], "%c, %c", code, other);
        for (int y = 0; y < 16; y++)
            expect_eq(is_dark(8, y), false);
        expect_eq(driver.module->character_code((uint32_t)code), code);
    }
    expect_eq(driver.module->character_code(0x00A5), -1);
}

static uint32_t one_character_rom(uint16_t code)
{
    return code == 0xD6D0 ? 0x4E2D : 0;
}

Test(st7920, a_wide_character_is_a_box_and_is_named_by_the_callers_table)
{
    drive_builtin(MODULE, LCD_CONFIG(.wide_character = one_character_rom));
    send("C 30 0C D D6 D0 A1 A1 'ok'");
    expect_contains(text_shown(), "中\u200B\uFFFD\uFFFDok          |");
    expect_eq(is_dark(1, 1) && is_dark(14, 14) && !is_dark(7, 7) && !is_dark(17, 1), true);
    expect_eq(is_dark(1, 0) || is_dark(1, 15), false);
    expect_string(final_findings(), "");

    start();
    send("D D6 D0");
    expect_contains(text_shown(), "\uFFFD\uFFFD  ");
}

Test(st7920, a_wide_character_in_an_odd_column_is_reported)
{
    start();
    send("D 'A' A0");
    expect_string(findings_so_far(), "");
    send("D 'A' A1");
    expect_string(final_findings(), "warning ram.alignment");
}

Test(st7920, four_words_show_the_characters_in_cgram)
{
    lcd_glyph glyph;

    start();
    send("C 70 D 80 01 00*29");
    expect_eq(lcd_glyph_of(driver.checker, 3, &glyph), true);
    expect_eq(glyph.written_rows, 0x7FFF);
    expect_eq(glyph.rows[0], 0x8001);
    expect_eq(lcd_glyph_of(driver.checker, 0, &glyph) && glyph.written_rows == 0, true);
    expect_eq(lcd_glyph_of(driver.checker, 4, &glyph), false);
    send("D 00 C 91 D 00 06");
    expect_string(dots_shown(LCD_DOT_DARK), "16,16 31,16");
    expect_contains(text_shown(), "|  ₃₃  ");
    expect_string(final_findings(), "");
}

Test(st7920, zeros_for_blanks_show_a_character_that_was_never_written)
{
    start();
    send("D 'A' 00 00 01");
    expect_string(final_findings(), "");
    start();
    send("D 'AB' 00*4");
    expect_string(final_findings(), "warning ram.undefined");
    expect_contains(first_finding()->fix, "0x40");
}

Test(st7920, clear_keeps_the_graphics_and_counts_upwards_again)
{
    start_cleared();
    send("D 'AB' C 04 34 36 80 80 D 80 C 30 01");
    expect_string(dots_shown(LCD_DOT_DARK), "0,0");
    send("D 'abc'");
    expect_contains(text_shown(), "abc  ");
}

Test(st7920, the_counter_and_the_shift_move_by_words)
{
    static const char *const cases[][2] = {
        {"C 82 04 D 'ABCD'", "  CDAB          |"},
        {"C 14 D 'AB'", "  AB            |"},
        {"C 82 10 D 'AB'", "  AB            |"},
        {"D 'AB' C 1C", "  AB            |"},
        {"D 'ABCD' C 18", "CD              |"},
        {"D 'ABCD' C 18 02 D 'x'", "xBCD            |"},
        {"C 83 07 D 'AB'", "    AB          |"},
        {"C 83 05 D 'AB'", "        AB      |"},
        {"D 'AB' C 07 40 D 00 00", "AB              |"},
        {"C BF D '  AB'", "AB              |"},
        {"C 04 D 'AB  ' C 06", "AB              |"},
    };

    EACH (each, cases) {
        start();
        send("%s", (*each)[0]);
        cr_assert_eq(strncmp(text_shown(), (*each)[1], 17), 0, "%s: %s", (*each)[0], text_shown());
    }
}

Test(st7920, the_cursor_underlines_a_word)
{
    lcd_cursor cursor;

    start();
    expect_eq(lcd_cursor_of(driver.checker, &cursor), false);
    send("C 0E 89");
    expect_eq(lcd_cursor_of(driver.checker, &cursor), true);
    expect_eq(cursor.row * 100 + cursor.column, 202);
    expect_eq(is_dark(16, 47) && is_dark(31, 47) && !is_dark(32, 47) && !is_dark(16, 46), true);
    expect_eq(lcd_glass_has_changed(driver.checker), false);
    send("C 0D");
    expect_eq(lcd_cursor_of(driver.checker, &cursor) && cursor.blinks && !cursor.has_underline,
              true);
    send("C 40");
    expect_eq(lcd_cursor_of(driver.checker, &cursor), false);
    send("C 80 0B");
    expect_eq(lcd_cursor_of(driver.checker, &cursor), false);
}

/* ---- Graphics ---- */

Test(st7920, the_lower_half_of_the_glass_is_the_right_half_of_gdram)
{
    start_cleared();
    send("C 34 36 81 88 D 80 01");
    expect_string(dots_shown(LCD_DOT_DARK), "0,33 15,33");
    expect_eq(lcd_ram_byte(driver.checker, 64 + 33 * 16), 0x80);
    expect_eq(lcd_origin_of(driver.checker, 0, 33).count, 2);
    expect_eq(lcd_shows_graphics(driver.checker), true);
    expect_string(final_findings(), "");
}

Test(st7920, the_horizontal_address_wraps_and_the_vertical_one_stays)
{
    start_cleared();
    send("C 04 34 36 80 8F D 00 01 80 00");
    expect_string(dots_shown(LCD_DOT_DARK), "0,0 127,32");
    expect_string(final_findings(), "");
}

Test(st7920, text_and_graphics_are_combined_by_exclusive_or)
{
    start_cleared();
    send("C 40 D C0 00*31 C 80 D 00 00 C 34 36 80 80 D 60");
    expect_string(dots_shown(LCD_DOT_DARK), "0,0 2,0");
    send("C 30 08");
    expect_eq(lcd_shows_graphics(driver.checker), false);
    expect_string(dots_shown(LCD_DOT_DARK), "");
    expect_string(text_shown(), BLANK BLANK BLANK BLANK);
}

Test(st7920, a_scroll_shows_the_other_32_lines)
{
    start();
    send("C A0 D 'up'");
    fill_graphics(64);
    send("C 36 A0 88 D 80 C 02 41");
    expect_string(dots_shown(LCD_DOT_DARK), "");
    send("C 03 41");
    expect_eq(is_dark(0, 63), true);
    lcd_draw_frame(driver.checker);
    send("C 80 80 D 00 C 81 80 D 80");
    expect_eq(lcd_draw_frame(driver.checker)->rgb[0], driver.module->dark_rgb);
    send("C 60 A1 88 D 80");
    expect_eq(is_dark(0, 33), true);
    expect_contains(text_shown(), "up              |" BLANK BLANK BLANK);
    expect_string(final_findings(), "");
}

Test(st7920, inverting_line_0_inverts_rows_0_and_2)
{
    start();
    send("C 34 04");
    expect_eq(is_dark(0, 0) && !is_dark(0, 16) && is_dark(127, 47) && !is_dark(0, 48), true);
    send("C 04");
    expect_string(dots_shown(LCD_DOT_DARK), "");
}

Test(st7920, standby_lasts_until_the_next_instruction)
{
    start();
    send("D 'A' C 34 01");
    expect_string(text_shown(), BLANK BLANK BLANK BLANK);
    send("C 30");
    expect_contains(text_shown(), "A ");
    expect_string(final_findings(), "");
}

/* ---- Rules ---- */

Test(st7920, each_mistake_has_its_finding)
{
    static const char *const cases[][3] = {
        {"C 34 36 81 D FF FF", "error cmd.half_address", "vertical address 1 alone"},
        {"C 34 36 81 36 82 83 D FF", "", NULL},
        {"D 'A' C 34 0C 0C", "warning cmd.wrong_set", "display on"},
        {"D 'A' C 34 1F", "warning cmd.wrong_set", "shift display"},
        {"D 'A' C 34 03 30 40", "warning cmd.wrong_set", "SR"},
        {"D 'A' C 36 30 34", "note cmd.function_set", "0x36"},
        {"D 'A' C 36", "note cmd.function_set", "0x36"},
        {"D 'A' C 36 36 30 36", "", NULL},
        {"D 'A' C 00", "note cmd.unknown", "0x00"},
        {"C C0 D 'A'", "warning ram.bad_address", "taken for 0x80"},
        {"C 34 36 80 90 D FF", "warning ram.bad_address", "horizontal"},
        {"C 34 36 9F 8F D FF C A0 80 D 00", "", NULL},
        {"C 34 36 9F 8F D FF C A0 80 D 01", "warning display.off_glass", "32 to 63"},
        {"C 9F D 'ABC'", "note display.off_glass", "1 character"},
        {"D 'A' C 08", "warning display.off", "display is off"},
        {"D 'A' C 34 01", "warning display.off", "standby"},
        {"C 34 80 80 D FF", "warning display.off, warning display.blank", "graphics are off"},
        {"D 20", "warning display.blank", "no character"},
    };

    EACH (each, cases) {
        start_cleared();
        send("%s", (*each)[0]);
        expect_string(final_findings(), (*each)[1]);
        if ((*each)[2])
            expect_contains(first_finding()->message, (*each)[2]);
    }
}

Test(st7920, a_hasty_function_set_is_blamed_and_not_the_transfer_that_shows_it)
{
    start();
    send("C 36 80");
    expect_contains(first_finding()->during, "0x36");
}

Test(st7920, graphics_that_were_never_written_are_reported)
{
    start();
    fill_graphics(31);
    send("C 36 9F 80 D FF*31");
    expect_string(final_findings(), "warning ram.undefined");
    expect_contains(first_finding()->message, "1 byte of GDRAM");
}

Test(st7920, a_clear_before_each_pass_flickers)
{
    start();
    for (int pass = 0; pass < 12; pass++)
        send("C 01 D 'Hi'");
    expect_string(final_findings(), "warning display.flicker");
}

Test(st7920, graphics_that_are_wiped_before_each_pass_flicker)
{
    start_cleared();
    send("C 34 36");
    for (int pass = 0; pass < 12; pass++)
        send("C 80 80 D 00*4 C 80 80 D FF*4");
    expect_string(final_findings(), "warning display.flicker");
}

Test(st7920, only_the_colours_and_the_limits_of_its_glass_can_be_changed)
{
    static const int addresses[] = {0, 8, 16, 24};
    const lcd_description wrong[] = {
        LCD_DESCRIPTION(.columns = 20),
        LCD_DESCRIPTION(.rows = 2),
        LCD_DESCRIPTION(.width = 192),
        LCD_DESCRIPTION(.height = 32),
        LCD_DESCRIPTION(.has_offset = true),
        LCD_DESCRIPTION(.row_addresses = addresses, .row_address_count = COUNT(addresses)),
    };
    static const char *const fields[] = {"columns", "rows",   "width",
                                         "height",  "offset", "row-addresses"};

    for (size_t i = 0; i < COUNT(wrong); i++) {
        lcd_description description = wrong[i];
        lcd_module *module;
        lcd_error error;

        description.name = "own";
        description.like = MODULE;
        cr_assert_neq(lcd_module_define(&description, &module, &error), LCD_OK);
        expect_string(error.field, fields[i]);
    }
    DRIVE(MODULE, .dark_rgb = 0xFFFFFF, .light_rgb = 0x0000FF);
    expect_eq(lcd_draw_frame(driver.checker)->rgb[0], 0x0000FF);
}

Test(st7920, traffic_that_draws_only_graphics_is_convincing)
{
    start();
    send("C 34 36 80 80 D 00*16 FF*16");

    const lcd_traffic traffic = sent_traffic();
    expect_eq(lcd_replay(&driver.config, &traffic).is_convincing, true);
}

/* ---- Mid-stream ---- */

Test(st7920, a_mid_stream_recording_knows_only_the_text_that_it_saw)
{
    drive_without_reset(MODULE, LCD_CONFIG(.mid_stream = true));
    send("D 'lost' C 91 D 'Hi' 00 00");
    expect_contains(text_shown(), "▒▒Hi₀₀▒▒");
    expect_eq(lcd_dot_at(driver.checker, 0, 0), LCD_DOT_UNKNOWN);
    expect_eq(lcd_dot_at(driver.checker, 16, 31), LCD_DOT_LIGHT);
    expect_eq(lcd_dot_at(driver.checker, 32, 31), LCD_DOT_UNKNOWN);
    send("C 4F D 80 C 36");
    expect_eq(lcd_dot_at(driver.checker, 32, 31), LCD_DOT_UNKNOWN);
    send("C 34");
    expect_eq(lcd_dot_at(driver.checker, 32, 31), LCD_DOT_DARK);
    expect_string(final_findings(), "");
}

Test(st7920, two_addresses_in_a_row_show_that_a_recording_is_of_graphics)
{
    drive_without_reset(MODULE, LCD_CONFIG(.mid_stream = true));
    send("C 80 D 20 FF C 81 88 D 80");
    expect_string(dots_shown(LCD_DOT_DARK), "0,33");
    expect_eq(lcd_dot_at(driver.checker, 1, 33), LCD_DOT_LIGHT);
    expect_eq(lcd_dot_at(driver.checker, 8, 33), LCD_DOT_UNKNOWN);
    expect_string(final_findings(), "");
}
