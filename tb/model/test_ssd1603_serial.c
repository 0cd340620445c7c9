/* The 4-wire serial bus. */
#include "model/rig_serial.h"

static void reset_g1206(void)
{
    power_on_g1206(DEFAULTS);
    play("RST=0 RST=1");
}

TestSuite(ssd1603_serial, .init = reset_g1206);

Test(ssd1603_serial, each_limit_passes_and_one_picosecond_less_breaks_only_it)
{
    static const struct {
        const char *symbol, *findings, *message;
        lcd_ps *length;
        int ns;
    } limits[] = {
        {"tCLKH", "error timing.tCLKH", "SCLK was high for", &shape.high, 30},
        {"tCLKL", "error timing.tCLKL", "SCLK was low for", &shape.low, 30},
        {"tDSW", "error timing.tDSW", "before SCLK rose", &shape.data_setup, 30},
        {"tDHW", "error timing.tDHW", "after SCLK rose", &shape.data_hold, 30},
        {"tAS", "error timing.tAS", "before SCLK rose", &shape.dc_setup, 10},
        {"tAH", "error timing.tAH", "after SCLK rose", &shape.dc_hold, 20},
        {"tCSS", "error timing.tCSS", "before SCLK rose", &shape.cs_setup, 30},
        {"tCSH", "error timing.tCSH", "after SCLK rose", &shape.cs_hold, 30},
    };

    EACH (limit, limits) {
        for (int less = 0; less < 2; less++) {
            reset_g1206();
            *limit->length = NS(limit->ns) - less;
            play("W A5 5A");
            expect_findings(less ? limit->findings : "");
            expect_eq(timing(limit->symbol)->worst, NS(limit->ns) - less);
            expect_eq(lcd_ram_byte(rig.checker, 1), 0x5A);
        }
        expect_contains(lcd_finding_at(rig.checker, 0)->message, limit->message);
        expect_string(lcd_finding_at(rig.checker, 0)->during, "write data 0xA5");
    }
}

Test(ssd1603_serial, a_clock_of_30_and_30_ns_has_no_slack)
{
    shape.high = shape.low = shape.data_setup = NS(30);
    play("W AA");
    expect_findings("");
    expect_eq(lcd_slack(timing("tcycle")), 0);
    expect_eq(lcd_slack(timing("tDHW")), 0);
    expect_eq(timing("tcycle")->measured, 7);
    expect_eq(timing("tCLKH")->measured, 8);
    expect_eq(timing("tCSS")->measured, 1);
    shape.low--;
    play("W 00");
    expect_findings("error timing.tcycle, error timing.tCLKL");
    expect_eq(lcd_slack(timing("tcycle")), -1);
}

Test(ssd1603_serial, a_clock_of_20_and_20_ns_breaks_five_limits_and_the_bytes_count)
{
    shape.high = shape.low = shape.data_setup = NS(20);
    play("W A5");
    expect_findings("error timing.tcycle, error timing.tCLKH, error timing.tCLKL, "
                    "error timing.tDSW, error timing.tDHW");
    expect_eq(lcd_ram_byte(rig.checker, 0), 0xA5);
}

Test(ssd1603_serial, the_reset_pulse_is_20_us)
{
    play("RST=0 +20us RST=1");
    expect_findings("");
    play("RST=0 +19999999ps RST=1");
    expect_findings("error timing.tRST");
}

Test(ssd1603_serial, a_reset_held_from_the_start_counts_from_power_on)
{
    power_on_g1206((lcd_config){.powered_for = US(5)});
    drive(0, PIN(RST), LOW);
    play("+15us RST=1");
    expect_eq(timing("tRST")->worst, US(20));

    power_on_g1206((lcd_config){.mid_stream = true});
    drive(0, PIN(RST), LOW);
    play("+1us RST=1");
    expect_eq(timing("tRST")->measured, 0);
}

Test(ssd1603_serial, a_byte_needs_a_reset_before_it_and_none_during_it)
{
    play("RST=0, W 01, RST=1");
    expect_findings("warning reset.transfer");
    expect_eq(lcd_ram_byte(rig.checker, 0), 0);

    power_on_g1206(DEFAULTS);
    play("E3 E3");
    expect_findings("warning init.no_reset");
    expect_eq(finding("init.no_reset")->count, 1);
}

Test(ssd1603_serial, a_line_that_moves_with_the_rise_counts_as_meant)
{
    shape.data_setup = shape.dc_setup = shape.cs_setup = shape.cs_hold = 0;
    drive(next_end(), PIN(CS1), HIGH);
    play("W A5");
    expect_findings("error timing.tDSW, error timing.tAS, error timing.tCSS, error timing.tCSH");
    expect_eq(lcd_ram_byte(rig.checker, 0), 0xA5);
}

