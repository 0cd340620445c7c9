/* How long an update takes, what it needs, and BUSY. */
#include "model/rig_serial.h"

#define RECORDED ((lcd_config){.recorded = true})
#define MID_STREAM ((lcd_config){.recorded = true, .mid_stream = true})

static void start_with_busy(void)
{
    start_g1206(DEFAULTS);
}

TestSuite(ssd1603_update, .init = start_with_busy);

Test(ssd1603_update, busy_is_high_from_the_eighth_clock_to_the_end)
{
    expect_eq(run_until(rig.last).driven, PIN(BUSY));
    expect_eq(run_until(rig.last).level, 0);
    play("31");

    const lcd_ps end = rig.last + MS(1294);
    expect_eq(run_until(rig.last).level, PIN(BUSY));
    expect_eq(lcd_next_change(rig.checker), end);
    expect_eq(lcd_next_drive(rig.checker).level, 0);
    expect_eq(rig.state->unsettled_until, end + MS(50));
    expect_eq(run_until(end - 1).level, PIN(BUSY));
    expect_eq(rig.state->update_time, MS(1294));
    expect_eq(run_until(end).level, 0);
    expect_eq(lcd_next_change(rig.checker), LCD_NEVER);
    rig.last = end;
    update();
    expect_eq(rig.state->update_time, 2 * MS(1294));
}

Test(ssd1603_update, with_no_busy_pin_the_end_is_still_announced_and_finish_reaches_it)
{
    start_g1206(NO_BUSY_PIN);
    play("W 01, C 31");
    expect_eq(run_until(rig.last + US(1)).driven, 0);
    expect_eq(lcd_next_change(rig.checker), rig.last + MS(1294));
    expect_eq(rig.state->unsettled_until, rig.last + US(1811600) + MS(400));
    expect_eq(lcd_finish(rig.checker, rig.last + MS(1294)), LCD_OK);
    expect_bright(DOT(0, 0));
    expect_findings("");
}

Test(ssd1603_update, a_master_may_be_silent_for_400_ms_after_starting_the_pump)
{
    play("+1000ms 2F");

    const lcd_ps started = rig.last;
    play("2A");
    expect_eq(rig.state->unsettled_until, started + MS(400));
}

Test(ssd1603_update, each_temperature_row_takes_its_time)
{
    static const struct {
        const char *codes;
        int ms;
    } rows[] = {{"07 0A 15 0A 07", 514},  {"0C 0A 15 0A 0C", 1294}, {"10 0A 16 0A 10", 2449},
                {"12 0A 17 0A 12", 3474}, {"14 0A 18 0A 14", 5474}, {"16 0A 19 0A 16", 10124},
                {"19 0A 1B 0A 19", 23474}};

    EACH (row, rows) {
        play("80 00 %s 40 40", row->codes);
        expect_eq(update(), MS(row->ms));
    }
    expect_findings("");
}

Test(ssd1603_update, the_delay_takes_each_duration_code)
{
    static const double ms[] = {0.08, 0.2, 0.4, 0.8, 1,   2,   4,    6,    8,    10,   12,
                                14,   18,  20,  25,  30,  35,  40,   50,   60,   80,   100,
                                150,  200, 250, 350, 500, 700, 1000, 2000, 4000, 10000};

    for (int code = 0; code < 32; code++) {
        play("AA %02X", code);
        expect_eq(update(), MS(1294) + US((lcd_ps)(ms[code] * 1000 + 0.5)));
    }
    play("97 00");
    expect_eq(update(), MS(142));
}

Test(ssd1603_update, repeats_multiply_their_phases_and_the_slow_corner_the_whole)
{
    start_g1206((lcd_config){.corner = LCD_CORNER_SLOW});
    play("80 00 05 06 07 08 09 40 40, 93 01 94 02 95 03 96 04 97 0F, A8 03");
    expect_eq(update(), US(1400) * (2 + 2 * 4 + 3 * 6 + 4 * 8 + 15 * 3 * 10));
}

Test(ssd1603_update, with_no_pump_busy_runs_and_the_glass_stays)
{
    play("2A 93 00 94 00 95 00 96 00 97 00");
    expect_eq(update(), 0);
    expect_findings("");
    play("97 01 A5");
    expect_eq(update(), MS(1152));
    expect_bright(NOTHING);
    expect_final("error update.no_pump, warning update.power, warning update.missing, warning "
                 "display.blank");
}

