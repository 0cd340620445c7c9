/* The ST7920 on its buses: 8 and 4 lines, serial frames, reads, waits and limits. */
#include <stdlib.h>
#include <string.h>

#include "model/serial_cycle.h"

#define MODULE "st7920-128x64"

static void set_port(const char *name, lcd_pin_set level)
{
    set_pins(port_named(name)->pins, level << port_named(name)->first);
}

static void start(lcd_config config)
{
    drive_builtin(MODULE, config);
    send("C 30 0C");
}

static void expect_top_row(const char *text)
{
    cr_assert_eq(strncmp(text_shown(), text, strlen(text)), 0, "%s", text_shown());
}

/* ---- Waits ---- */

/* The driver's strobe takes three pulses, which are part of the gap between two bytes. */
static const char *findings_after(lcd_config config, int command, lcd_ps gap)
{
    start(config);
    driver.pulse = US(1);
    send("C %X", command);
    driver.gap = gap - 3 * driver.pulse;
    send("D 'A'");
    return findings_so_far();
}

Test(st7920_bus, an_early_byte_is_a_warning_until_it_is_too_early_for_any_chip)
{
    static const struct {
        int command;
        lcd_ps least, rated;
    } waits[] = {{0x01, US(1440), US(1600)}, {0x02, US(16), US(72)}, {0x80, US(16), US(72)}};

    EACH (wait, waits) {
        expect_string(findings_after(LCD_CONFIG(), wait->command, wait->rated), "");
        expect_string(findings_after(LCD_CONFIG(), wait->command, wait->rated - 1),
                      "warning busy.write");
        expect_string(findings_after(LCD_CONFIG(), wait->command, wait->least),
                      "warning busy.write");
        expect_top_row("A ");
        expect_string(findings_after(LCD_CONFIG(), wait->command, wait->least - 1),
                      "error busy.write");
        expect_top_row("  ");
    }
    expect_string(findings_after(LCD_CONFIG(.osc_hz = 270000), 0x80, US(144) - 1),
                  "warning busy.write");
    expect_string(findings_after(LCD_CONFIG(.osc_hz = 270000), 0x80, US(144)), "");
}

Test(st7920_bus, it_needs_40_ms_after_power_and_no_reset)
{
    for (int early = 0; early < 2; early++) {
        drive_without_reset(MODULE, LCD_CONFIG());
        driver.gap = MS(40) - driver.now - 3 * driver.pulse - early;
        send("C 30");
        expect_string(findings_so_far(), early ? "warning init.power_on" : "");
    }
}

Test(st7920_bus, a_reset_pin_that_wakes_up_low_is_no_short_pulse)
{
    drive_without_reset(MODULE, LCD_CONFIG());
    lcd_destroy(driver.checker);
    expect_eq(lcd_create(&driver.config, &driver.checker), LCD_OK);
    set_port("rst", 0);
    step_after(0);
    set_port("rst", 1);
    step_after(NS(10));
    expect_string(findings_so_far(), "");
}

Test(st7920_bus, a_reset_turns_it_off_and_loses_what_comes_during_it)
{
    start(LCD_CONFIG());
    send("D 'A' C 24");
    set_port("rst", 0);
    send("C 0C");
    set_port("rst", 1);
    send("D 'B'");
    expect_top_row("  ");
    send("C 0C");
    expect_top_row("B ");
    expect_string(final_findings(), "error reset.transfer");
}

/* ---- Reads ---- */

Test(st7920_bus, the_status_has_busy_and_the_address)
{
    start(LCD_CONFIG());
    driver.pulse = US(1);
    send("C 91 D 'AB'");
    driver.gap = 0;
    expect_eq(read_word(false) & 0x80, 0x80);
    driver.gap = US(20);
    expect_eq(read_word(false) & 0xFF, 0x12);
    driver.gap = 0;
    send("D 'C'");
    expect_string(final_findings(), "");
}

Test(st7920_bus, the_first_read_after_an_address_is_a_dummy)
{
    start(LCD_CONFIG());
    send("D 'ABC' C 80");
    cr_assert_neq(read_word(true) & 0xFF, 'A');
    expect_eq(read_word(true) & 0xFF, 'A');
    expect_eq(read_word(true) & 0xFF, 'B');
    expect_eq(read_word(true) & 0xFF, 'C');
    send("C 34 85 82 D 12 34 C 85 82");
    read_word(true);
    expect_eq(read_word(true) & 0xFF, 0x12);
    expect_eq(read_word(false) & 0x80, 0);
    expect_string(findings_so_far(), "");
    send("C 85 82");
    read_word(true);
    send("C 30");
    expect_string(findings_so_far(), "warning read.stale");
}

