/* Cases of single chips that lie just to each side of a condition in their datasheets. */
#include <stdio.h>
#include <string.h>

#include "model/pin_script.h"

static uint64_t transfers(void)
{
    return lcd_state_of(driver.checker)->transfers;
}

static uint64_t digest_of_picture(const char *module, const char *script, unsigned byte)
{
    char filled[LCD_TEXT_SIZE];
    uint64_t digest = 0;

    snprintf(filled, sizeof filled, script, byte);
    open_module(module, NULL, WARM);
    play_script(filled);
    const lcd_frame *frame = lcd_draw_frame(driver.checker);
    for (int dot = 0; dot < frame->width * frame->height; dot++)
        digest = digest * 1000003 + frame->rgb[dot];
    for (const char *at = findings_so_far(); *at; at++)
        digest = digest * 1000003 + (uint8_t)*at;
    return digest;
}

Test(chip_cases, a_flag_of_an_instruction_is_its_own_bit_and_not_bit_0)
{ /* Bit 0 of the byte changes no dot here, though the bit in `other` does. */
    static const struct {
        const char *module, *script;
        unsigned byte, other;
    } rows[] = {
        {"hd44780-8x2", "D 41 C %02X", 0x08, 0x04},
        {"hd44780-8x2", "D 41 C %02X", 0x0C, 0x02},
        {"hd44780-8x2", "C C0 D 41 C %02X", 0x30, 0x08},
        {"hd44780-8x2", "C %02X D 41", 0x28, 0x10},
        {"ssd1306-128x32", "D 02 C DA %02X", 0x02, 0x10},
        {"ssd1306-128x32", "D 02 C DA %02X", 0x02, 0x20},
        {"ssd1306-128x32", "D 02 C 8D %02X", 0x10, 0x04},
        {"ssd1306-128x32", "C 23 %02X", 0x00, 0x20},
        {"ssd1331-96x64", "C FD %02X D FF FF", 0x12, 0x04},
        {"ssd1331-96x64", "C 26 %02X 23 00 00 00 00 01 01", 0x00, 0x10},
        {"st7920-128x64", "D 41 C %02X", 0x0C, 0x02},
        {"st7920-128x64", "C 82 %02X D 41", 0x10, 0x04},
        {"st7920-128x64", "C 82 D 41 C %02X", 0x18, 0x04},
    };

    EACH (row, rows) {
        const uint64_t plain = digest_of_picture(row->module, row->script, row->byte);

        expect_row(row->script, digest_of_picture(row->module, row->script, row->byte | 1) == plain,
                   true);
        expect_row(row->script,
                   digest_of_picture(row->module, row->script, row->byte | row->other) == plain,
                   false);
    }
}

Test(chip_cases, a_cursor_whose_address_a_recording_has_not_shown_is_not_drawn)
{
    lcd_cursor cursor;

    open_module("hd44780-16x2", NULL, MID_STREAM);
    send("C 0E");
    expect_eq(lcd_cursor_of(driver.checker, &cursor), false);
    open_module("g121c", NULL, MID_STREAM);
    send("D 5D C 07 87 D 59 C 15");
    expect_eq(lcd_dot_at(driver.checker, 0, 0), LCD_DOT_UNKNOWN);
    send("D 46 C 00 00");
    expect_eq(lcd_dot_at(driver.checker, 0, 0), LCD_DOT_DARK);
}

/* ---- The HD44780 ---- */

Test(chip_cases, pins_that_float_high_from_power_on_set_no_bad_address)
{
    open_module("hd44780-16x2", NULL, WARM);
    restart_checker();
    play_pins("+0 e=1 db=FF +5000 e=0");
    expect_eq(transfers(), 1);
    expect_string(findings_so_far(), "");
}

Test(chip_cases, low_lines_that_are_tied_high_never_move_either)
{
    expect_scenarios("hd44780-16x2", WARM, "bus.width",
                     {"C 2F 2F 8F 3F 8F D 4F", "DB3..DB0 never move"},
                     {"C 20 20 80 30 80 D 40", "DB3..DB0 never move"});
}

