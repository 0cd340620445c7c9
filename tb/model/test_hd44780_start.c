/* Power-on, start-up sequences and the 4-bit bus. */
#include "model/rig.h"

#define TO_FOUR_BITS "C 30 +4100us 30 +100us 30 20 4bit 28 08 01 06 0C"

Test(hd44780_start, hitachis_start_up_on_four_wires_has_no_finding)
{
    power_on("hd44780-16x2", FOUR_WIRES);
    play("+15ms " TO_FOUR_BITS " 'Hi' +60us S=02");
    expect_text("Hi");
    expect_final("");
}

Test(hd44780_start, power_on_leaves_a_cleared_dark_display_that_counts_up)
{
    power_on("hd44780-16x2", DEFAULTS);
    play("+15ms S=00 C A7 'A' S=28 C 80 R=20 C 80 'B'");
    expect_text("");
    play("C 0C");
    expect_text("B");
    expect_findings("warning init.function_set");
}

Test(hd44780_start, status_is_busy_for_10_ms_or_until_the_first_write)
{
    power_on("hd44780-16x2", DEFAULTS);
    play("+10ms S=80");
    power_on("hd44780-16x2", DEFAULTS);
    play("+%ldps S=00", MS(10) + 1);
    power_on("hd44780-16x2", DEFAULTS);
    play("+1ms C 38 +60us S=00");
    expect_findings("warning init.power_on");
}

Test(hd44780_start, a_first_write_1_ps_early_is_a_warning_and_is_accepted)
{
    static const struct {
        const char *module;
        lcd_ps powered_for, wait;
    } boards[] = {
        {"hd44780-16x2", 0, MS(15)},
        {"amc1601b", 0, MS(40)},
        {"hd44780-16x2", MS(14), MS(1)},
    };

    EACH (board, boards)
        for (lcd_ps early = 0; early <= 1; early++) {
            power_on(board->module, (lcd_config){.powered_for = board->powered_for});
            play("+%ldps C 0C 38 'A'", board->wait - early);
            expect_text("A");
            expect_final(early ? "warning init.power_on" : "");
        }
}

Test(hd44780_start, polling_until_ready_replaces_the_power_on_wait)
{
    power_on("hd44780-16x2", DEFAULTS);
    play("+11ms S=00 +10us C 38");
    expect_findings("");

    power_on("hd44780-16x2", DEFAULTS);
    play("+9ms S=80 +2ms C 38");
    expect_findings("warning init.power_on");
}

Test(hd44780_start, a_module_powered_long_ago_is_ready_at_once)
{
    power_on("hd44780-16x2", (lcd_config){.powered_for = MS(100)});
    play("+1us S=00");
    expect_findings("");
}

Test(hd44780_start, the_switch_to_4_bits_needs_three_spaced_strobes_before_it)
{
    static const char *const short_cuts[] = {
        "20",
        "30 20",
        "30 +5ms 30 20",
        "30 +4099999999ps 30 +100us 30 20",
        "30 +4100us 30 +99999999ps 30 20",
    };

    EACH (nibbles, short_cuts) {
        power_on("hd44780-16x2", FOUR_WIRES);
        play("+15ms C %s 4bit 28 0C 'A'", *nibbles);
        expect_text("A");
        expect_final("warning init.sequence");
    }
}

Test(hd44780_start, the_switching_nibble_is_not_a_whole_function_set)
{
    power_on("hd44780-16x2", FOUR_WIRES);
    play("+15ms C 30 +5ms 30 30 20 4bit 0C 'A' C C0 'B'");
    expect_text("A|B"); /* the pull-ups made it 2F, so N is 1 */
    expect_final("warning init.function_set");
}

Test(hd44780_start, the_amc1601b_takes_the_clone_start_ups)
{
    static const char *const clones[] = {"20 20 +2us 80 4bit", "30 20 +2us 80 4bit 28"};

    EACH (nibbles, clones) {
        power_on("amc1601b", FOUR_WIRES);
        play("+40ms C %s 0C 01 06 'Hi'", *nibbles);
        expect_text("Hi");
        expect_final("");
    }
}

Test(hd44780_start, strobes_during_the_switch_to_4_bits_are_lost_but_keep_the_phase)
{
    power_on("amc1601b", FOUR_WIRES);
    play("+40ms C 20 +2us 20 +2us 80 4bit 0C 'Hi'");
    expect_text("Hi");
    expect_final("warning init.function_set");

    power_on("amc1601b", FOUR_WIRES);
    play("+40ms C 20 +2us 20 +2us 80 +2us 00 4bit 28 0C 'Hi'");
    expect_text("Hi");
    expect_final("error busy.write");

    power_on("hd44780-16x2", FOUR_WIRES);
    play("+15ms C 30 +5ms 30 30 20 +2us 80 4bit 28 0C 'Hi'");
    expect_text("Hi");
    expect_final("error busy.write");
}