Test(st7920_bus, a_read_of_what_nobody_knows_is_no_mismatch)
{
    for (int is_mid_stream = 0; is_mid_stream < 2; is_mid_stream++) {
        drive_without_reset(MODULE, LCD_CONFIG(.mid_stream = is_mid_stream, .recorded = true,
                                               .powered_for = MS(40)));
        for (int read = 0; read < 4; read++) {
            if (read == 2)
                send("C 40");
            set_port("rw", 1);
            set_port("rs", read > 0 || !is_mid_stream);
            set_port("db", read > 0 ? 0x55 : is_mid_stream ? 0x15 : 0x20);
            step_after(US(100));
            set_port("e", 1);
            step_after(US(1));
            set_port("e", 0);
            step_after(US(1));
            read += !is_mid_stream && read == 0;
        }
        expect_string(findings_so_far(), "");
    }
}

/* ---- Four lines ---- */

static void drive_four_lines(lcd_config config)
{
    drive_builtin(MODULE, config);
    config.absent = (lcd_pin_set)0x0F << port_named("db")->first;
    (config.start || config.mid_stream ? drive_without_reset : drive_builtin)(MODULE, config);
}

/* After the nibbles 3, 3, 3, 2 come 0x20 and 0x0C. */
#define NIBBLE_START "C 30 30 30 20 20 00 00 C0 "

Test(st7920_bus, the_nibbles_3_3_3_2_start_it_from_any_state)
{
    for (int state = 0; state < 4; state++) {
        drive_four_lines(LCD_CONFIG(.start = state));
        send(NIBBLE_START "80 00 D 40 80 60 90");
        expect_top_row("Hi ");
        expect_eq(read_word(false) & 0xF0, 0x00);
        expect_eq(read_word(false) & 0xF0, 0x10);
        expect_string(final_findings(), "");
    }
}

Test(st7920_bus, the_datasheets_own_start_on_four_lines_works)
{
    drive_four_lines(LCD_CONFIG());
    driver.pulse = US(1);
    for (const char *byte = "\x20\x20\x0C"; *byte; byte++) {
        driver.gap = US(100);
        send("C %X", *byte & 0xF0);
        driver.gap = 0;
        send("C %X", *byte << 4 & 0xF0);
    }
    driver.gap = US(100);
    send("D 40 10");
    expect_top_row("A ");
    expect_string(final_findings(), "");
}

Test(st7920_bus, a_missing_half_is_reported)
{
    drive_four_lines(LCD_CONFIG());
    send(NIBBLE_START "80 D 40");
    expect_string(findings_so_far(), "error bus.nibble_phase");
    drive_four_lines(LCD_CONFIG());
    send(NIBBLE_START);
    read_word(false);
    send("C 80");
    expect_contains(lcd_finding_at(driver.checker, 0)->message, "R/W changed");
}

Test(st7920_bus, a_bus_of_the_other_width_is_reported)
{
    drive_four_lines(LCD_CONFIG());
    send("C 30 D 40 10");
    expect_string(findings_so_far(), "error bus.width");

    start(LCD_CONFIG());
    send("C 20 D 'Hi, world'");
    expect_string(findings_so_far(), "error bus.width");

    /* A master may leave a byte's other half on the low lines. */
    start(LCD_CONFIG());
    send("C 20 D 48 80 69 90 21 10 42 24 44 11");
    expect_top_row("Hi!BA");
    expect_string(findings_so_far(), "");
}

Test(st7920_bus, data_is_read_in_halves_and_a_poll_may_follow_the_switch)
{
    drive_four_lines(LCD_CONFIG());
    driver.pulse = US(1);
    send("C 20");
    driver.gap = 0;
    expect_eq(read_word(false) & 0x80, 0x80);
    read_word(false);
    driver.gap = US(100);
    send("C 00 C0 D 40 10 C 80 00");
    read_word(true);
    read_word(true);
    expect_eq(read_word(true) & 0xF0, 0x40);
    expect_eq(read_word(true) & 0xF0, 0x10);
    expect_string(final_findings(), "");
}