Test(chip_cases, nibbles_of_instructions_prove_the_width_only_if_one_is_lost_after_a_widening)
{
    expect_scenarios("hd44780-16x2", WARM, "bus.width", {"C 20 20 80 30 80 80 80", NO_FINDING},
                     {"C 20 20 80 30 80 80 +20 C 80", "put the chip back"});
    open_module("hd44780-16x2", NULL, WARM);
    driver.floating = 0x0F;
    play_script("C 80 +20 C 80");
    expect_string(findings_so_far(), "error busy.write");
}

Test(chip_cases, a_description_may_shorten_the_power_on_wait_below_the_internal_reset)
{
    const lcd_limit limit = {"power-on", MS(1)};

    DRIVE("hd44780-16x2", .limits = &limit, .limit_count = 1);
    restart_checker();
    step_after(0);
    send("C 38");
    expect_string(findings_so_far(), "");
}

Test(chip_cases, halves_that_never_paired_are_not_said_to_have_looked_right)
{
    drive_without_reset("hd44780-16x2", LCD_CONFIG(.start = LCD_START_WARM + 2));
    send("D 40");
    expect_eq(strstr(finding_for("bus.nibble_phase")->message, "last looked right"), NULL);
}

/* ROM A00 has no characters at 10..1F, nor at 80..9F. */
Test(chip_cases, a_short_text_is_swapped_only_if_the_rom_lacks_one_of_its_codes)
{
    expect_scenarios("hd44780-16x2", WARM, "text.nibbles_swapped", {"D 14 14", "\"AA\""},
                     {"D 24 24", NO_FINDING}, {"D 84 84", "\"HH\""}, {"D 94 94", "\"II\""},
                     {"D A4 A4", NO_FINDING}, {"C 40 D 14 14", NO_FINDING},
                     {"C 40 D 84 84", "\"HH\""}, {"D A4*4", NO_FINDING}, {"D A4*5", "\"JJJJJ\""},
                     {"D 24*9 7E", NO_FINDING}, {"D 24*9 7F", "\"BBBBBBBBB?\""});
}

/* 0x14 starts the third row of a 20x4, and 0x10 that of a 16x4. */
Test(chip_cases, the_module_whose_rows_fit_best_is_named)
{
    expect_scenarios("hd44780-16x2", WARM, "text.row_address", {"C 90 D 41 C 94 D 41", "16x4"},
                     {"C 90 D 41 C 94 D 41 C D4 D 41", "20x4"}, {"C 90 D 41 C 94 D 41*13", "20x4"});
    expect_scenarios("hd44780-8x2", WARM, "text.row_address", {"C 90 D 41 C 94 D 41", "16x4"});
    expect_scenarios("hd44780-20x2", WARM, "text.row_address", {"C 90 D 41 C 94 D 41", "20x4"});
}

Test(chip_cases, the_cursor_is_found_in_the_first_cell_and_the_last)
{
    lcd_cursor cursor;

    open_module("hd44780-16x2", NULL, WARM);
    send("C 0E");
    expect_eq(lcd_cursor_of(driver.checker, &cursor) && cursor.row == 0 && cursor.column == 0,
              true);
    send("C CF");
    expect_eq(lcd_cursor_of(driver.checker, &cursor) && cursor.row == 1 && cursor.column == 15,
              true);
}

Test(chip_cases, a_shift_or_a_move_of_the_cursor_ignores_its_two_lowest_bits)
{
    for (int low = 0; low < 4; low++) {
        open_module("hd44780-8x2", NULL, WARM);
        send("D 'AB' C %X", 0x18 + low);
        expect_string(text_shown(), "B       |        |");
        send("C %X %X D 'C' C %X D 'D'", 0x1C + low, 0x10 + low, 0x14 + low);
        expect_string(text_shown(), "AC D    |        |");
    }
}

