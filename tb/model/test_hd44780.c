#include "model/rig.h"

static void start_16x2(void)
{
    start_hd44780("hd44780-16x2", DEFAULTS);
}

TestSuite(hd44780, .init = start_16x2);

Test(hd44780, two_lines_are_one_ring_of_addresses)
{
    play("C A7 'AB' C E7 'CD'");
    play("C A7 R=41 R=42, C E7 R=43 R=44");
    expect_text("D|B");
    expect_final("note display.off_glass");
}

Test(hd44780, counting_down_wraps_and_clear_counts_up_again)
{
    play("C 04 'xy' S=66, C 80 R=78 R=79, C C0 'z' S=27, C 01 'ab'");
    expect_text("ab");
    expect_final("");
}

Test(hd44780, one_line_is_a_ring_of_80)
{
    play("C 30 A7 'a' S=28, C CF 'b' S=00, C 10 S=4F, C 1C");
    expect_text("b");
}

Test(hd44780, a_20x4_fills_row_2_before_row_1)
{
    start_hd44780("hd44780-20x4", DEFAULTS);
    play("'abcdefghijklmnopqrstABCDEFGHIJKLMNOPQRST!'");
    expect_text("abcdefghijklmnopqrst|!|ABCDEFGHIJKLMNOPQRST");
    expect_final("");
}

Test(hd44780, the_common_16x1_is_split_and_the_amc1601b_is_not)
{
    start_hd44780("hd44780-16x1", DEFAULTS);
    play("'0123456789'");
    expect_text("01234567");
    expect_final("note display.off_glass");

    start_hd44780("amc1601b", DEFAULTS);
    play("'0123456789'");
    expect_text("0123456789");
    expect_final("");
}

Test(hd44780, shifts_move_the_picture_and_home_brings_it_back)
{
    play("'ABC' C 18");
    expect_text("BC");
    play("C 1C 1C S=03");
    expect_text(" ABC");
    play("C 02 S=00");
    expect_text("ABC");
}

Test(hd44780, each_line_rotates_on_itself)
{
    play("C A7 'a' C E7 'b' C 1F");
    expect_text("a|b");
    play("C 1B*40");
    expect_text("a|b");
    expect_final("");
}

Test(hd44780, entry_shift_follows_each_write)
{
    play("C 90 07 'AB'");
    expect_text("              AB");
    play("C 01 05 'x'");
    expect_text(" x");
}

Test(hd44780, reads_and_cgram_writes_never_shift)
{
    play("'AB' C 07 80 R=41 C 40 W 1F");
    expect_text("AB");
}

Test(hd44780, clear_keeps_the_entry_shift_and_cgram_and_undoes_a_shift)
{
    play("C 40 W 15 C 80 'old' C 05 18 01 S=00 'abc'");
    expect_text("");
    play("C 03");
    expect_text("abc");
    play("C 40 R=15");
}

Test(hd44780, home_keeps_the_direction_and_returns_to_ddram)
{
    play("C 04 45 02 'a' S=67");
    expect_text("a");
}

Test(hd44780, the_cursor_steps_either_way_and_fetches)
{
    play("'ABC' C 10 S=02 C 13 R=42 C 80 14 S=01 C 17 R=43");
    expect_final("");
}

Test(hd44780, instruction_00_does_nothing_and_takes_no_time)
{
    play("'A' C 00 +2us S=01 +2us 'B'");
    expect_text("AB");
    expect_final("");
}

Test(hd44780, codes_08_to_0F_alias_the_cgram_slots)
{
    play("C 48, W 1F*8, C 80, W 01 09");
    expect_dots("0-9,0-7");
    expect_text("₁₁");
    expect_final("");
}

Test(hd44780, cgram_is_top_row_first_with_bit_4_leftmost_and_stores_all_8_bits)
{
    play("C 78, W F0 01 00*5 04, C C1, W 0F, C 78 R=F0");
    expect_dots("5,8 9,9 7,15");
    expect_text("| ₇");
    expect_final("");
}

Test(hd44780, a_5x10_slot_is_16_bytes_and_only_on_one_line)
{
    play("C 50, W 10 00*7, C 58, W 01 00*7, C 80, W 03, C 34");
    expect_dots("0,0");
    play("C 3C");
    expect_dots("4,0");
}

Test(hd44780, the_cursor_fills_the_bottom_row_and_blink_is_drawn_off)
{
    play("C C2 0E");
    expect_dots("10-14,15");
    expect_text("");
    play("C 18");
    expect_dots("5-9,15");
    play("C 0D");
    expect_dots("");
    play("C 0A");
    expect_dots("");
}

Test(hd44780, a_read_needs_no_dummy_but_is_stale_after_a_write)
{
    play("'AB' C 80 R=41 R=42");
    expect_findings("");
    play("C 80 'x' R=78 S=02");
    expect_final("warning read.stale");
}