Test(ssd1603_update, each_setting_is_judged_as_the_update_starts)
{
    static const char *const cases[][3] = {
        {"2B", "error update.no_pump", "pump off"},
        {"2A F6 00 A9 01", ""},
        {"F6 00", "warning update.power", "oscillator"},
        {"A3 02", "warning update.power", "analog"},
        {"E9 04", "warning update.power", "ladder"},
        {"2E", "warning update.power", "buffer"},
        {"2F", ""},
        {"2A 2F +160ms", ""},
        {"2A 2F +159999999999ps", "warning update.power", "160 ms"},
        {"93 00", "error update.repeat_pair", "0x93 and 0x94 are 0 and 1"},
        {"94 00", "error update.repeat_pair", "are 1 and 0"},
        {"95 00", "error update.repeat_pair", "0x95 and 0x96"},
        {"96 00", "error update.repeat_pair", "are 1 and 0"},
        {"93 02 95 00 96 00", ""},
        {"E2 A9 01 32 32", "warning update.unset", "0x80"},
        {"E2 A9 01 80 00 0C 0A 15 0A 0C 40 40", "warning update.unset", "0x32"},
        {"80 00 0C 0A 15 0A 0D 40 40", "note update.scheme", "0C 0A 15 0A 0D"},
        {"80 00 0C 0A 15 0A 0C 42 40", "note update.scheme", "0x42 and 0x40"},
        {"80 00 0C 0A 15 0A 0C 40 3E", "note update.scheme", "0x40 and 0x3E"},
    };

    EACH (it, cases) {
        start_g1206(DEFAULTS);
        play("%s 31", (*it)[0]);
        expect_findings((*it)[1]);
        if ((*it)[2])
            expect_contains(lcd_finding_at(rig.checker, 0)->message, (*it)[2]);
    }
}

Test(ssd1603_update, only_unwritten_bytes_that_are_shown_are_reported)
{
    power_on_g1206(DEFAULTS);
    play("RST=0 RST=1 A9 01 32 32 80 00 0C 0A 15 0A 0C 40 40 A5");
    update();
    play("C A4 B7, W 00*128, C B0 10 00, W 00*127, C 78 A8 08");
    update();
    expect_findings("");
    play("A8 09");
    update();
    update();
    expect_findings("warning ram.undefined");
    expect_contains(finding("ram.undefined")->message, "shows 1 byte that");
}

Test(ssd1603_update, a_reset_or_the_end_of_the_run_cuts_an_update_short)
{
    play("W 01, C 31 +100ms RST=0");
    expect_eq(run_until(rig.last).level, 0);
    expect_eq(rig.state->update_time, MS(100));
    expect_eq(rig.state->unsettled_until, rig.last + MS(50));
    play("RST=1 E3 +2000ms E3");
    expect_bright(NOTHING);
    expect_findings("warning update.cut_short");

    start_g1206(DEFAULTS);
    play("W 01, C 31");
    run_until(rig.last + MS(1294) - 1);
    expect_final("warning update.cut_short, warning update.missing, warning display.blank");
}

Test(ssd1603_update, an_early_byte_is_judged_by_what_is_certain)
{
    static const struct {
        lcd_ps after;
        const char *findings;
        bool has_pin, is_lost;
    } cases[] = {
        {MS(100), "error busy.write", true, true},
        {MS(1294) - 1, "error busy.write", true, true},
        {MS(1294), "", true, false},
        {MS(160) - 1, "error busy.write", false, true},
        {MS(160), "warning busy.write", false, true},
        {MS(1000), "warning busy.write", false, true},
        {MS(1294), "warning busy.write", false, false},
        {MS(1500), "warning busy.write", false, false},
        {US(1811600) - 1, "warning busy.write", false, false},
        {US(1811600), "", false, false},
    };

    EACH (it, cases) {
        start_g1206(it->has_pin ? DEFAULTS : NO_BUSY_PIN);
        play("31 +%ldps A7 +2000ms E3", it->after);
        update();
        expect_bright(ROWS(0, it->is_lost ? 0 : 64));
        expect_findings(it->findings);
        if (!*it->findings)
            continue;
        expect_eq(finding("busy.write")->to - finding("busy.write")->from, it->after);
        expect_eq(finding("busy.write")->limit, it->is_lost ? MS(1294) : US(1811600));
    }
}

Test(ssd1603_update, an_inferred_duration_raises_no_error)
{
    start_g1206(NO_BUSY_PIN);
    play("80 00 04 05 1A 1B 04 40 40 94 02 AA 10, 31 +504ms E3 E3");
    expect_findings("warning busy.write, note update.scheme");

    start_g1206(NO_BUSY_PIN);
    play("80 00 04 05 1A 1B 04 40 40 94 02 AA 10, 31 +503999999999ps E3");
    expect_findings("error busy.write, note update.scheme");

    start_g1206(NO_BUSY_PIN);
    play("E2 A9 01 31 E3");
    expect_findings("warning busy.write, warning update.unset");
}

