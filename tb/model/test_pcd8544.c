/* The PCD8544, with values from Philips' datasheet. */
#include <string.h>

#include "model/driver.h"
#include "model/serial_cycle.h"

#define MODULE "pcd8544-84x48"

static void power_up(void)
{
    drive_builtin(MODULE, LCD_CONFIG());
}

static void start(void)
{
    power_up();
    send("C 21 C0 13 20 0C D 00*504");
}

static int count_dots(lcd_dot kind)
{
    int count = 0;

    for (int dot = 0; dot < 84 * 48; dot++)
        count += lcd_dot_at(driver.checker, dot % 84, dot / 84) == kind;
    return count;
}

Test(pcd8544, after_column_83_comes_the_next_bank)
{
    start();
    send("C D3 41 D 01 80");
    expect_string(dots_shown(LCD_DOT_DARK), "83,8 0,23");
    expect_eq(lcd_ram_byte(driver.checker, 84 + 83), 0x01);
    expect_eq(lcd_origin_of(driver.checker, 0, 23).bytes[0], 2 * 84);
    expect_string(final_findings(), "");
}

Test(pcd8544, in_vertical_mode_after_bank_5_comes_the_next_column)
{
    start();
    send("C 22 80 45 D 01 01");
    expect_string(dots_shown(LCD_DOT_DARK), "1,0 0,40");
    expect_string(final_findings(), "");
}

Test(pcd8544, after_the_last_byte_comes_the_first_in_either_mode_and_either_set)
{
    static const int function_sets[] = {0x20, 0x21, 0x22, 0x23};

    EACH (function_set, function_sets) {
        start();
        send("C D3 45 %X D 80 01", *function_set);
        expect_string(dots_shown(LCD_DOT_DARK), "0,0 83,47");
    }
}

Test(pcd8544, the_four_display_modes_and_power_down_keep_the_ram)
{
    static const struct {
        int command, dark;
    } steps[] = {{0x0D, 84 * 48 - 1}, {0x09, 84 * 48}, {0x08, 0}, {0x0C, 1}, {0x24, 0}, {0x20, 1}};

    start();
    send("D 01");
    EACH (step, steps) {
        send("C %X", step->command);
        expect_eq(count_dots(LCD_DOT_DARK), step->dark);
    }
    send("C 00");
    expect_string(final_findings(), "");
}

Test(pcd8544, a_contrast_of_0_shows_nothing_and_one_of_1_is_enough)
{
    power_up();
    send("C 21 80 20 0C D FF*504");
    expect_eq(count_dots(LCD_DOT_DARK), 0);
    expect_string(final_findings(), "error display.no_contrast, warning display.blank");
    expect_contains(lcd_finding_at(driver.checker, 1)->message, "Vop");

    power_up();
    send("C 21 81 20 0C D FF*504");
    expect_string(final_findings(), "");
}

Test(pcd8544, a_contrast_in_the_basic_set_is_a_column)
{
    power_up();
    send("C 20 BF 0C D FF*504");
    expect_string(final_findings(), "error display.no_contrast, warning display.blank");
}

Test(pcd8544, a_blank_glass_says_why)
{
    static const struct {
        const char *script, *findings, *reason;
    } cases[] = {
        {"C 08 D FF", "warning display.off, warning display.blank", "mode is blank"},
        {"C 24 D FF", "warning display.off, warning display.blank", "powered down"},
        {"D 00", "warning display.blank", "no dot of the RAM"},
    };

    EACH (each, cases) {
        start();
        send("%s", each->script);
        expect_string(final_findings(), each->findings);
        expect_contains(lcd_finding_at(driver.checker, 0)->message, each->reason);
    }
}

Test(pcd8544, a_command_of_the_other_set_is_ignored)
{
    static const struct {
        const char *script, *fix;
    } cases[] = {
        {"C 21 0D 20", "send 0x20"}, {"C 21 41 20", "send 0x20"}, {"C 04", "send 0x21"},
        {"C 17", "send 0x21"},       {"C 48", "bit 7 first"},     {"C 0A 0A", "bit 7 first"},
    };

    EACH (each, cases) {
        start();
        send("%s D 01", each->script);
        expect_string(dots_shown(LCD_DOT_DARK), "0,0");
        expect_string(final_findings(), "warning cmd.unknown");
        expect_contains(lcd_finding_at(driver.checker, 0)->fix, each->fix);
    }
}

Test(pcd8544, data_at_an_address_past_the_last_is_dropped)
{
    static const char *const scripts[] = {"C D4 45 D FF 01", "C D3 46 D FF 01"};

    EACH (script, scripts) {
        start();
        send("%s", *script);
        expect_string(dots_shown(LCD_DOT_DARK), "0,0");
        expect_string(final_findings(), "warning ram.bad_address");
    }
}

Test(pcd8544, one_byte_that_was_never_written_is_reported)
{
    power_up();
    send("C 21 C0 20 0C D 01*503");
    expect_string(final_findings(), "warning ram.undefined");
    expect_contains(lcd_finding_at(driver.checker, 0)->message, "1 byte that");
}

