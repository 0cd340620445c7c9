#include "model/rig.h"

static void start_g1216(void)
{
    start_ks0108("g1216", DEFAULTS);
}

TestSuite(ks0108, .init = start_g1216);

Test(ks0108, status_shows_reset_then_off_then_busy_then_ready)
{
    power_on("g1216", DEFAULTS);
    drive(0, PIN(RST), LOW);
    play("1: S=30 RST=1 S=20 C 3F +1us S=80 S=00");
    expect_final("warning ram.undefined, warning display.blank");
}

Test(ks0108, a_byte_is_a_column_with_bit_0_on_top)
{
    play("1: W 01 80");
    expect_dots("0,0 1,7");
    expect_final("");
}

Test(ks0108, the_start_line_moves_the_picture_up)
{
    play("1: W 01 80, C C1");
    expect_dots("0,63 1,6");
    play("C FF");
    expect_dots("0,1 1,8");
}

Test(ks0108, the_start_line_moves_one_chip_and_no_address)
{
    play("1: C C8, 12: W 01");
    expect_dots("0,56 64,0");
    expect_eq(lcd_ram_byte(rig.checker, 0), 0x01);
}

Test(ks0108, the_column_wraps_within_its_page_and_chip)
{
    play("2: C BF 7F, W 80 01");
    expect_dots("127,63 64,56");
    expect_final("note ram.column");
}

Test(ks0108, a_wrap_is_no_finding_once_the_page_or_the_column_is_set)
{
    play("C 7F, W 01, C B9, W 01, C 7F, W 01, C 41, W 01");
    expect_dots("63,0 0,8 63,8 1,8");
    expect_final("");
}

Test(ks0108, two_selected_chips_both_take_a_write)
{
    play("12: C BA 45, W FF");
    expect_dots("5,16-23 69,16-23");
    expect_final("");
}

Test(ks0108, each_chip_keeps_its_own_address)
{
    play("1: C B9 42, 2: C BB 47, 12: W 01");
    expect_dots("2,8 71,24");
}

Test(ks0108, the_first_read_after_an_address_is_a_dummy)
{
    play("1: W 11 22 33, C 40, R=00 R=11 R=22 R=33");
    expect_eq(rig.state->address, 4);
    expect_final("");
}

Test(ks0108, reads_advance_the_column_for_the_next_write)
{
    play("1: W 11 22 33, C 40, R R R R, C 41, R=00 R=22, W AA");
    expect_eq(lcd_ram_byte(rig.checker, 1), 0x22);
    expect_eq(lcd_ram_byte(rig.checker, 3), 0xAA);
    expect_final("");
}

Test(ks0108, a_write_keeps_the_output_register)
{
    play("W 11 22, C 40, R R=11, W 55, R=22");
}

Test(ks0108, a_read_wraps_the_column_too)
{
    play("W 11, C 7F, W 22, C 7F, R R=22 R=11");
    expect_final("");
}

Test(ks0108, a_lone_stale_read_is_reported_when_the_master_moves_on)
{
    static const char *const sequels[] = {"C 40", "C B8", "W 01"};

    EACH (sequel, sequels) {
        start_g1216();
        play("R, S, C C0 3F, 2: C 40");
        expect_findings("");
        play("1: %s", *sequel);
        expect_findings("warning read.stale");
    }
}

Test(ks0108, an_address_or_a_write_makes_the_output_register_stale)
{
    static const char *const causes[] = {"C 40", "C B8", "W 01"};

    EACH (cause, causes) {
        start_g1216();
        play("R R %s R C 40", *cause);
        expect_findings("warning read.stale");
    }
    start_g1216();
    play("R R C C0 R C 40");
    expect_findings("");
}

Test(ks0108, an_unknown_instruction_a_double_read_and_an_unselected_strobe)
{
    const uint64_t before = rig.state->transfers;

    play("1: C 30, 12: S=00, 0: W FF");
    expect_eq(rig.state->transfers - before, 2);
    expect_dots("");
    expect_findings("error cmd.unknown, warning bus.multi_read");
}

Test(ks0108, exactly_00_to_3D_and_80_to_B7_are_unknown_and_take_no_time)
{
    uint64_t unknown = 0;

    for (int byte = 0; byte <= 0xFF; byte++) {
        const bool is_unknown = byte <= 0x3D || (byte >= 0x80 && byte <= 0xB7);

        play("C %02X", byte);
        unknown += is_unknown;
        expect_eq(finding("cmd.unknown")->count, unknown);
        expect_eq(rig.state->busy_until > rig.last, !is_unknown);
    }
    expect_findings("error cmd.unknown");
}

