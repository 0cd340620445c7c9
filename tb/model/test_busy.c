#include "model/rig.h"

typedef struct {
    const char *module, *operation;
    lcd_ps typical, slow;
} busy_time;

static const busy_time busy_times[] = {
    {"g1216", "C 3F", NS(4650), NS(19050)},         {"g1216", "C 40", NS(4650), NS(19050)},
    {"g1216", "C B8", NS(4650), NS(19050)},         {"g1216", "C C0", NS(4650), NS(19050)},
    {"g1216", "W 01", NS(4650), NS(19050)},         {"g1216", "R R", NS(4650), NS(19050)},
    {"ks0108-128x64", "W 01", NS(4650), NS(19050)}, {"hd44780-16x2", "C 01", US(1520), US(2160)},
    {"hd44780-16x2", "C 02", US(1520), US(2160)},   {"hd44780-16x2", "C 03", US(1520), US(2160)},
    {"hd44780-16x2", "C 04", US(37), NS(52600)},    {"hd44780-16x2", "C 80", US(37), NS(52600)},
    {"hd44780-16x2", "W 41", US(37), NS(52600)},    {"hd44780-16x2", "C 80 R", US(37), NS(52600)},
    {"amc1601b", "C 01", US(1530), US(2175)},       {"amc1601b", "C 02", US(1530), US(2175)},
    {"amc1601b", "C 0C", US(39), NS(55500)},        {"amc1601b", "W 41", US(43), NS(61200)},
    {"amc1601b", "C 80 R", US(43), NS(61200)},
};

static void write_after(const busy_time *busy, lcd_config config, lcd_ps gap, const char *findings)
{
    start(busy->module, config);
    play("%s +%ldps W 42", busy->operation, gap);
    expect_findings(findings);
}

Test(busy, too_early_for_a_typical_chip_is_an_error_and_for_a_slow_one_a_warning)
{
    EACH (busy, busy_times) {
        write_after(busy, DEFAULTS, busy->typical - 1, "error busy.write");
        write_after(busy, DEFAULTS, busy->typical, "warning busy.write");
        write_after(busy, DEFAULTS, busy->slow - 1, "warning busy.write");
        write_after(busy, DEFAULTS, busy->slow, "");
    }
}

Test(busy, the_slow_corner_makes_the_warning_an_error)
{
    const lcd_config slow = {.corner = LCD_CORNER_SLOW};

    EACH (busy, busy_times) {
        write_after(busy, slow, busy->slow - 1, "error busy.write");
        write_after(busy, slow, busy->slow, "");
    }
}

Test(busy, the_flag_falls_at_the_corners_time_while_e_stays_high)
{
    EACH (busy, busy_times)
        for (lcd_corner corner = LCD_CORNER_TYP; corner <= LCD_CORNER_SLOW; corner++) {
            start(busy->module, (lcd_config){.corner = corner});
            play("%s", busy->operation);
            const lcd_ps ready = rig.last + (corner == LCD_CORNER_TYP ? busy->typical : busy->slow);

            expect_eq(rig.state->busy_until, ready);
            drive(rig.last + US(1), PIN(RS) | PIN(RW), PIN(RW));
            drive(rig.last + US(2), PIN(E), HIGH);
            expect_eq(run_until(ready - 1).level & PIN(DB7), PIN(DB7));
            expect_eq(lcd_next_change(rig.checker), ready);
            expect_eq(lcd_next_drive(rig.checker).level & PIN(DB7), 0);
            expect_eq(run_until(ready).level & PIN(DB7), 0);
        }
}

Test(busy, a_data_read_is_judged_at_the_rise_of_e)
{
    static const struct {
        const char *module, *address;
        lcd_ps gap;
        const char *findings;
    } reads[] = {
        {"g1216", "40", NS(4650) - 1, "error busy.read"},
        {"g1216", "40", NS(4650), "warning busy.read"},
        {"g1216", "40", NS(19050) - 1, "warning busy.read"},
        {"g1216", "40", NS(19050), ""},
        {"hd44780-16x2", "80", US(37) - 1, "error busy.read"},
        {"hd44780-16x2", "80", US(37), "warning busy.read"},
        {"hd44780-16x2", "80", NS(52600) - 1, "warning busy.read"},
        {"hd44780-16x2", "80", NS(52600), ""},
    };

    EACH (read, reads) {
        start(read->module, DEFAULTS);
        play("C %s ^%ldps R", read->address, read->gap);
        expect_findings(read->findings);
        expect_eq(rig.state->address, read->findings[0] == 'e' ? 0 : 1);
    }
}