/* A typical chip is busy for 37 us, and the slowest for 52.6. */
Test(chip_cases, in_a_capture_a_write_near_either_chips_busy_time_is_inconclusive)
{
    static const scenario rows[] = {{"C 80 +37 C 80", "its limit of 37 us"},
                                    {"C 80 +45 C 80", NO_FINDING},
                                    {"C 80 +53 C 80", "its limit of 52.6 us"},
                                    {"C 80 +54 C 80", NO_FINDING}};

    EACH (row, rows) {
        drive_without_reset("hd44780-16x2",
                            LCD_CONFIG(.start = LCD_START_WARM, .sample_period = US(1)));
        play_script(row->script);
        expect_words(row->script, "timing.inconclusive", row->message, NULL);
    }
}

#define HASTY_START "C 30 +2000 C 30 +200 C 38 +3000 C 0C 01 "

Test(chip_cases, a_hasty_8_bit_start_is_noted_at_the_first_data_that_an_hd44780u_takes)
{
    expect_scenarios("hd44780-16x2", COLD, "init.sequence", {HASTY_START, NO_FINDING},
                     {HASTY_START "+100 D 41", NO_FINDING}, {HASTY_START "D 41 42", "was 2 ms"});
    expect_eq(finding_for("init.sequence")->count, 1);
    expect_scenarios("amc1601b", COLD, "init.sequence", {HASTY_START "D 41", NO_FINDING});
}

Test(chip_cases, an_empty_glyph_does_not_show_how_a_design_fills_its_rows)
{
    expect_scenarios("hd44780-16x2", WARM, "ram.text_in_cgram",
                     {"C 40 D 00*8 'XZXZXZXZ'", NO_FINDING},
                     {"C 40 D 02*8 'XZXZXZXZ'", "rows of glyph 1"});
}

Test(chip_cases, an_address_that_a_recording_has_not_shown_does_not_wrap)
{
    const lcd_bin *bin;

    expect_scenarios("ks0108-128x64", MID_STREAM, "ram.column", {"C 7F D 00 00", NO_FINDING},
                     {"C B8 7F D 00 00", "wrapped"});
    open_module("hd44780-16x2", NULL, MID_STREAM);
    send("C 10");
    for (size_t i = 0; (bin = lcd_bin_at(driver.checker, i)); i++)
        expect_row(bin->name, bin->hits, strcmp(bin->name, "move cursor left") == 0);
}

/* ---- The KS0108 ---- */

Test(chip_cases, undefined_ram_is_named_by_its_own_chip)
{
    expect_scenarios("ks0108-128x64", COLD, "ram.undefined",
                     {"chips 2 / C 3F", "512 bytes of chip 2 "}, {"C 3F", "512 bytes of chip 1 "});
}

Test(chip_cases, a_reset_leaves_no_row_of_a_page_defined)
{
    DRIVE("g1216", .width = 2, .height = 1);
    send("C 3F");
    final_findings();
    expect_words("one row", "ram.undefined", "2 bytes", NULL);
}

/* ---- The SED1335, whose commands go with A0 high ---- */

#define SET_UP "D 40 C 30 87 07 0F 49 7F 10 00 D 5A C 00 D 5B C 00 "

Test(chip_cases, only_the_blocks_that_are_on_need_their_parameters)
{
    expect_scenarios("g121c", COLD, "init.incomplete",
                     {SET_UP "D 44 C 00 00 D 59 C 04", "sent: SL1"},
                     {SET_UP "D 59 C 10", "sent: SAD2 low and SAD2 high"},
                     {SET_UP "D 59 C 04", "sent: SAD1 low, SAD1 high and SL1"},
                     {SET_UP "D 44 C 00 00 7F 00 01 D 59 C 14", NO_FINDING},
                     {SET_UP "D 44 C 00 00 7F 00 01 D 40 C 38 D 59 C 10", "SL2"});
}