Test(hd44780_start, data_in_8_bit_mode_on_four_wires_is_bus_width)
{
    power_on("hd44780-16x2", FOUR_WIRES);
    rig.cycle.nibble_gap = US(60);
    play("+15ms C 30 4bit 'A'");
    expect_eq(lcd_ram_byte(rig.checker, 0), 0x4F);
    expect_eq(lcd_ram_byte(rig.checker, 1), 0x1F);
    expect_findings("error bus.width, warning init.function_set");
}

Test(hd44780_start, floating_low_data_lines_read_as_1_and_are_not_unknown)
{
    start_hd44780("hd44780-16x2", DEFAULTS);
    play("4bit");
    rig.cycle.nibble_gap = US(60);
    play("'A'");
    expect_eq(lcd_ram_byte(rig.checker, 0), 0x4F);
    expect_findings("error bus.width");
}

Test(hd44780_start, one_status_strobe_puts_every_later_byte_out_of_phase)
{
    start_hd44780("hd44780-16x2", FOUR_WIRES);
    rig.cycle.gap = rig.cycle.nibble_gap = US(60);
    play("8bit S 4bit 'AB'");
    expect_eq(lcd_ram_byte(rig.checker, 0), 0x04);
    expect_eq(lcd_ram_byte(rig.checker, 1), 0x14);
    expect_final("error bus.nibble_phase, warning ram.undefined, warning display.blank");
}

Test(hd44780_start, strobes_that_differ_only_in_rs_or_only_in_rw_are_out_of_phase)
{
    static const char *const pairs[] = {"W 80 C 20", "C 40 W 30", "C 00 S", "S C 00"};

    EACH (pair, pairs) {
        start_hd44780("hd44780-16x2", FOUR_WIRES);
        play("8bit %s", *pair);
        expect_findings("error bus.nibble_phase");
    }
}

Test(hd44780_start, a_restart_in_mid_byte_is_not_out_of_phase)
{
    start_hd44780("hd44780-16x2", FOUR_WIRES);
    play("8bit W 40 " TO_FOUR_BITS " 'Hi'");
    expect_text("Hi");
    expect_final("");
}

Test(hd44780_start, a_4_bit_read_drives_only_db7_to_db4)
{
    power_on("hd44780-16x2", DEFAULTS);
    play("+15ms " TO_FOUR_BITS " 'Z' C 80 R=5A");
    expect_eq(run_until(rig.last).driven, 0xF0);
    expect_final("");
}

Test(hd44780_start, db3_to_db0_are_not_judged_in_4_bit_mode)
{
    power_on("hd44780-16x2", DEFAULTS);
    play("+15ms " TO_FOUR_BITS);
    drive_unknown(next_end() - 1, LOW_NIBBLE);
    play("'A' S=01");
    expect_text("A");
    expect_final("");
}

Test(hd44780_start, a_byte_lost_to_busy_still_takes_both_strobes)
{
    start_hd44780("hd44780-16x2", FOUR_WIRES);
    play("'A' +36us 'B' 'C'"); /* only the first nibble of B is early */
    expect_text("AC");
    expect_final("error busy.write");
    expect_eq(finding("busy.write")->count, 1);
}

Test(hd44780_start, hitachis_start_up_works_from_every_state)
{
    for (lcd_start state = LCD_START_COLD; state <= LCD_START_WARM_MID_BYTE; state++)
        for (uint32_t absent = 0; absent <= LOW_NIBBLE; absent += LOW_NIBBLE) {
            start_hd44780("hd44780-16x2", (lcd_config){.start = state, .absent = absent});
            play("'Hi' C C0 'there'");
            expect_text("Hi|there");
            expect_final("");
        }
}

Test(hd44780_start, each_warm_state_is_met_as_described)
{
    power_on("hd44780-16x2", (lcd_config){.start = LCD_START_WARM});
    play("+1us C 85 S=05");
    expect_findings("");

    power_on("hd44780-16x2", (lcd_config){.start = LCD_START_WARM_4BIT});
    play("+1us 4bit C 85 S=05");
    expect_findings("");

    power_on("hd44780-16x2", (lcd_config){.start = LCD_START_WARM_MID_BYTE});
    play("+1us C 30");
    expect_eq(rig.state->transfers, 1);
    play("4bit C 85 S=05");
    expect_findings("");
}

Test(hd44780_start, under_4_5_volts_the_power_on_wait_is_40_ms)
{
    static const char *const modules[] = {"hd44780-16x2", "hd44780-40x4"};
    static const struct {
        int vdd_mv;
        lcd_ps wait;
    } supplies[] = {{2700, MS(40)}, {3300, MS(40)}, {4499, MS(40)}, {4500, MS(15)}};

    EACH (supply, supplies)
        EACH (module, modules)
            for (int early = 0; early < 2; early++) {
                power_on(*module, (lcd_config){.vdd_mv = supply->vdd_mv});
                play("+%lldps C 38", (long long)(supply->wait - early));
                expect_findings(early ? "warning init.power_on" : "");
            }
}