Test(st7920_bus, the_fixes_on_four_lines_keep_to_four_lines)
{
    drive_four_lines(LCD_CONFIG());
    send("C 20 20 40 00 C0 D 40 10");
    final_findings();
    expect_contains(lcd_finding_at(driver.checker, 0)->fix, "send 0x20");
    expect_contains(lcd_finding_at(driver.checker, 1)->fix, "cmd.wrong_set");
}

Test(st7920_bus, a_recording_that_starts_inside_a_byte_is_recognised)
{
    drive_four_lines(LCD_CONFIG(.mid_stream = true, .start = 3));
    send("D 10 C 80 00 D 40 80 60 90 C 90 00 D 40 10");
    expect_top_row("Hi");
    expect_string(findings_so_far(), "");

    const lcd_traffic traffic = sent_traffic();
    expect_eq(lcd_guess_start(&driver.config, &traffic), 3);
}

/* ---- The parallel bus's limits ---- */

enum { CYCLE, PULSE, ADDRESS_SETUP, ADDRESS_HOLD, DATA_SETUP, DATA_HOLD, RESET, INTERVALS };

static void move_after(lcd_ps delay, const char *port, lcd_pin_set level)
{
    set_port(port, level);
    step_after(delay);
}

/* Two halves of a data byte, so that the wait between bytes plays no part. */
static const char *findings_with_strobes(int vdd_mv, int interval, lcd_ps value)
{
    lcd_ps is[INTERVALS] = {US(9), US(1), US(1), US(1), NS(70), US(1), US(20)};

    is[interval] = value;
    drive_builtin(MODULE, LCD_CONFIG(.vdd_mv = vdd_mv));
    move_after(US(1), "rst", 0);
    move_after(is[RESET], "rst", 1);
    send("C 20");
    step_after(US(100));
    move_after(US(1), "rs", 1);
    move_after(is[ADDRESS_SETUP], "e", 1);
    move_after(NS(500), "e", 0);
    move_after(is[CYCLE] - NS(500), "e", 1);
    move_after(is[PULSE] - is[DATA_SETUP], "db", 0x40);
    move_after(is[DATA_SETUP], "e", 0);
    move_after(is[interval == ADDRESS_HOLD ? ADDRESS_HOLD : DATA_HOLD],
               interval == ADDRESS_HOLD ? "rs" : "db", 0);
    return findings_so_far();
}

Test(st7920_bus, each_parallel_limit_passes_at_its_value_and_not_one_picosecond_short)
{
    static const struct {
        int interval, at_5v, at_3v;
        const char *finding;
    } limits[] = {
        {CYCLE, 1200, 1800, "error timing.TC"},        {PULSE, 140, 160, "error timing.TPW"},
        {ADDRESS_SETUP, 10, 10, "warning timing.tAS"}, {ADDRESS_HOLD, 20, 20, "error timing.tAH"},
        {DATA_SETUP, 40, 40, "error timing.tDSW"},     {DATA_HOLD, 20, 20, "error timing.tH"},
        {RESET, 10000, 10000, "error timing.tRW"},
    };

    EACH (limit, limits)
        for (int early = 0; early < 2; early++) {
            const char *expected = early ? limit->finding : "";

            expect_string(findings_with_strobes(5000, limit->interval, NS(limit->at_5v) - early),
                          expected);
            expect_string(findings_with_strobes(3300, limit->interval, NS(limit->at_3v) - early),
                          expected);
        }
}

Test(st7920_bus, at_a_low_supply_a_read_needs_320_ns)
{
    for (int early = 0; early < 2; early++) {
        start(LCD_CONFIG(.vdd_mv = 3300));
        driver.pins.driven &= ~port_named("db")->pins;
        move_after(US(100), "rw", 1);
        move_after(US(1), "e", 1);
        move_after(NS(320) - early, "e", 0);
        expect_string(findings_so_far(), early ? "error timing.TPW" : "");
    }
}

/* ---- The serial bus ---- */

static void drive_serial(void)
{
    drive_builtin(MODULE, LCD_CONFIG(.bus = "serial"));
}

/* Hex digits, four bits each. '+' and '-' raise and lower CS, '.' is one bit of 0, and '!' is one
 * bit of 1. Each bit takes 10 us, so no byte is early. */