Test(ks0108, chips_read_together_all_advance_and_clash_where_they_differ)
{
    play("1: W 0F, 2: W 03, 12: C 40, R=00");
    expect_findings("warning bus.multi_read");
    play("R");
    const lcd_pins bus = run_until(rig.last);

    expect_eq(bus.unknown, 0x0C);
    expect_eq(bus.level & ~bus.unknown, 0x03);
    play("W 80");
    expect_dots("0,0-3 64,0-1 2,7 66,7");
    expect_final("error bus.contention, warning bus.multi_read");
}

Test(ks0108, a_chip_that_is_off_is_light_but_keeps_and_takes_data)
{
    play("12: W 01, 1: C 3E, S=20, W 02");
    expect_dots("64,0");
    play("C 3F, S=00");
    expect_dots("0,0 1,1 64,0");
    expect_final("");
}

Test(ks0108, a_chip_left_off_is_reported)
{
    play("1: W 01, 2: C 3E");
    expect_final("warning display.off");
}

Test(ks0108, one_byte_never_written_is_undefined)
{
    for (int last_page_bytes = 63; last_page_bytes <= 64; last_page_bytes++) {
        power_on("g1213", (lcd_config){.absent = PIN(RST)});
        for (int page = 0; page < 8; page++)
            play("C 3F %02X 40, W 01*%d", 0xB8 + page, page == 7 ? last_page_bytes : 64);
        expect_final(last_page_bytes == 63 ? "warning ram.undefined" : "");
    }
}

Test(ks0108, reset_reaches_unselected_chips_and_keeps_ram_but_not_its_trust)
{
    play("12: W 01, C C5, 0: C 00 RST=0 RST=1, 1: S=20, 2: S=20");
    expect_dots("");
    play("12: C 3F");
    expect_eq(lcd_ram_byte(rig.checker, 64), 0x01);
    expect_dots("0,0 64,0");
    expect_final("warning ram.undefined");
}

Test(ks0108, reset_zeroes_the_address_and_the_output_register)
{
    play("C BA 45, W 77, C 45, R R=77 C 45 R RST=0 RST=1, C 3F, R=00 R, W 01");
    expect_eq(lcd_ram_byte(rig.checker, 2), 0x01);
    expect_findings("warning ram.address_unset");
}

Test(ks0108, only_status_reads_work_in_reset)
{
    static const char *const transfers[] = {"C 3F", "W FF", "R"};

    EACH (transfer, transfers) {
        start_g1216();
        play("RST=0 S=30");
        expect_findings("");
        play("%s RST=1 +1us S=20", *transfer);
        expect_eq(lcd_ram_byte(rig.checker, 0), 0x00);
        expect_findings("error reset.transfer");
    }
}

Test(ks0108, a_reset_pin_that_was_never_low_is_reported)
{
    power_on("g1216", DEFAULTS);
    play("C 3F");
    expect_findings("warning init.no_reset");
}

Test(ks0108, no_reset_is_needed_if_the_board_gave_one)
{
    static const struct {
        uint32_t absent, tied;
        lcd_ps powered_for;
    } boards[] = {{.absent = PIN(RST)}, {.tied = PIN(RST)}, {.powered_for = 1}};

    EACH (board, boards) {
        power_on("g1216", (lcd_config){.absent = board->absent,
                                       .tied = board->tied,
                                       .tied_high = board->tied,
                                       .powered_for = board->powered_for});
        play("+1us C 3F S=00");
        expect_findings("");
    }
}

Test(ks0108, a_warm_module_is_on_and_needs_no_clearing)
{
    power_on("g1216", (lcd_config){.start = LCD_START_WARM, .absent = PIN(RST)});
    play("S=00 C B8 40 W 01");
    expect_dots("0,0");
    expect_final("");
}

Test(ks0108, data_needs_both_page_and_column_set_on_its_own_chip)
{
    static const char *const unset[] = {"W 01", "C B8 W 01", "C 40 W 01", "C B8 R",
                                        "2: C B8 40, 1: W 01"};

    EACH (script, unset) {
        power_on("g1216", DEFAULTS);
        play("RST=0 RST=1 %s", *script);
        expect_findings("warning ram.address_unset");
    }
    power_on("g1216", DEFAULTS);
    play("RST=0 RST=1 C 40 B8 W 01");
    expect_findings("");
}

Test(ks0108, the_g1213_folds_pages_4_to_7_onto_its_right_half)
{
    start_ks0108("g1213", DEFAULTS);
    play("C BC 40, W 01");
    expect_dots("64,0");
    play("C C1");
    expect_dots("0,31");
    expect_final("");
}

Test(ks0108, a_g1213_with_no_select_wired_is_always_selected)
{
    start_ks0108("g1213", (lcd_config){.absent = PIN(CS1)});
    play("0: W 01");
    expect_dots("0,0");
    expect_final("");
}

Test(ks0108, the_third_chip_is_the_right_third)
{
    start_ks0108("ks0108-192x64", DEFAULTS);
    play("3: C B9 42, W 04");
    expect_dots("130,10");
    expect_final("");
}