Test(pcd8544, a_reset_undoes_the_start_up_and_loses_what_comes_during_it)
{
    start();
    send("C 22 85 D 01");
    set_pins(port_named("rst")->pins, 0);
    send("C 21");
    expect_eq(driver.last_transfer.lost, true);
    expect_eq(count_dots(LCD_DOT_DARK), 0);
    set_pins(port_named("rst")->pins, UINT64_MAX);
    send("C 21 C0 20 0C D 02 02");
    expect_string(dots_shown(LCD_DOT_DARK), "5,0 0,1 1,1");
    expect_string(final_findings(), "error reset.transfer, warning ram.undefined");
}

Test(pcd8544, a_reset_is_required)
{
    drive_without_reset(MODULE, LCD_CONFIG());
    send("C 21");
    expect_string(findings_so_far(), "warning init.no_reset");
}

Test(pcd8544, a_warm_chip_shows_data_with_no_start_up)
{
    drive_without_reset(MODULE, LCD_CONFIG(.start = LCD_START_WARM));
    send("D 01");
    expect_string(dots_shown(LCD_DOT_DARK), "0,0");
    expect_string(final_findings(), "");
}

Test(pcd8544, a_mid_stream_recording_knows_only_what_follows_both_addresses)
{
    drive_without_reset(MODULE, LCD_CONFIG(.mid_stream = true));
    send("C 41 D FF C 82 D FF");
    expect_eq(count_dots(LCD_DOT_UNKNOWN), 84 * 48);
    send("C 41 82 D 01");
    expect_eq(count_dots(LCD_DOT_UNKNOWN), 84 * 48 - 8);
    expect_string(dots_shown(LCD_DOT_DARK), "2,8");
    expect_string(final_findings(), "");
}

Test(pcd8544, a_smaller_glass_is_a_window_and_a_larger_is_refused)
{
    lcd_module *module;

    DRIVE(MODULE, .width = 8, .height = 8, .has_offset = true, .offset_x = 2, .offset_y = 8);
    send("C 21 C0 20 0C 41 82 D 01 00*7");
    expect_string(dots_shown(LCD_DOT_DARK), "0,0");
    expect_string(final_findings(), "");
    cr_assert_neq(lcd_module_define(&LCD_DESCRIPTION(.name = "wide", .like = MODULE, .width = 85),
                                    &module, NULL),
                  LCD_OK);
}

/* ---- Timing ---- */

static const char *findings_with(serial_cycle cycle)
{
    power_up();
    play_serial_cycle(cycle, 0x21, 8);
    play_serial_cycle(cycle, 0x21, 8);
    return findings_so_far();
}

Test(pcd8544, each_limit_passes_at_its_value_and_warns_one_picosecond_short)
{
    static const serial_limit limits[] = {
        {SERIAL_FIELD(period), NS(250), "warning timing.Tcy"},
        {SERIAL_FIELD(high), NS(100), "warning timing.tWH1"},
        {SERIAL_FIELD(low), NS(100), "warning timing.tWL1"},
        {SERIAL_FIELD(data_setup), NS(100), "warning timing.tsu4"},
        {SERIAL_FIELD(data_hold), NS(100), "warning timing.th4"},
        {SERIAL_FIELD(register_setup), NS(100), "warning timing.tsu3"},
        {SERIAL_FIELD(register_hold), NS(100), "warning timing.th3"},
        {SERIAL_FIELD(select_setup), NS(60), "warning timing.tsu2"},
        {SERIAL_FIELD(select_hold), NS(100), "warning timing.th2"},
        {SERIAL_FIELD(select_rest), NS(100), "warning timing.tWH2"},
        {SERIAL_FIELD(clock_to_select), NS(100), "warning timing.th5"},
        {SERIAL_FIELD(reset), NS(100), "warning timing.tWL(RES)"},
    };

    EACH (limit, limits) {
        expect_string(findings_with(serial_cycle_with(limit, 0)), "");
        expect_string(findings_with(serial_cycle_with(limit, -1)), limit->finding);
    }
}

Test(pcd8544, the_selects_own_limits_are_put_into_words)
{
    findings_with((serial_cycle){.select_rest = NS(40)});
    expect_string(lcd_finding_at(driver.checker, 0)->message,
                  "SCE was high for 40 ns; the module needs 100 ns");
    expect_string(lcd_finding_at(driver.checker, 0)->fix, "hold SCE high for 100 ns");
    findings_with((serial_cycle){.clock_to_select = NS(40)});
    expect_string(lcd_finding_at(driver.checker, 0)->message,
                  "SCE changed 40 ns after SCLK rose; the module needs 100 ns");
}

Test(pcd8544, only_a_clock_over_10_MHz_or_a_change_at_the_edge_is_an_error)
{
    cr_assert_null(strstr(findings_with((serial_cycle){.period = NS(100)}), "error"));
    expect_contains(findings_with((serial_cycle){.period = NS(100) - 1}),
                    "error timing.Tcy, warning");
    expect_string(findings_with((serial_cycle){.data_setup = 1}), "warning timing.tsu4");
    expect_string(findings_with((serial_cycle){.data_setup = AT_THE_EDGE}), "error timing.tsu4");
    expect_string(findings_with((serial_cycle){.register_setup = AT_THE_EDGE}),
                  "error timing.tsu3");
    expect_string(findings_with((serial_cycle){.select_setup = AT_THE_EDGE}), "error timing.tsu2");
}
