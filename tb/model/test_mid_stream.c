/* A recording that began after the start-up: the model claims only what it has seen. */
#include "model/rig.h"

#define UNKNOWN_ROW "▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒"

static void join(const char *module, lcd_start start)
{
    const bool four_bit = start >= LCD_START_WARM_4BIT;

    power_on(module, (lcd_config){.recorded = true,
                                  .mid_stream = true,
                                  .start = start,
                                  .absent = four_bit ? LOW_NIBBLE : 0});
    rig.four_bit = four_bit;
}

static void join_16x2(void)
{
    join("hd44780-16x2", LCD_START_COLD);
}

static void expect_dot(int x, int y, lcd_dot dot)
{
    expect_eq(lcd_dot_at(rig.checker, x, y), dot);
}

Test(mid_stream, only_cells_written_after_an_address_are_known)
{
    join_16x2();
    play("+1us 'lost' C C2 'a b'");
    expect_final("");
    expect_text(UNKNOWN_ROW "|▒▒a b▒▒▒▒▒▒▒▒▒▒▒");
    expect_dot(0, 0, LCD_DOT_UNKNOWN);
    expect_dot(15, 8, LCD_DOT_LIGHT);
}

Test(mid_stream, a_clear_makes_all_text_known_and_the_glass_is_not_called_blank)
{
    join_16x2();
    play("C 01");
    expect_eq(rig.state->revision, 1);
    expect_final("");
    expect_text("");
}

Test(mid_stream, a_glyph_is_unknown_but_for_the_rows_written)
{
    join_16x2();
    play("C 48, W 1F, C 80, W 01");
    expect_final("");
    expect_dot(0, 0, LCD_DOT_DARK);
    expect_dot(0, 1, LCD_DOT_UNKNOWN);
}

Test(mid_stream, a_shift_from_an_unknown_place_hides_the_text_until_home)
{
    join_16x2();
    play("C 80 'ab' C 18");
    expect_text(UNKNOWN_ROW "|" UNKNOWN_ROW);
    play("C 02 18");
    expect_text("b▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒|" UNKNOWN_ROW);
}

Test(mid_stream, reads_are_compared_only_with_what_is_known)
{
    join_16x2();
    play("S=C5 S=46 R=12 C 80 R=34 C 40 R=15 C 80 'a' C 80 R=61 S=01");
    expect_findings("");
    play("C 80 R=62");
    expect_findings("warning read.mismatch");
}

Test(mid_stream, an_address_in_the_gap_is_bad_only_on_a_glass_of_two_lines)
{
    join("amc1601b", LCD_START_WARM);
    play("C A8");
    expect_findings("");
    join_16x2();
    play("C A8");
    expect_findings("warning ram.bad_address");
}

Test(mid_stream, the_rest_of_a_cut_byte_is_dropped_on_the_chip_that_takes_it_alone)
{
    join("hd44780-40x4", LCD_START_WARM_MID_BYTE);
    play("8bit W 10 4bit 12: C 01 1: 'a' 2: 'b'");
    expect_final("");
    expect_text("a||b");
}

Test(mid_stream, a_whole_start_up_inside_the_recording_works)
{
    join("hd44780-16x2", LCD_START_WARM_4BIT);
    play("'x' 8bit C 30 +4100us 30 30 20 4bit 28 08 01 06 0C 'Hi'");
    expect_final("");
    expect_text("Hi");
}

Test(mid_stream, a_short_wait_and_a_lost_nibble_are_still_errors)
{
    join_16x2();
    play("W 41 +10us 42");
    expect_findings("error busy.write");
    join("hd44780-16x2", LCD_START_WARM_4BIT);
    play("8bit C 80 4bit 'a'");
    expect_findings("error bus.nibble_phase, error busy.write");
}

Test(mid_stream, a_late_address_in_the_first_whole_strobe_is_a_timing_fault)
{
    join_16x2();
    rig.cycle.address_setup = -NS(100);
    play("'a'");
    expect_findings("error timing.tAS");
}

Test(mid_stream, a_ks0108_needs_both_page_and_column_before_a_byte_is_known)
{
    join("g1216", LCD_START_COLD);
    play("S=80 R=55 W FF*70, C B8, W FF, C 41, W 01, C 45 R=00 R=77");
    expect_final("");
    expect_dot(0, 0, LCD_DOT_UNKNOWN);
    expect_dot(1, 0, LCD_DOT_DARK);
    expect_dot(1, 1, LCD_DOT_LIGHT);
    expect_dot(65, 0, LCD_DOT_UNKNOWN);
}

Test(mid_stream, a_ks0108_status_tells_that_the_display_is_off)
{
    join("g1216", LCD_START_COLD);
    play("S=20 C B8 40, W FF");
    expect_final("warning display.off");
    expect_dot(0, 0, LCD_DOT_LIGHT);
}

Test(mid_stream, a_reset_that_began_earlier_has_no_width_but_spoils_ram)
{
    join("g1216", LCD_START_COLD);
    drive(0, PIN(RST), LOW);
    play("+100ns RST=1 *: C 3F");
    expect_final("warning ram.undefined");
}

Test(mid_stream, the_cursor_is_known_though_the_glyph_under_it_is_not)
{
    join_16x2();
    play("C 0E 80 W 01 C 80");
    expect_dot(0, 6, LCD_DOT_UNKNOWN);
    expect_dot(0, 7, LCD_DOT_DARK);
}

Test(mid_stream, an_address_past_0x4F_and_0x67_is_bad_in_either_line_mode)
{
    join("amc1601b", LCD_START_WARM);
    play("C E8");
    expect_findings("warning ram.bad_address");
}
