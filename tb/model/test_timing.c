#include <stdio.h>
#include <string.h>

#include "model/rig.h"

/* A probe makes one interval `value` long, and leaves every other with room to spare. */
typedef struct {
    void (*run)(lcd_ps value);
    lcd_edge from, to;
    uint32_t from_pin, to_pin;
} probe;

static void write_with(lcd_ps *interval, lcd_ps value)
{
    const lcd_ps usual = *interval;

    play("W 41");
    *interval = value;
    play("W FF");
    *interval = usual;
}

static void read_with(lcd_ps *interval, lcd_ps value)
{
    *interval = value;
    play(rig.config.module->columns ? "C A7 S=27" : "C 3E S=20");
}

static void probe_period(lcd_ps value)
{
    rig.cycle.width = value / 2;
    rig.cycle.address_setup = NS(150);
    play("S +%ldps S", value);
}

static void probe_low(lcd_ps value)
{
    rig.cycle.width = NS(600);
    play("S ^%ldps S", value);
}

static void probe_high(lcd_ps value)
{
    write_with(&rig.cycle.width, value);
}

static void probe_address_setup(lcd_ps value)
{
    write_with(&rig.cycle.address_setup, value);
}

static void probe_address_hold(lcd_ps value)
{
    write_with(&rig.cycle.address_hold, value);
}

static void probe_data_setup(lcd_ps value)
{
    write_with(&rig.cycle.data_setup, value);
}

static void probe_data_hold(lcd_ps value)
{
    write_with(&rig.cycle.data_hold, value);
}

static void probe_reset(lcd_ps value)
{
    play("RST=0 +%ldps RST=1", value);
}

static const probe period = {probe_period, LCD_STROBE_STARTS, LCD_STROBE_STARTS, PIN(E), PIN(E)};
static const probe high = {probe_high, LCD_STROBE_STARTS, LCD_STROBE_ENDS, PIN(E), PIN(E)};
static const probe low = {probe_low, LCD_STROBE_ENDS, LCD_STROBE_STARTS, PIN(E), PIN(E)};
static const probe address_setup = {probe_address_setup, LCD_ADDRESS_MOVES, LCD_STROBE_STARTS,
                                    PIN(RS), PIN(E)};
static const probe address_hold = {probe_address_hold, LCD_STROBE_ENDS, LCD_ADDRESS_MOVES, PIN(E),
                                   PIN(RS)};
static const probe data_setup = {probe_data_setup, LCD_DATA_MOVES, LCD_STROBE_ENDS, PIN(DB7),
                                 PIN(E)};
static const probe data_hold = {probe_data_hold, LCD_STROBE_ENDS, LCD_DATA_MOVES, PIN(E), PIN(DB7)};
static const probe reset = {probe_reset, LCD_RESET_STARTS, LCD_RESET_ENDS, PIN(RST), PIN(RST)};

typedef struct {
    const char *symbol;
    int ns;
    const probe *probe;
} minimum;

typedef struct {
    const char *module;
    int vdd_mv;
    int read_delay_ns, read_hold_ns;
    minimum minima[9];
} timing_table;

#define KS0108_TABLE                                                                              \
    0, 320, 20,                                                                                   \
    {                                                                                             \
        {"tCYC", 1000, &period}, {"PWEH", 450, &high}, {"PWEL", 450, &low},                       \
            {"tAS", 140, &address_setup}, {"tAH", 10, &address_hold}, {"tDSW", 200, &data_setup}, \
            {"tDHW", 10, &data_hold},                                                             \
        {                                                                                         \
            "tRST", 1000, &reset                                                                  \
        }                                                                                         \
    }
#define HD44780_TABLE(vdd_mv, tcycE, PWEH, tAS, tAH, tDSW, tH, tDDR, tDHR)              \
    vdd_mv, tDDR, tDHR,                                                                 \
    {                                                                                   \
        {"tcycE", tcycE, &period}, {"PWEH", PWEH, &high}, {"tAS", tAS, &address_setup}, \
            {"tAH", tAH, &address_hold}, {"tDSW", tDSW, &data_setup},                   \
        {                                                                               \
            "tH", tH, &data_hold                                                        \
        }                                                                               \
    }

static const timing_table tables[] = {
    {"g1216", KS0108_TABLE},
    {"g1213", KS0108_TABLE},
    {"ks0108-128x64", KS0108_TABLE},
    {"ks0108-192x64", KS0108_TABLE},
    {"amc1601b", HD44780_TABLE(0, 1200, 140, 0, 10, 40, 10, 100, 10)},
    {"hd44780-16x2", HD44780_TABLE(0, 500, 230, 40, 10, 80, 10, 160, 5)},
    {"hd44780-40x4", HD44780_TABLE(5000, 500, 230, 40, 10, 80, 10, 160, 5)},
    {"hd44780-20x4", HD44780_TABLE(3300, 1000, 450, 60, 20, 195, 10, 360, 5)},
};