Test(busy, a_slower_oscillator_stretches_the_busy_time)
{
    static const struct {
        busy_time busy;
        int64_t osc_hz;
    } oscillators[] = {
        {{"hd44780-16x2", "W 41", .typical = US(74)}, 135000},
        {{"hd44780-16x2", "C 01", .typical = US(3040)}, 135000},
        {{"amc1601b", "W 41", .typical = US(86)}, 135000},
        {{"g1216", "W 01", .typical = US(8)}, 250000}, /* 1/F, and F is half the oscillator */
    };

    EACH (slow, oscillators) {
        start(slow->busy.module, (lcd_config){.osc_hz = slow->osc_hz});
        rig.cycle.gap = MS(10);
        play("%s", slow->busy.operation);
        expect_eq(rig.state->busy_until - rig.last, slow->busy.typical);
        const uint64_t revision = rig.state->revision;

        play("+%ldps W 42", slow->busy.typical - 1);
        expect_eq(rig.state->revision, revision);
        expect_eq(finding("busy.write")->severity, LCD_ERROR);
    }
}

Test(busy, a_ks0108_loses_an_early_write_and_takes_a_doubtful_one)
{
    start_ks0108("g1216", DEFAULTS);
    play("1: W 01 +2us 02");
    expect_dots("0,0");
    expect_eq(rig.state->address, 1);
    expect_final("error busy.write");

    start_ks0108("g1216", DEFAULTS);
    play("1: W 01 +10us 02");
    expect_dots("0,0 1,1");
    expect_final("warning busy.write");

    start_ks0108("g1216", (lcd_config){.corner = LCD_CORNER_SLOW});
    play("1: W 01 +10us 02");
    expect_dots("0,0");
    expect_final("error busy.write");
}

Test(busy, a_character_straight_after_clear_is_lost)
{
    start_hd44780("hd44780-16x2", DEFAULTS);
    play("C 01 +40us 'A'");
    expect_text("");
    expect_final("error busy.write, warning display.blank");

    start_hd44780("hd44780-16x2", DEFAULTS);
    play("C 01 +1600us 'A'");
    expect_text("A");
    expect_final("warning busy.write");
}

Test(busy, a_lost_write_does_not_extend_the_busy_time)
{
    start_ks0108("g1216", (lcd_config){.corner = LCD_CORNER_SLOW});
    play("W 01 +18us 02 +1050ns 04");
    expect_dots("0,0 1,2");
    expect_eq(finding("busy.write")->count, 1);
}

Test(busy, one_chip_may_be_written_while_another_is_busy)
{
    start_ks0108("g1216", DEFAULTS);
    play("1: W 01 +1us 2: W 02");
    expect_dots("0,0 64,1");
    expect_final("");
}

Test(busy, of_two_selected_chips_only_the_busy_one_loses_the_write)
{
    start_ks0108("g1216", DEFAULTS);
    play("1: W 01 +2us 12: W 02");
    expect_dots("0,0 64,1");
    expect_final("error busy.write");
}

Test(busy, only_a_ready_status_of_the_same_chip_lifts_the_warning)
{
    static const char *const polls[][2] = {
        {"+5us S=00", ""},
        {"+4us S=80", "warning busy.write"},
        {"+5us 2: S=00 1:", "warning busy.write"},
        {"+5us S=00 +1us W 01 +5us 2: S 1:", "warning busy.write"},
    };

    EACH (poll, polls) {
        start_ks0108("g1216", DEFAULTS);
        play("W 01 %s +2us W 02", (*poll)[0]);
        expect_final((*poll)[1]);
    }
}

Test(busy, polling_an_hd44780_on_either_bus_width_needs_no_further_wait)
{
    for (uint32_t absent = 0; absent <= LOW_NIBBLE; absent += LOW_NIBBLE) {
        start_hd44780("hd44780-16x2", (lcd_config){.absent = absent});
        play("C 85 +10us S=85 +28us S=05 +2us 'A'");
        expect_final("");
    }
}

Test(busy, a_recorded_ready_status_ends_the_busy_time_in_every_corner)
{
    for (lcd_corner corner = LCD_CORNER_TYP; corner <= LCD_CORNER_SLOW; corner++) {
        start_hd44780("hd44780-16x2", (lcd_config){.recorded = true, .corner = corner});
        play("C 01 +100us S=80 +900us S=00 +2us 'A'");
        expect_text("A");
        expect_final("");
    }
}

Test(busy, status_shows_the_old_address_until_busy_and_tADD_are_over)
{
    static const struct {
        const char *module;
        lcd_ps sampled;
        int status;
    } polls[] = {
        {"hd44780-16x2", US(37) - 1, 0x80}, {"hd44780-16x2", US(37), 0x00},
        {"hd44780-16x2", US(41) - 1, 0x00}, {"hd44780-16x2", US(41), 0x01},
        {"amc1601b", US(43) - 1, 0x80},     {"amc1601b", US(43), 0x01},
    };

    EACH (poll, polls) {
        start_hd44780(poll->module, DEFAULTS);
        play("'A' +%ldps S=%02X", poll->sampled + 1, poll->status);
    }
}

Test(busy, a_write_within_tADD_is_legal)
{
    start_hd44780("hd44780-16x2", DEFAULTS);
    play("'A' +38us S=00 +2us 'B'");
    expect_text("AB");
    expect_final("");
}