static void clock_out(const char *script)
{
    for (const char *at = script; *at; at++) {
        const bool is_bit = strchr(".!", *at);
        const long bits = is_bit ? *at == '!' : strtol((char[]){*at, 0}, NULL, 16);

        if (strchr("+-", *at))
            move_after(US(5), "cs", *at == '+');
        for (int bit = is_bit ? 0 : 3; !strchr("+- ", *at) && bit >= 0; bit--) {
            move_after(US(2), "sd", (lcd_pin_set)bits >> bit & 1);
            move_after(US(4), "sclk", 1);
            move_after(US(4), "sclk", 0);
        }
    }
}

Test(st7920_bus, serial_frames)
{
    static const char *const cases[][3] = {
        {"+FA 4010 4020-", "AB ", ""},
        {"+FA 4010 FA 4020-", "AB ", ""},
        {"+FA 4010- +FA 4020-", "AB ", ""},
        {"+FA 4010- +4020-", "A  ", ""},
        {"+0 5.FFFA 4010 00 FA 4020 .-", "AB ", ""},
        {"+FA 4010 !!-", "A  ", ""},
        {"+F8 2000 FA 4010 F0F0-", "A\uFFFD ", "warning ram.alignment"},
        {"+FA 4010 4120-", "AB ", "warning serial.padding"},
        {"+FA 4010 4021-", "AB ", "warning serial.padding"},
        {"+FB 4010 4020-", "AB ", "warning serial.padding"},
        {"+F9 8000 FA 4010-", "A  ", "warning serial.padding"},
        {"+FA 4010 40-", "A  ", "warning serial.partial_byte"},
        {"+FA 40 FA 4020-", "B  ", "warning serial.partial_byte"},
    };

    EACH (each, cases) {
        drive_serial();
        clock_out("+F8 3000 F8 00C0-");
        clock_out((*each)[0]);
        expect_top_row((*each)[1]);
        expect_string(final_findings(), (*each)[2]);
    }
}

Test(st7920_bus, a_faulty_frame_is_quoted_and_its_bits_are_counted)
{
    static const char *const cases[][2] = {
        {"+F9 8000-", "the header 0xF9 ends"},        {"+FB 4010-", "the header 0xFB ends"},
        {"+FB 4120-", "the pair 0x41 0x20 has"},      {"+FA 40-", "CS fell after 8 of the 16"},
        {"+FA .!-", "CS fell after 2 of the 16"},     {"+FA 401...-", "CS fell after 15 of the 16"},
        {"+FA 40 FA", "new frame after 8 of the 16"}, {"+FA !. FA", "new frame after 2 of the 16"},
    };

    EACH (each, cases) {
        drive_serial();
        clock_out((*each)[0]);
        expect_contains(lcd_finding_at(driver.checker, 0)->message, (*each)[1]);
    }
}

Test(st7920_bus, four_1s_start_no_frame_even_after_a_1_before_cs_fell)
{
    drive_serial();
    clock_out("+!- +F .!. 4010-");
    expect_eq(lcd_state_of(driver.checker)->transfers, 0);
}

Test(st7920_bus, a_frames_first_byte_starts_with_its_header_and_a_later_one_with_its_pair)
{
    drive_serial();
    clock_out("+. FA 4010");
    expect_eq(driver.last_transfer.end - driver.last_transfer.start, 23 * US(10));
    expect_eq(driver.last_transfer.bits, 8);
    clock_out("4020");
    expect_eq(driver.last_transfer.end - driver.last_transfer.start, 15 * US(10));
}

Test(st7920_bus, clocks_that_make_no_frame_are_reported)
{
    static const char *const scripts[] = {"+30 0C 41-", "F8 3000", "+F8- +30- +00-"};

    EACH (script, scripts) {
        drive_serial();
        clock_out(*script);
        expect_string(final_findings(), "error serial.sync, error run.no_transfers");
    }
    drive_serial();
    expect_string(final_findings(), "error run.no_transfers");
}

Test(st7920_bus, a_clock_that_rises_as_cs_falls_counts_only_if_it_ends_a_byte)
{
    static const char *const cases[][2] = {{"+F8 00C0", ""},
                                           {"+F8 00C0 F8", ""},
                                           {"+F8 00C0 - +", ""},
                                           {"+F8 00C...", "error timing.tCSH"}};

    EACH (each, cases) {
        drive_serial();
        clock_out((*each)[0]);
        set_port("cs", 0);
        move_after(US(5), "sclk", 1);
        expect_eq(driver.last_transfer.word, 0x0C);
        expect_string(findings_so_far(), (*each)[1]);
    }
}