static const lcd_timing *expect_measured(const char *symbol, lcd_ps worst, lcd_ps slack)
{
    const lcd_timing *row = timing(symbol);

    expect_eq(row->measured > 0, true);
    expect_eq(row->worst, worst);
    expect_eq(lcd_slack(row), slack);
    expect_eq(row->violations, slack < 0);
    expect_eq(row->inconclusive, 0);
    return row;
}

Test(timing, every_minimum_exactly_met_passes)
{
    EACH (table, tables)
        for (const minimum *limit = table->minima; limit->symbol; limit++) {
            start(table->module, (lcd_config){.vdd_mv = table->vdd_mv});
            limit->probe->run(NS(limit->ns));
            expect_findings(limit->ns == 0 ? "warning timing.race" : "");
            const lcd_timing *row = expect_measured(limit->symbol, NS(limit->ns), 0);

            expect_eq(row->from, limit->probe->from);
            expect_eq(row->to, limit->probe->to);
            expect_eq(row->is_maximum || row->by_module, false);
        }
}

Test(timing, every_minimum_missed_by_1_ps_breaks_only_its_own_rule)
{
    EACH (table, tables)
        for (const minimum *limit = table->minima; limit->symbol; limit++) {
            char expected[40];

            snprintf(expected, sizeof expected, "error timing.%s", limit->symbol);
            start(table->module, (lcd_config){.vdd_mv = table->vdd_mv});
            limit->probe->run(NS(limit->ns) - 1);
            expect_findings(expected);
            expect_measured(limit->symbol, NS(limit->ns) - 1, -1);
            const lcd_finding *found = lcd_finding_at(rig.checker, 0);

            expect_eq(found->count, 1);
            expect_eq(found->has_interval, true);
            expect_eq(found->limit, NS(limit->ns));
            expect_eq(found->to - found->from, NS(limit->ns) - 1);
            expect_eq(found->from_pins & limit->probe->from_pin, limit->probe->from_pin);
            expect_eq(found->to_pins & limit->probe->to_pin, limit->probe->to_pin);
        }
}

Test(timing, a_table_has_the_datasheets_rows_and_no_others)
{
    EACH (table, tables) {
        size_t rows = 2;

        power_on(table->module, (lcd_config){.vdd_mv = table->vdd_mv});
        for (const minimum *limit = table->minima; limit->symbol; limit++, rows++) {
            expect_eq(timing(limit->symbol)->limit, NS(limit->ns));
            expect_eq(timing(limit->symbol)->measured, 0);
        }
        expect_eq(timing("tDDR")->is_maximum && timing("tDDR")->by_module, true);
        expect_eq(!timing("tDHR")->is_maximum && timing("tDHR")->by_module, true);
        expect_eq(lcd_timing_at(rig.checker, rows - 1) && !lcd_timing_at(rig.checker, rows), true);
    }
}

static void expect_bus_turns(lcd_ps when, uint32_t before, uint32_t after, uint32_t driven_after)
{
    const lcd_pins early = run_until(when - 1);

    expect_eq(early.driven, LCD_DB_MASK);
    expect_eq(early.level, before);
    expect_eq(lcd_next_change(rig.checker), when);
    const lcd_pins promised = lcd_next_drive(rig.checker), late = run_until(when);

    expect_eq(late.driven, driven_after);
    expect_eq(late.level & late.driven, after);
    expect_eq(memcmp(&promised, &late, sizeof late), 0);
}

Test(timing, a_read_drives_the_complement_until_tDDR_and_the_byte_until_tDHR)
{
    EACH (table, tables) {
        start(table->module, (lcd_config){.vdd_mv = table->vdd_mv});
        play(rig.config.module->columns ? "W 5A C 80" : "W 5A C 40 R");
        const lcd_ps rise = next_start(), fall = next_end();

        drive(rise - NS(200), PIN(RS) | PIN(RW), HIGH);
        drive(rise, PIN(E), HIGH);
        drive(fall, PIN(E), LOW);
        expect_eq(run_until(rise - 1).driven, 0);
        expect_eq(run_until(rise).level, 0xA5);
        expect_bus_turns(rise + NS(table->read_delay_ns), 0xA5, 0x5A, LCD_DB_MASK);
        expect_bus_turns(fall + NS(table->read_hold_ns), 0x5A, 0, 0);
        expect_eq(lcd_next_change(rig.checker), LCD_NEVER);
        expect_eq(timing("tDDR")->measured + timing("tDHR")->measured, 0);
        expect_findings("");
    }
}

Test(timing, a_master_that_drives_1_ps_into_either_end_of_a_read_contends)
{
    EACH (table, tables)
        for (int fault = 0; fault < 3; fault++) {
            start(table->module, (lcd_config){.vdd_mv = table->vdd_mv});
            drive(next_start() - US(1), PIN(DB0), LOW);
            release(next_start() + (fault == 1), PIN(DB0));
            drive(next_end() + NS(table->read_hold_ns) - (fault == 2), PIN(DB7), LOW);
            play("S");
            expect_findings(fault ? "error bus.contention" : "");
        }
}

