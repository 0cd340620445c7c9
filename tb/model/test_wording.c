/* The exact words of messages, fixes and descriptions. */
#include "model/rig_sed1335.h"
#include "model/rig_serial.h"

Test(messages, three_chips_are_listed_with_a_comma)
{
    const lcd_transfer transfer = {.access = LCD_WRITE_DATA, .chips = 7, .argument = -1};
    char text[LCD_TEXT_SIZE];

    lcd_describe(&transfer, text);
    expect_string(text, "write data 0x00 (chips 1, 2 and 3)");
}

Test(messages, one_line_mode_names_the_part_that_stays_blank)
{
    static const char *const parts[][2] = {{"hd44780-16x1", "the right half"},
                                           {"hd44780-20x4", "every second row"}};

    EACH (part, parts) {
        start_hd44780((*part)[0], DEFAULTS);
        play("C 30 'A'");
        expect_final("warning config.line_mode");
        expect_contains(finding("config.line_mode")->message, (*part)[1]);
    }
}

Test(messages, a_fix_asks_for_the_limit_or_for_1_ns_where_that_is_0)
{
    for (lcd_ps value = 0; value <= 1; value++) {
        const lcd_limit limit = {"tAS", value};

        start_hd44780("amc1601b", (lcd_config){.limits = &limit, .limit_count = 1});
        rig.cycle.address_setup = -NS(1);
        play("C 0C");
        expect_findings("error timing.tAS");
        expect_contains(finding("timing.tAS")->fix, value ? "least 0.001 ns" : "least 1 ns");
    }
}

Test(messages, a_modules_broken_promise_keeps_the_rules_own_fix)
{
    start_ks0108("g1216", (lcd_config){.recorded = true});
    rig.cycle.read_delay = NS(321);
    play("C 3E S=20");
    expect_findings("warning timing.tDDR");
    expect_string(finding("timing.tDDR")->fix, lcd_rule_find("timing.tDDR")->fix);
}

Test(messages, nanoseconds_give_way_to_microseconds_at_2_us_either_side_of_0)
{
    static const struct {
        lcd_ps setup;
        const char *words;
    } setups[] = {
        {US(2), " 2 us"}, {NS(1999), " 1999 ns"}, {-NS(1999), "-1999 ns"}, {-US(2), "-2 us"}};

    EACH (it, setups) {
        power_on("hd44780-16x2",
                 (lcd_config){.recorded = true, .sample_period = US(5), .powered_for = LCD_S});
        rig.cycle.gap = MS(1);
        rig.cycle.width = rig.cycle.data_setup = rig.cycle.data_hold = US(10);
        rig.cycle.address_setup = rig.cycle.address_hold = US(10);
        play("C 38");
        rig.cycle.address_setup = it->setup;
        play("C 0C");
        expect_findings("warning timing.inconclusive");
        expect_contains(finding("timing.inconclusive")->message, it->words);
    }
}

Test(messages, a_slow_clock_is_given_in_its_own_unit)
{
    static const struct {
        int64_t hz;
        const char *words;
    } clocks[] = {
        {999, "at 999 Hz"}, {1000, "at 1 kHz"}, {999999, "at 999.999 kHz"}, {1000000, "at 1 MHz"}};

    EACH (clock, clocks) {
        start_ks0108("g1216", (lcd_config){.clock_hz = clock->hz});
        rig.cycle.width = NS(440);
        play("C 3F");
        expect_contains(finding("timing.PWEH")->fix, clock->words);
    }
}

Test(messages, a_silent_strobe_is_told_as_high_or_undriven)
{
    power_on("amc1601b", DEFAULTS);
    release(0, PIN(E));
    expect_final("error run.no_transfers");
    expect_contains(finding("run.no_transfers")->message, "E stayed undriven (Z)");

    power_on("g121c", DEFAULTS);
    drive(US(1), PIN(RS), HIGH);
    expect_final("error run.no_transfers");
    expect_contains(finding("run.no_transfers")->message,
                    "stayed high while the control lines changed 1 time");
}

Test(messages, a_missing_select_is_told_with_the_modules_polarity)
{
    power_on("ks0108-128x64", DEFAULTS);
    play("0: C 3F");
    expect_final("error run.no_transfers");
    expect_contains(finding("run.no_transfers")->fix, "with a high level");
}