Test(st7920_bus, unknown_serial_data_matters_only_inside_a_frame)
{
    drive_serial();
    driver.pins.unknown = port_named("sd")->pins;
    clock_out("+00");
    driver.pins.unknown = 0;
    clock_out("F8 00C0");
    expect_string(findings_so_far(), "");
    driver.pins.unknown = port_named("sd")->pins;
    clock_out("0");
    expect_string(findings_so_far(), "error bus.unknown");
}

Test(st7920_bus, a_serial_recording_that_starts_inside_a_frame_finds_the_next)
{
    drive_builtin(MODULE, LCD_CONFIG(.bus = "serial", .mid_stream = true));
    lcd_destroy(driver.checker);
    expect_eq(lcd_create(&driver.config, &driver.checker), LCD_OK);
    clock_out("+.4010 F8 8000 FA 4010 4020");
    expect_top_row("AB▒");
    expect_string(final_findings(), "");

    const lcd_traffic traffic = sent_traffic();
    expect_eq(lcd_guess_start(&driver.config, &traffic), LCD_START_WARM);
}

Test(st7920_bus, four_bit_mode_means_nothing_to_the_serial_bus)
{
    drive_without_reset(MODULE, LCD_CONFIG(.bus = "serial", .start = 3));
    clock_out("+FA 4010 F8 2040 F8 2000 FA 4020-");
    expect_top_row("AB ");
    expect_string(final_findings(), "");
}

Test(st7920_bus, data_that_changes_with_the_clock_is_only_a_warning_if_cs_never_moves)
{
    drive_serial();

    const lcd_pin_set cs = port_named("cs")->pins;
    for (int is_tied = 0; is_tied < 2; is_tied++) {
        drive_builtin(MODULE, LCD_CONFIG(.bus = "serial", .absent = is_tied ? cs : 0));
        play_serial_cycle((serial_cycle){.data_setup = AT_THE_EDGE}, 0xF83000, 24);
        expect_string(findings_so_far(), is_tied ? "warning timing.tSDS" : "error timing.tSDS");
    }
}

Test(st7920_bus, psb_must_select_the_bus_that_is_used)
{
    drive_serial();
    set_port("psb", 1);
    clock_out("+F8 00C0 00C0-");
    expect_string(findings_so_far(), "error bus.mode");
    expect_eq(driver.last_transfer.lost, true);

    drive_builtin(MODULE, LCD_CONFIG());
    driver.pins.driven &= ~port_named("psb")->pins;
    send("C 0C");
    expect_string(findings_so_far(), "");
    set_port("psb", 0);
    send("C 0C");
    expect_contains(lcd_finding_at(driver.checker, 0)->fix, "hold PSB high");
}

static const char *findings_with_frame(int vdd_mv, serial_cycle cycle)
{
    drive_builtin(MODULE, LCD_CONFIG(.bus = "serial", .vdd_mv = vdd_mv));
    play_serial_cycle(cycle, 0xF83000, 24);
    return findings_so_far();
}

Test(st7920_bus, each_serial_limit_passes_at_its_value_and_not_one_picosecond_short)
{
    static const struct {
        int vdd_mv;
        serial_limit row;
    } limits[] = {
        {5000, {SERIAL_FIELD(period), NS(400), "error timing.TSCYC"}},
        {3300, {SERIAL_FIELD(period), NS(600), "error timing.TSCYC"}},
        {5000, {SERIAL_FIELD(high), NS(200), "error timing.tSHW"}},
        {3300, {SERIAL_FIELD(high), NS(300), "error timing.tSHW"}},
        {5000, {SERIAL_FIELD(low), NS(200), "error timing.tSLW"}},
        {3300, {SERIAL_FIELD(low), NS(300), "error timing.tSLW"}},
        {5000, {SERIAL_FIELD(data_setup), NS(40), "error timing.tSDS"}},
        {5000, {SERIAL_FIELD(data_hold), NS(40), "error timing.tSDH"}},
        {5000, {SERIAL_FIELD(select_setup), NS(60), "error timing.tCSS"}},
        {5000, {SERIAL_FIELD(select_hold), NS(60), "error timing.tCSH"}},
        {5000, {SERIAL_FIELD(reset), US(10), "error timing.tRW"}},
    };

    EACH (limit, limits) {
        expect_string(findings_with_frame(limit->vdd_mv, serial_cycle_with(&limit->row, 0)), "");
        expect_contains(findings_with_frame(limit->vdd_mv, serial_cycle_with(&limit->row, -1)),
                        limit->row.finding);
    }
}