static void record_update(lcd_ps length)
{
    play("C 31");
    drive(rig.last + US(1), PIN(BUSY), HIGH);
    drive(rig.last + length, PIN(BUSY), LOW);
}

Test(ssd1603_update, a_recorded_busy_pin_replaces_the_models_time)
{
    start_g1206(RECORDED);
    play("W 01");
    record_update(MS(20));
    play("+20ms E3");
    expect_bright(DOT(0, 0));
    expect_eq(rig.state->update_time, MS(20));
    expect_eq(run_until(rig.last).driven, 0);
    expect_findings("");

    play("A7");
    record_update(MS(3000));
    play("+2999999999999ps A6");
    expect_bright(DOT(0, 0));
    expect_findings("error busy.write");
    expect_contains(finding("busy.write")->message, "while BUSY was high");
    expect_eq(lcd_dot_at(rig.checker, 0, 0), LCD_DOT_DARK);
}

Test(ssd1603_update, a_recorded_pin_that_does_not_follow_the_update_is_not_believed)
{
    start_g1206(RECORDED);
    drive(rig.last + US(1), PIN(BUSY), HIGH);
    drive(rig.last + US(60), PIN(BUSY), LOW);
    play("W 01 00 00, C 31 +1000ms E3 +1000ms E3");
    expect_bright(DOT(0, 0));
    expect_final("warning busy.write");
}

Test(ssd1603_update, mid_stream_only_what_was_seen_is_known)
{
    power_on_g1206(MID_STREAM);
    play("W FF, C B0 10, W FF, C 00, W FF, C 10 00, W 01 00, C 93 00");
    record_update(MS(20));
    expect_final("");
    expect_eq(lcd_dot_at(rig.checker, 0, 0), LCD_DOT_LIGHT);
    expect_eq(lcd_dot_at(rig.checker, 0, 1), LCD_DOT_DARK);
    expect_eq(lcd_dot_at(rig.checker, 1, 0), LCD_DOT_DARK);
    expect_eq(lcd_dot_at(rig.checker, 2, 0), LCD_DOT_UNKNOWN);
    expect_eq(lcd_dot_at(rig.checker, 0, 8), LCD_DOT_UNKNOWN);
}

Test(ssd1603_update, mid_stream_a_vertical_write_at_an_unknown_column_loses_the_page)
{
    power_on_g1206(MID_STREAM);
    play("C AD 01 B0, W FF, C 10 00, W FF");
    expect_eq(rig.state->revision, 0);
}

Test(ssd1603_update, mid_stream_may_begin_inside_an_update)
{
    power_on_g1206(MID_STREAM);
    drive(0, PIN(BUSY), HIGH);
    drive(MS(1), PIN(BUSY), LOW);
    play("E3 +1ms E3");
    expect_final("error busy.write");
    expect_eq(finding("busy.write")->count, 1);
    expect_eq(lcd_dot_at(rig.checker, 0, 0), LCD_DOT_UNKNOWN);
}

Test(ssd1603_update, mid_stream_errors_need_the_settings_to_have_been_seen)
{
    static const char *const cases[][2] = {
        {"A5 31 E3", "warning busy.write"},
        {"80 00 0C 0A 15 0A 0C 40 40 31 E3", "warning busy.write"},
        {"80 00 0C 0A 15 0A 0C 40 40 97 01 31 E3", "error busy.write"},
        {"93 00 94 01 31", "error update.repeat_pair"},
        {"2B 31", "warning update.power"},
        {"A9 00 2B 31", "error update.no_pump"},
    };

    EACH (it, cases) {
        power_on_g1206(MID_STREAM);
        play("%s", (*it)[0]);
        expect_findings((*it)[1]);
        expect_eq(lcd_dot_at(rig.checker, 0, 0), it == cases ? LCD_DOT_LIGHT : LCD_DOT_UNKNOWN);
    }
}

Test(ssd1603_update, an_unwritten_page_counts_when_only_the_first_row_shows_it)
{
    power_on_g1206(DEFAULTS);
    play("RST=0 RST=1 A9 01 32 32 80 00 0C 0A 15 0A 0C 40 40");
    play("C B1, W 00*128, C 47 A8 02 31");
    expect_findings("warning ram.undefined");
    expect_contains(finding("ram.undefined")->message, "shows 128 bytes");
}