Test(chip_cases, after_a_read_the_cursor_is_a_guess_until_its_high_byte_is_set)
{
    for (int is_set = 0; is_set <= 1; is_set++) {
        open_module("g121c", NULL, WARM);
        play_script("D 46 C 00 21 D 43 / read 1");
        send("D 46 C 05 %s D 42 C FF", is_set ? "21" : "");
        expect_string(findings_so_far(), is_set ? "error ram.alias" : "warning ram.alias");
    }
}

Test(chip_cases, a_strobe_that_began_in_the_reset_began_no_time_after_it)
{
    expect_scenarios("g121c", WARM, "init.power_on",
                     {"pins +1000 rst=0 +2000000 cs=0 wr=0 +1000 rst=1 +1000 wr=1",
                      "began 0 ns after the reset ended"});
}

/* The scan has nine lines of one byte, from address 1. */
Test(chip_cases, a_line_that_is_scanned_below_the_glass_is_no_part_of_the_picture)
{
    for (int last = 8; last <= 9; last++) {
        DRIVE("g121c", .width = 8, .height = 8);
        send("D 40 C 30 87 07 00 49 08 01 00 D 44 C 00 00 08 01 00 08 D 5A C 00 D 5B C 00 D 59 C "
             "10");
        send("D 46 C 01 00 D 42 C 00*8");
        if (last == 9)
            send("C FF");
        final_findings();
        expect_eq(lcd_glass_has_changed(driver.checker), false);
        expect_words("line 8", "ram.undefined", NO_FINDING, NULL);
    }
}

/* ---- The SSD1331 ---- */

static void count_call(void *count, size_t address, uint8_t byte)
{
    (void)address, (void)byte;
    ++*(int *)count;
}

Test(chip_cases, an_observer_hears_of_a_remap_only_if_it_moves_bytes_that_were_written)
{
    static const struct {
        const char *module, *before, *script;
        int calls;
    } rows[] = {
        {"ssd1331-96x64", "", "C A0 42", 0},
        {"ssd1331-96x64", "D 01 02", "C A0 50", 0},
        {"ssd1331-96x64", "D 01 02", "C A0 42", 96 * 64 * 2},
        {"hd44780-16x2", "C 38 D 41", "C 30", 0},
        {"hd44780-16x2", "C 38 C0 D 41", "C 38", 0},
        {"hd44780-16x2", "C 38 C0 D 41", "C 30", 32},
        {"ssd1306-128x64", "", "C A1", 0},
        {"ssd1306-128x64", "D 01", "C A0", 0},
        {"ssd1306-128x64", "D 01", "C A1", 128 * 8},
    };
    static int calls;

    EACH (row, rows) {
        drive_builtin(row->module, LCD_CONFIG(.observer = {.context = &calls, .ram = count_call}));
        play_script(row->before);
        calls = 0;
        play_script(row->script);
        expect_row(row->script, calls, row->calls);
    }
}

Test(chip_cases, the_start_up_is_judged_only_as_the_display_comes_on)
{
    expect_scenarios("ssd1331-96x64", COLD, "init.sequence", {"C AE", NO_FINDING},
                     {"C AF", "no 0xAD 0x8E"}, {"C AD 8E AF AD 8F AF", NO_FINDING});
}

Test(chip_cases, without_its_logics_supply_an_oled_loses_every_pixel)
{
    expect_scenarios("pmod-oledrgb", WARM, "ram.undefined",
                     {"pins +1000 pmoden=1 vccen=1 / C A0 72 AF", "6144 pixels"});
}

Test(chip_cases, a_glass_with_no_supply_is_blank_for_that_reason)
{
    expect_scenarios("pmod-oled", COLD, "display.blank",
                     {"pins +1000 vdd=0 / C 8D 14 AF D 01", "VBAT is not low"});
}

Test(chip_cases, a_row_that_is_not_scanned_stays_black_with_every_dot_lit)
{
    open_module("ssd1331-96x64", NULL, WARM);
    send("C A5 A8 3E");
    expect_eq(lcd_colour_at(driver.checker, 0, 0), 0x000000);
    expect_eq(lcd_colour_at(driver.checker, 0, 1), 0xFFFFFF);
}