Test(timing, a_recorded_read_that_is_1_ps_late_or_short_is_a_warning)
{
    EACH (table, tables)
        for (lcd_ps miss = 0; miss <= 1; miss++) {
            const lcd_config recording = {.vdd_mv = table->vdd_mv, .recorded = true};

            start(table->module, recording);
            read_with(&rig.cycle.read_delay, NS(table->read_delay_ns) + miss);
            expect_findings(miss ? "warning timing.tDDR" : "");
            expect_measured("tDDR", NS(table->read_delay_ns) + miss, -miss);

            start(table->module, recording);
            play(rig.config.module->columns ? "C A7" : "C 3E");
            rig.cycle.data_hold = NS(table->read_hold_ns) - miss;
            play(rig.config.module->columns ? "S=27" : "S=20");
            expect_findings(miss ? "warning timing.tDHR" : "");
            expect_measured("tDHR", NS(table->read_hold_ns) - miss, -miss);
        }
}

Test(timing, each_strobe_is_measured_once_and_the_worst_is_kept)
{
    static const int widths_ns[] = {500, 440, 430, 445};

    power_on("g1216", (lcd_config){.absent = PIN(RST)});
    EACH (width, widths_ns) {
        rig.cycle.width = NS(*width);
        play("C 3F");
    }
    play("+20us 0: C 3F");
    expect_findings("error timing.PWEH");
    expect_eq(timing("PWEH")->measured, 4);
    expect_eq(timing("PWEH")->violations, 3);
    expect_eq(timing("PWEH")->worst, NS(430));
    expect_eq(timing("PWEH")->worst_at, US(60));
    expect_eq(timing("tCYC")->measured, 3);
    expect_eq(timing("PWEL")->measured, 3);
    expect_eq(timing("tAS")->measured, 4);
    expect_eq(timing("tAH")->measured, 4);
    expect_eq(timing("tDSW")->measured, 4);
    expect_eq(timing("tDHW")->measured, 4);
    expect_eq(finding("timing.PWEH")->count, 3);
    expect_eq(finding("timing.PWEH")->first, US(40));
    expect_eq(finding("timing.PWEH")->last, US(80));
}

Test(timing, the_cycle_time_binds_between_chips_and_between_nibbles)
{
    start_ks0108("g1216", DEFAULTS);
    rig.cycle.width = NS(450);
    play("1: W 01 +900ns 2: W 01");
    expect_final("error timing.tCYC");

    for (lcd_ps miss = 0; miss <= 1; miss++) {
        start_hd44780("amc1601b", FOUR_WIRES);
        rig.cycle.nibble_gap = NS(1200) - miss;
        play("'A'");
        expect_final(miss ? "error timing.tcycE" : "");
    }
}

Test(timing, a_reset_that_starts_low_is_measured_from_power_on)
{
    for (lcd_ps miss = 0; miss <= 1; miss++) {
        power_on("g1216", DEFAULTS);
        drive(0, PIN(RST), LOW);
        play("+%ldps RST=1 C 3F", US(1) - miss);
        expect_findings(miss ? "error timing.tRST" : "");
    }
}

Test(timing, skew_shortens_every_interval_between_two_pins_and_no_other)
{
    for (const minimum *limit = tables[0].minima; limit->symbol; limit++)
        for (lcd_ps miss = 0; miss <= 1; miss++) {
            const lcd_ps skew = limit->probe->from_pin == limit->probe->to_pin ? 0 : NS(2);

            start_ks0108("g1216", (lcd_config){.skew = NS(2)});
            limit->probe->run(NS(limit->ns) + skew - miss);
            run_queue();
            expect_measured(limit->symbol, NS(limit->ns) - miss, -miss);
        }
}

Test(timing, a_limit_can_be_tightened_or_loosened)
{
    static const lcd_limit limits[] = {{"tAS", NS(60)}, {"PWEH", NS(100)}};

    for (lcd_ps miss = 0; miss <= 1; miss++) {
        start_hd44780("hd44780-16x2", (lcd_config){.limits = limits, .limit_count = 2});
        probe_high(NS(100));
        probe_address_setup(NS(60) - miss);
        expect_final(miss ? "error timing.tAS" : "");
        expect_measured("tAS", NS(60) - miss, -miss);
    }
}

Test(timing, edges_1_ps_apart_are_no_race)
{
    start_hd44780("amc1601b", DEFAULTS);
    probe_address_setup(1);
    expect_final("");
}

Test(timing, a_capture_decides_only_what_holds_wherever_the_edges_were)
{
    static const struct {
        lcd_ps width;
        const char *findings;
        int violations, inconclusive;
    } captures[] = {
        {NS(460), "", 0, 0},
        {NS(460) - 1, "warning timing.inconclusive", 0, 1},
        {NS(450), "warning timing.inconclusive", 0, 1},
        {NS(440) + 1, "warning timing.inconclusive", 0, 1},
        {NS(440), "error timing.PWEH", 1, 0},
    };

    EACH (capture, captures) {
        start_ks0108("g1216", (lcd_config){.recorded = true, .sample_period = NS(10)});
        probe_high(capture->width);
        expect_final(capture->findings);
        expect_eq(timing("PWEH")->violations, capture->violations);
        expect_eq(timing("PWEH")->inconclusive, capture->inconclusive);
    }
}