Test(hd44780, a_read_is_stale_after_power_on_clear_and_home)
{
    play("C 80 01 R");
    expect_findings("warning read.stale");
    play("C 80 'AB' C 81 02 R=42 R=42");
    expect_eq(finding("read.stale")->count, 2);

    power_on("hd44780-16x2", DEFAULTS);
    play("+20ms R");
    expect_findings("warning read.stale");
}

Test(hd44780, an_address_in_a_gap_becomes_the_next_valid_one)
{
    static const struct {
        int function_set, address, becomes;
    } sets[] = {
        {0x38, 0x27, 0x27}, {0x38, 0x28, 0x40}, {0x38, 0x3F, 0x40}, {0x38, 0x40, 0x40},
        {0x38, 0x67, 0x67}, {0x38, 0x68, 0x00}, {0x38, 0x7F, 0x00}, {0x30, 0x28, 0x28},
        {0x30, 0x4F, 0x4F}, {0x30, 0x50, 0x00},
    };

    EACH (set, sets) {
        start_16x2();
        play("C %02X %02X S=%02X", set->function_set, 0x80 | set->address, set->becomes);
        expect_findings(set->address == set->becomes ? "" : "warning ram.bad_address");
    }
}

Test(hd44780, a_change_of_line_mode_moves_the_address_out_of_a_gap)
{
    play("C 30 A8 'a' C 38 S=40, C D0 30 S=00, C 38");
    expect_text("|a");
    expect_final("");
}

Test(hd44780, writing_past_the_end_of_cgram_wraps_and_is_reported)
{
    play("C 7F W 01 S=00");
    expect_findings("");
    play("W 02 C 40 R=02");
    expect_findings("warning ram.cgram_overrun");
}

Test(hd44780, writing_below_the_start_of_cgram_wraps_too)
{
    play("C 04 40 W 01 S=3F W 02");
    expect_findings("warning ram.cgram_overrun");
}

Test(hd44780, a_full_cgram_then_an_address_is_no_overrun)
{
    play("C 40 W 1F*64 C 40 W 1F*64 C 80 'A'");
    expect_final("");
}

Test(hd44780, one_line_mode_is_reported_only_where_the_glass_uses_line_1)
{
    play("'a' C 30");
    expect_final("warning config.line_mode");

    start_hd44780("hd44780-16x1", DEFAULTS);
    play("'a' C 30");
    expect_final("warning config.line_mode");

    start_hd44780("amc1601b", DEFAULTS);
    play("'a' C 30");
    expect_final("");
}

Test(hd44780, one_line_mode_blanks_the_second_row)
{
    play("'a' C C0 'b' C 30");
    expect_text("a");
}

Test(hd44780, text_off_the_glass_is_noted_unless_it_is_a_space_or_the_display_has_shifted)
{
    play("C 8F 'a '");
    expect_final("");

    start_16x2();
    play("C 8F 'ab' C 18 1C");
    expect_final("");

    start_16x2();
    play("C 8F 'ab'");
    expect_final("note display.off_glass");
}

Test(hd44780, a_display_left_off_is_reported_only_after_data)
{
    play("'A' C 08");
    expect_text("");
    expect_dots("");
    expect_final("warning display.off");

    start_16x2();
    play("C 0E 08");
    expect_final("warning display.blank");
}

Test(hd44780, a_visible_glyph_with_one_unwritten_row_is_undefined)
{
    play("C 40 W 1F*7 C 80 W 00");
    expect_dots("0-4,0-6");
    expect_final("warning ram.undefined");

    start_16x2();
    play("C 40 W 1F*7 C 80 W 00 C 80 'A'");
    expect_final("");
}

Test(hd44780, the_40x4_is_two_chips_that_may_write_together)
{
    start_hd44780("hd44780-40x4", DEFAULTS);
    play("1: 'a' +2us 2: 'bb' 12: C C0 'c', 2: S=41");
    expect_text("a|c|bb|c");
    play("1: C 1C");
    expect_text(" a| c|bb|c");
    expect_final("");
}

Test(hd44780, both_chips_of_a_40x4_reading_is_contention)
{
    start_hd44780("hd44780-40x4", DEFAULTS);
    play("1: S=00 2: S=00");
    expect_findings("");
    play("12: S");
    expect_findings("error bus.contention");
}

Test(hd44780, a_function_set_ignores_its_two_lowest_bits)
{
    for (int spare = 0; spare < 4; spare++) {
        power_on("hd44780-16x2", DEFAULTS);
        play("+15ms C %02X 0C 'A' C C0 'B'", 0x38 + spare);
        expect_text("A|B");
        expect_findings("");
        play("C %02X", 0x30 + spare);
        expect_text("A");
    }
}

Test(hd44780, the_cursor_steps_through_cgram_too)
{
    play("C 40 W 01 C 14 S=02 W 04 C 42 R=04");
    expect_findings("");
}