Test(chip_cases, a_scroll_that_ran_spoils_just_its_pages)
{
    expect_scenarios(
        "ssd1306-128x64", WARM, "ram.undefined", {"C 26 00 01 00 02 00 FF 2F 2E", "256 bytes"},
        {"C 26 00 00 00 07 00 FF 2F 2E", "1024 bytes"}, {"C 26 00 01 00 02 00 FF 2E", NO_FINDING});
}

/* ---- The ST7920 ---- */

Test(chip_cases, a_byte_is_quoted_only_if_it_is_the_same_narrow_character_on_an_hd44780)
{
    static const struct {
        const char *script;
        bool is_character;
    } rows[] = {{"D 1F", false},    {"D 20", true},       {"D 5C", false},
                {"D 7D", true},     {"D 7E", false},      {"D A0 41", true},
                {"D A1 41", false}, {"D 41 A1 41", true}, {"C 40 D 41", false}};

    EACH (row, rows) {
        open_module("st7920-128x64", NULL, WARM);
        play_script(row->script);
        expect_row(row->script, driver.last_transfer.is_character, row->is_character);
    }
}

Test(chip_cases, the_entry_mode_shifts_only_on_a_write_of_text_and_never_counts_graphics_down)
{
    static const char *const scripts[] = {"C 07 40 D 00 00", "C 07 80 / read 1 / read 1 / read 1",
                                          "C 05 34 80 82 D 00 00"};

    EACH (script, scripts) {
        open_module("st7920-128x64", NULL, WARM);
        send("D 41");
        play_script(*script);
        expect_eq(text_shown()[0], 'A');
    }
    expect_eq(lcd_state_of(driver.checker)->address, 3);
}

Test(chip_cases, on_four_lines_the_cure_for_a_dark_glass_keeps_to_four)
{
    expect_scenarios("st7920-128x64", WARM, "display.off",
                     {"C 20 00 80", "is off", "send 0x20 (basic set)"},
                     {"C 08", "is off", "send 0x30 (basic set)"},
                     {"C 20 20 40 80 00 80 00 D 10 10", "graphics are off", "0x24 and then 0x26"});
}

Test(chip_cases, only_the_switch_to_four_lines_has_a_strobe_to_spare)
{
    open_module("st7920-128x64", NULL, WARM);
    play_script("C 20 20 00 +15 C 00 C0");
    expect_eq(transfers(), 3);
    open_module("st7920-128x64", NULL, WARM);
    play_script("C 20 30 00 +15 C 0C");
    expect_eq(transfers(), 3);
}

Test(chip_cases, a_busy_chip_is_not_said_to_lose_the_instruction_0)
{
    expect_scenarios("st7920-128x64", WARM, "busy.write", {"C 01 +100 C 00", NO_FINDING},
                     {"C 01 +100 C 01", "was lost"}, {"C 01 +100 D 00", "was lost"});
}

Test(chip_cases, a_letter_shows_beside_a_space_in_either_half_of_a_word)
{
    expect_scenarios("st7920-128x64", WARM, "display.blank", {"D 20 41", NO_FINDING},
                     {"D 41 20", NO_FINDING}, {"D 20 20", "no character"});
}

/* ---- The colour TFTs ---- */

Test(chip_cases, each_byte_of_an_address_replaces_just_its_own_half)
{
    open_module("st7789-240x320", NULL, WARM);
    send("C 2B D 01 05 01 3F C 2B D 00 C 2C D 00 00");
    expect_eq(lcd_state_of(driver.checker)->address, 5 * 240);
    send("C 2B D 01 02 C 2C D 00 00");
    expect_eq(lcd_state_of(driver.checker)->address, 0x102 * 240);
}

