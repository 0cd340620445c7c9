/* What counts as an edge, a level and a transfer. */
#include "model/rig.h"

static void start_with_a(void)
{
    start_hd44780("hd44780-16x2", DEFAULTS);
    play("'A'");
}

Test(pins, rs_changing_with_the_rise_is_a_set_up_of_0_and_the_new_level_counts)
{
    start_with_a();
    rig.cycle.address_setup = 0;
    play("'B'");
    expect_text("AB");
    expect_final("error timing.tAS");
    expect_eq(timing("tAS")->worst, 0);
}

Test(pins, a_change_with_the_fall_is_a_hold_of_0_and_the_old_level_counts)
{
    start_with_a();
    rig.cycle.address_hold = rig.cycle.data_hold = 0;
    play("'B'");
    expect_text("AB");
    expect_final("error timing.tAH, error timing.tH");
    expect_eq(timing("tAH")->worst, 0);
    expect_eq(timing("tH")->worst, 0);
}

Test(pins, a_control_change_inside_the_strobe_is_a_negative_set_up_and_decides_the_transfer)
{
    start_with_a();
    rig.cycle.address_setup = -NS(100);
    play("'B'");
    expect_text("AB");
    expect_final("error timing.tAS");
    expect_eq(timing("tAS")->worst, -NS(100));
}

Test(pins, rw_and_every_select_are_control_lines)
{
    static const struct {
        uint32_t pin, idle;
    } lines[] = {{PIN(RW), LOW}, {PIN(CS1), HIGH}, {PIN(CS2), LOW}, {PIN(CS3), LOW}};

    EACH (line, lines) {
        start_ks0108("ks0108-192x64", DEFAULTS);
        drive(next_start() - NS(150), line->pin, ~line->idle);
        drive(next_start() - NS(139), line->pin, line->idle);
        drive(next_end() + NS(9), line->pin, ~line->idle);
        play("W 01");
        expect_final("error timing.tAS, error timing.tAH");
        expect_eq(finding("timing.tAS")->from_pins, line->pin);
        expect_eq(finding("timing.tAH")->to_pins, line->pin);
    }
}

Test(pins, data_may_change_while_e_is_high_and_the_last_value_counts)
{
    start_with_a();
    drive(next_end() - NS(80), LCD_DB_MASK, 'C');
    play("'B'");
    expect_text("AC");
    expect_final("");
}

Test(pins, a_select_that_comes_inside_the_strobe_makes_it_count)
{
    start_ks0108("g1216", DEFAULTS);
    drive(next_start() + NS(100), PIN(CS2), LOW);
    play("0: W 01");
    expect_dots("64,0");
    expect_final("error timing.tAS");
}

Test(pins, strobes_for_another_device_are_not_judged)
{
    start_ks0108("g1216", DEFAULTS);
    play("W 01");
    const lcd_state before = *rig.state;
    const cycle usual = rig.cycle;

    rig.cycle = (cycle){.gap = NS(100),
                        .width = NS(10),
                        .address_setup = 1,
                        .data_setup = 2,
                        .address_hold = 1,
                        .data_hold = 1};
    drive_unknown(next_end() - 1, PIN(RS) | LCD_DB_MASK);
    play("0: W FF FF R S");
    expect_eq(run_until(rig.last).driven, 0);
    expect_eq(rig.state->transfers, before.transfers);
    expect_eq(rig.state->last_strobe, before.last_strobe);
    rig.cycle = usual;
    play("+800ns 2: W 02");
    expect_dots("0,0 64,1");
    expect_final("");
}

Test(pins, x_or_z_on_a_pin_that_the_chip_uses_is_bus_unknown)
{
    static const uint32_t used[] = {PIN(RS), PIN(RW), PIN(DB4), PIN(DB7)};

    EACH (pin, used)
        for (int floating = 0; floating <= 1; floating++) {
            start_with_a();
            rig.cycle.data_setup = NS(700);
            (floating ? release : drive_unknown)(next_start() - NS(100), *pin);
            play("W C1");
            expect_findings("error bus.unknown");
        }
}

Test(pins, an_unknown_select_or_low_data_bit_is_bus_unknown_on_a_ks0108)
{
    static const uint32_t used[] = {PIN(CS2), PIN(DB0)};

    EACH (pin, used) {
        start_ks0108("g1216", DEFAULTS);
        rig.cycle.data_setup = NS(700);
        drive_unknown(next_start() - NS(150), *pin);
        play("W 01");
        expect_findings("error bus.unknown");
    }
}

Test(pins, an_unknown_e_after_the_first_transfer_is_bus_unknown)
{
    start_with_a();
    drive_unknown(rig.last + MS(1), PIN(E));
    drive(rig.last + MS(2), PIN(E), LOW);
    expect_final("error bus.unknown");
}

Test(pins, x_between_strobes_or_on_a_pin_that_the_module_lacks_is_no_finding)
{
    start_with_a();
    drive_unknown(rig.last + US(1),
                  PIN(RS) | PIN(RW) | LCD_DB_MASK | PIN(CS1) | PIN(RST) | PIN(E2));
    play("'B'");
    expect_text("AB");
    expect_final("");
}

Test(pins, x_before_the_first_transfer_is_no_finding_and_x_to_0_is_no_edge)
{
    power_on("hd44780-16x2", DEFAULTS);
    drive_unknown(0, PIN(E) | PIN(RS) | PIN(RW) | LCD_DB_MASK);
    drive(US(1), PIN(E) | PIN(RS) | PIN(RW), LOW);
    play("+15ms C 38");
    expect_eq(rig.state->transfers, 1);
    expect_findings("");
}