Test(ssd1603_serial, clocks_while_cs_is_high_are_not_judged)
{
    for (int edge = 1; edge < 20; edge++)
        drive(rig.last + edge, PIN(SCLK) | PIN(SD), edge % 2 ? HIGH : LOW);
    expect_final("error run.no_transfers");
    expect_contains(finding("run.no_transfers")->message, "rose 10 times but never while CS");
    expect_eq(timing("tCLKH")->measured + timing("tCLKL")->measured, 0);
    expect_eq(rig.state->last_strobe, -1);
}

Test(ssd1603_serial, the_clock_may_idle_high)
{
    for (int byte = 0; byte < 2; byte++) {
        drive(rig.last + shape.cs_hold, PIN(SCLK), HIGH);
        drive(next_end() - NS(1500), PIN(SCLK), LOW);
        play("W A5");
    }
    expect_findings("");
    expect_eq(lcd_ram_byte(rig.checker, 1), 0xA5);
    expect_eq(rig.state->last_strobe, rig.last);
}

Test(ssd1603_serial, a_partial_byte_is_dropped)
{
    for (shape.bits = 7; shape.bits > 0; shape.bits -= 6)
        play("W FF");
    shape.bits = 8;
    play("W 01");
    expect_findings("warning serial.partial_byte");
    expect_eq(finding("serial.partial_byte")->count, 2);
    expect_contains(finding("serial.partial_byte")->message, "after 7 bits");
    expect_eq(lcd_ram_byte(rig.checker, 0), 0x01);
}

Test(ssd1603_serial, a_reset_drops_a_partial_byte_silently)
{
    shape.bits = 3;
    shape.cs_hold = 0;
    play("W FF RST=0 RST=1");
    shape.bits = 8;
    play("W 01");
    expect_findings("");
    expect_eq(lcd_ram_byte(rig.checker, 0), 0x01);
}

Test(ssd1603_serial, bytes_in_one_selection_are_taken_with_a_warning)
{
    shape.cs_hold = 0;
    play("W 01 02 03");
    expect_findings("warning serial.cs_per_byte");
    expect_eq(finding("serial.cs_per_byte")->count, 2);
    expect_eq(lcd_ram_byte(rig.checker, 2), 0x03);
}

Test(ssd1603_serial, mid_stream_bits_count_only_after_cs_has_been_high)
{
    power_on_g1206((lcd_config){.mid_stream = true});
    drive(0, PIN(CS1), LOW);
    shape.bits = 3;
    play("FF");
    shape.bits = 8;
    play("E3");
    expect_findings("");
    expect_eq(rig.state->transfers, 1);
}

Test(ssd1603_serial, an_unknown_level_matters_only_where_the_chip_uses_it)
{
    static const struct {
        uint32_t pins;
        int ns_before_end;
        const char *findings;
    } cases[] = {
        {PIN(SD), 40, "error bus.unknown"},    {PIN(RS), 40, "error bus.unknown"},
        {PIN(CS1), 40, "error bus.unknown"},   {PIN(SCLK), 40, "error bus.unknown"},
        {PIN(RST), 9000, "error bus.unknown"}, {PIN(SD) | PIN(RS) | PIN(CS1), 9000, ""},
    };

    EACH (it, cases) {
        reset_g1206();
        play("E3");
        drive_unknown(next_end() - NS(it->ns_before_end), it->pins);
        play("E3");
        expect_findings(it->findings);
    }
    release(rig.last + US(1), PIN(CS1));
    drive(rig.last + US(2), PIN(SCLK), HIGH);
    expect_findings("error bus.unknown");
}

Test(ssd1603_serial, silence_is_explained)
{
    expect_final("error run.no_transfers");
    expect_string(finding("run.no_transfers")->message, "SCLK never rose");

    power_on_g1206(DEFAULTS);
    drive_unknown(0, PIN(SCLK));
    finish();
    expect_contains(finding("run.no_transfers")->message, "unknown (X)");

    reset_g1206();
    shape.bits = 7;
    play("00");
    finish();
    expect_contains(finding("run.no_transfers")->message, "never 8 times");

    power_on_g1206((lcd_config){.mid_stream = true});
    drive(0, PIN(CS1), LOW);
    shape.cs_hold = 0;
    play("00");
    finish();
    expect_contains(finding("run.no_transfers")->message, "where a byte starts");
}

Test(ssd1603_serial, a_clock_that_falls_after_cs_has_risen_is_not_measured)
{
    power_on_g1206(DEFAULTS);
    shape.cs_hold = shape.high / 2;
    play("RST=0 RST=1 E3");
    expect_findings("");
    expect_eq(timing("tCLKH")->measured, 7);
}