Test(chip_cases, a_read_past_the_last_column_does_not_run_on_into_the_next_row)
{
    open_module("st7789-240x320", "8080", WARM);
    send("C 2B D 00 01 00 01 C 2C D FFFF C 2A D 00 F0 00 F0 C 2B D 00 00 00 00 C 2E");
    read_word(true);
    expect_eq(read_word(true) & 0xFFFF, 0);
}

Test(chip_cases, on_16_lines_both_bytes_of_a_word_count_towards_the_format)
{
    open_module("st7789-135x240", "8080", COLD);
    send("C 2A D 00 00 00 01 C 2B D 00 00 00 01 C 2C D F800*4 C 00");
    expect_words("four words", "config.colmod", "8 bytes that suit 16 bits", NULL);
}

#define ONE_PIXEL "C 2A D 00 00 00 00 C 2B D 00 00 00 00 C 2C D F8 00 C 00"

Test(chip_cases, a_chosen_format_outlasts_only_a_software_reset)
{
    expect_scenarios("st7789-135x240", COLD, "config.colmod", {"C 01 " ONE_PIXEL, "no 0x3A"},
                     {"C 3A D 66 C 01 " ONE_PIXEL, NO_FINDING},
                     {"C 3A D 66 / reset / " ONE_PIXEL, "no 0x3A"});
}

Test(chip_cases, a_glass_that_was_lit_before_it_had_pixels_has_shown_nothing)
{
    expect_scenarios("st7789-135x240", COLD, "display.asleep",
                     {"C 11 29 01 2C D 00*3", "never came"},
                     {"C 2C D 00*3 C 11 29 01", NO_FINDING});
}

Test(chip_cases, a_reset_and_a_warm_start_leave_madctl_0)
{
    for (module_state state = COLD; state <= WARM; state++)
        expect_scenarios(
            "st7789-135x240", state, "cmd.range",
            {"C 2A D 00 01 00 00 C 2C D 00*3", "ends before it starts", "with MADCTL 0x00"});
}

Test(chip_cases, sleep_in_needs_no_wait_but_before_sleep_out)
{
    open_module("st7789-135x240", "8080", WARM);
    play_script("C 10 +100 C 00");
    expect_string(findings_so_far(), "");
    send("C 11");
    expect_string(findings_so_far(), "warning init.wait");
}

Test(chip_cases, the_order_of_a_pixels_bytes_means_nothing_on_16_lines)
{
    open_module("st7789-240x320", "8080", WARM);
    send("C B0 D 00 08 C 2C D F800");
    expect_eq(lcd_colour_at(driver.checker, 0, 0), 0xFF0000);
}

Test(chip_cases, a_cut_pixel_is_counted_from_the_end_of_the_last_whole_one)
{
    expect_scenarios(
        "st7789-135x240", WARM, "ram.partial_pixel", {"C 2C D 00*3 C 00", "after 8 bits"},
        {"C 3A D 66 C 2C D 00*5 C 00", "after 16 bits"},
        {"C 3A D 53 C 2C D 00*4 C 00", "after 8 bits"}, {"C 3A D 53 C 2C D 00*2 C 00", NO_FINDING});
}

Test(chip_cases, in_a_recording_either_reset_makes_the_window_known)
{
    static const char *const resets[] = {"reset", "C 01"};

    EACH (reset, resets) {
        open_module("st7789-135x240", NULL, MID_STREAM);
        play_script(*reset);
        send("C 2C D 00");
        expect_string(driver.last_transfer.meaning, "pixel data");
    }
}

Test(chip_cases, a_reset_counts_from_power_on_only_if_it_is_low_at_time_0)
{
    for (int fall = 0; fall <= 1; fall++) {
        drive_without_reset("st7789-135x240",
                            LCD_CONFIG(.start = LCD_START_WARM, .powered_for = MS(1)));
        restart_checker();
        play_pins(fall ? "+0 +0.001 rst=0" : "+0 rst=0");
        play_pins("+100 rst=1");
        expect_eq(lcd_state_of(driver.checker)->revision > 0, fall == 0);
    }
}