Test(pins, an_output_only_data_bus_contends_with_a_read)
{
    start_with_a();
    drive(rig.last + US(1), LCD_DB_MASK, 0x01);
    play("S");
    expect_final("error bus.contention");
    expect_eq(finding("bus.contention")->count, 1);
}

Test(pins, a_control_line_moving_inside_the_very_first_strobe_is_only_a_note)
{
    power_on("hd44780-16x2", DEFAULTS);
    drive(0, PIN(RS), HIGH);
    rig.cycle.address_setup = -NS(100);
    play("+15ms C 38");
    expect_findings("note init.floating");
    expect_eq(timing("tAS")->violations, 0);
    play("C 38");
    expect_findings("note init.floating, error timing.tAS");
}

Test(pins, only_the_very_first_pulse_may_turn_from_a_read_into_a_write)
{
    power_on("hd44780-16x2", DEFAULTS);
    for (lcd_ps start = 0; start <= MS(40); start += MS(40)) {
        release(start, LCD_DB_MASK);
        drive(start, PIN(RW), HIGH);
        drive(start ? start + US(1) : 0, PIN(E), HIGH);
        drive(start + MS(20), PIN(RW) | LCD_DB_MASK, 0x38);
        drive(start + MS(21), PIN(E), LOW);
        run_until(start + MS(22));
        expect_findings(start ? "note init.floating, error bus.contention, error timing.tAS"
                              : "note init.floating");
    }
}

Test(pins, an_e_high_since_power_on_ends_a_write_but_not_a_read)
{
    for (int reads = 0; reads <= 1; reads++) {
        power_on("hd44780-16x2", DEFAULTS);
        drive(0, PIN(E) | PIN(RW), reads ? HIGH : PIN(E));
        if (!reads)
            drive(0, LCD_DB_MASK, 0x85);
        drive(MS(20), PIN(E), LOW);
        run_until(MS(21));
        expect_eq(rig.state->transfers, !reads);
        rig.last = MS(21);
        expect_eq(timing("tAS")->measured + timing("PWEH")->measured, 0);
        release(MS(22), LCD_DB_MASK);
        play("S=%02X", reads ? 0x00 : 0x05);
        expect_eq(timing("tcycE")->measured, 0);
        expect_findings("");
    }
}

Test(pins, absent_and_tied_pins_ignore_what_the_master_drives)
{
    for (uint32_t tied = 0; tied <= PIN(RW); tied += PIN(RW)) {
        start_hd44780("hd44780-16x2", (lcd_config){.tied = tied, .absent = PIN(RW) & ~tied});
        drive(next_start() + NS(10), PIN(RW), HIGH);
        play("'A'");
        expect_text("A");
        expect_final("");
    }
    start_ks0108("ks0108-128x64", (lcd_config){.tied = PIN(CS2), .tied_high = PIN(CS2)});
    play("0: W 01");
    expect_dots("64,0");
}

Test(pins, a_recorded_read_is_compared_with_the_model_and_is_not_contention)
{
    for (uint32_t absent = 0; absent <= LOW_NIBBLE; absent += LOW_NIBBLE) {
        start_hd44780("hd44780-16x2", (lcd_config){.recorded = true, .absent = absent});
        play("'AB' C 80 R=41 S=01");
        expect_findings("");
        play("R=43");
        expect_final("warning read.mismatch");
    }
}

Test(pins, a_recorded_bus_may_be_x_or_z_during_a_read)
{
    for (int floating = 0; floating <= 1; floating++) {
        start_hd44780("hd44780-16x2", (lcd_config){.recorded = true});
        play("'A' C 80");
        (floating ? release : drive_unknown)(next_start() + NS(60), LCD_DB_MASK);
        play("R");
        expect_final("");
    }
}

Test(pins, a_read_of_two_chips_blames_the_select_that_the_board_ties)
{
    power_on("ks0108-128x64",
             (lcd_config){.start = LCD_START_WARM, .tied = PIN(CS2), .tied_high = PIN(CS2)});
    play("1: S");
    expect_contains(finding("bus.multi_read")->fix, "CS2 is tied high");
}

Test(pins, an_enable_that_never_falls_is_told_that_the_module_acts_at_the_end_of_a_pulse)
{
    for (int is_high = 0; is_high < 2; is_high++) {
        power_on("hd44780-16x2", DEFAULTS);
        drive(0, PIN(E), is_high ? HIGH : LOW);
        for (uint32_t byte = 1; byte <= 3; byte++)
            drive(MS(50) * byte, LCD_DB_MASK, byte);
        expect_final("error run.no_transfers");
        expect_contains(finding("run.no_transfers")->fix,
                        is_high ? "acts only when the pulse ends" : "check the pin wiring");
    }
}

Test(pins, a_lone_nibble_is_no_transfer)
{
    power_on("hd44780-16x2", (lcd_config){.start = LCD_START_WARM_4BIT});
    play("8bit C 80");
    finish();
    expect_contains(finding("run.no_transfers")->message, "no whole byte was transferred");
}

Test(pins, a_module_with_no_change_due_will_go_on_driving_nothing)
{
    start_with_a();
    run_until(rig.last + MS(5));
    expect_eq(lcd_next_change(rig.checker), LCD_NEVER);
    expect_eq(lcd_next_drive(rig.checker).driven, 0);
}
