/* The ST7735, the ST7789 and the ILI9341: their buses' limits, and reads. */
#include "model/dcs_driver.h"

#include <stdio.h>
#include <string.h>

static const char *const chips[] = {"st7735-128x160", "st7789-240x240", "ili9341-240x320"};

static void move(const char *port, bool level, lcd_ps delay)
{
    set_pins(port_named(port)->pins, level ? UINT64_MAX : 0);
    if (delay)
        step_after(delay);
}

/* ---- Limits ---- */

/* A waveform has a long time between any two of its edges but the one that is under test. Each word
 * of `edges` is a port and its new level. */
typedef struct {
    const char *symbol, *bus;
    int limit_ns[COUNT(chips)];
    const char *before, *edges, *last_edge, *after;
} limit;

static void play(const char *edges)
{
    char port[8];
    int level, length;

    for (; sscanf(edges, " %7[a-z]%d%n", port, &level, &length) == 2; edges += length)
        move(port, level, US(1));
}

static void play_limit(const limit *limit, const char *module, lcd_ps interval)
{
    char port[8];
    int level;

    dcs_open(module, limit->bus);
    send("%s", limit->before);
    play(limit->edges);
    cr_assert_eq(sscanf(limit->last_edge, "%7[a-z]%d", port, &level), 2);
    move(port, level, interval);
    play(limit->after);
}

#define SEVEN_BITS \
    "cs0 sclk1 sclk0 sclk1 sclk0 sclk1 sclk0 sclk1 sclk0 sclk1 sclk0 sclk1 sclk0 sclk1 sclk0 "

Test(dcs_bus, each_interval_passes_at_its_limit_and_is_a_warning_just_under_it)
{
    static const limit limits[] = {
        {"tSHW", "serial", {30, 7, 40}, "", "cs0 sclk1", "sclk0", ""},
        {"tSLW", "serial", {30, 7, 40}, "", "cs0 sclk1 sclk0", "sclk1", ""},
        {"tSDS", "serial3", {10, 7, 30}, "C 00", "cs0 sd1", "sclk1", ""},
        {"tSDH", "serial", {10, 7, 30}, "C 00", "cs0 sclk1", "sd1", ""},
        {"tCSS", "serial", {15, 15, 40}, "", "cs0", "sclk1", ""},
        {"tCSH", "serial", {15, 15, 40}, "C 00", SEVEN_BITS "sclk1", "cs1", ""},
        {"tCHW", "serial", {40, 40, 0}, "C 00", "cs0 cs1", "cs0", ""},
        {"tDCS", "serial", {0, 10, 10}, "C 2C", SEVEN_BITS "dc1", "sclk1", ""},
        {"tDCH", "serial", {10, 10, 10}, "C 00", SEVEN_BITS "sclk1", "dc1", ""},
        {"tWRL", "8080", {30, 15, 15}, "C 00", "wr0", "wr1", ""},
        {"tWRH", "8080", {30, 15, 15}, "C 00", "wr0 wr1", "wr0", "wr1"},
        {"tAST", "8080", {10, 0, 0}, "C 2C", "dc1", "wr0", "wr1"},
        {"tAHT", "8080", {10, 10, 0}, "C 00", "wr0 wr1", "dc1", ""},
        {"tCS", "8080", {15, 15, 15}, "C 00", "cs1 wr0 cs0", "wr1", ""},
        {"tCSF", "8080", {10, 10, 10}, "C 00", "wr0 wr1", "cs1", ""},
        {"tDST", "8080", {10, 10, 10}, "C 00", "wr0 db1", "wr1", ""},
        {"tDHT", "8080", {10, 10, 10}, "C 00", "wr0 wr1", "db1", ""},
    };

    EACH (row, limits)
        for (size_t chip = 0; chip < COUNT(chips); chip++) {
            char expected[32];

            if (!row->limit_ns[chip])
                continue;
            play_limit(row, chips[chip], NS(row->limit_ns[chip]));
            expect_string(findings_so_far(), "");
            play_limit(row, chips[chip], NS(row->limit_ns[chip]) - 1);
            snprintf(expected, sizeof expected, "warning timing.%s", row->symbol);
            expect_string(findings_so_far(), expected);
        }
}

Test(dcs_bus, a_fast_serial_clock_is_one_warning_up_to_the_fastest_known_rate)
{
    static const lcd_ps rated[] = {NS(66), NS(16), NS(100)}, fastest[] = {16000, 10000, 12500};

    for (size_t chip = 0; chip < COUNT(chips); chip++) {
        const struct {
            lcd_ps period;
            const char *findings;
        } rates[] = {{rated[chip], ""},
                     {rated[chip] - 2, "warning timing.tSCYCW"},
                     {fastest[chip], "warning timing.tSCYCW"},
                     {fastest[chip] - 2, "error timing.tSCYCW"}};

        EACH (rate, rates) {
            dcs_open(chips[chip], NULL);
            send("C 2C");
            play("cs0 dc1");
            driver.pulse = rate->period / 2;
            shift_out(true, 0xA5);
            expect_string(findings_so_far(), rate->findings);
            expect_eq(driver.last_transfer.word, 0xA5);
        }
    }
    expect_contains(lcd_finding_at(driver.checker, 0)->message, "12.498 ns (80 MHz)");
}

Test(dcs_bus, a_fast_write_strobe_is_one_warning_down_to_33_ns)
{
    static const struct {
        lcd_ps low, high;
        const char *findings;
    } cycles[] = {{NS(50), NS(50), ""},
                  {NS(50), NS(50) - 1, "warning timing.tWC"},
                  {NS(16), NS(17), "warning timing.tWC"},
                  {NS(16), NS(17) - 1, "error timing.tWC"}};

    EACH (cycle, cycles) {
        dcs_open("st7735-128x160", "8080");
        send("C 00");
        driver.now += US(1);
        for (int i = 0; i < 2; i++) {
            move("wr", false, cycle->high);
            move("wr", true, cycle->low);
        }
        expect_string(findings_so_far(), cycle->findings);
    }
}

Test(dcs_bus, data_that_changes_at_the_sampling_edge_is_an_error)
{
    dcs_open("st7789-240x240", NULL);
    send("C 00");
    play(SEVEN_BITS);
    move("sd", true, 0);
    play("sclk1");
    expect_string(findings_so_far(), "error timing.tSDS");
    expect_eq(driver.last_transfer.word, 0x01);

    dcs_open("st7789-240x240", "8080");
    send("C 00");
    play("wr0");
    move("db", true, 0);
    play("wr1");
    expect_string(findings_so_far(), "error timing.tDHT");
    expect_eq(driver.last_transfer.word, 0x00);
}

Test(dcs_bus, a_select_that_ends_inside_the_strobe_loses_the_word)
{
    dcs_open("st7789-240x240", "8080");
    send("C 00");

    const uint64_t transfers = lcd_state_of(driver.checker)->transfers;
    play("wr0 cs1 wr1");
    expect_eq(lcd_state_of(driver.checker)->transfers, transfers);
    expect_string(findings_so_far(), "warning timing.tCSF");
    expect_contains(lcd_finding_at(driver.checker, 0)->message, "1000 ns before WR rose");
}

Test(dcs_bus, a_select_that_never_selects_may_be_one_that_the_board_lacks)
{
    drive_builtin("st7789-240x240", LCD_CONFIG());
    play("sclk1 sclk0");
    expect_string(final_findings(), "error run.no_transfers");
    expect_contains(lcd_finding_at(driver.checker, 0)->fix, "--pin cs=none");
}

/* The clock rests high, and each bit gives way to the next as it rises. */
static void shift_out_in_mode_2(bool dc, uint8_t byte)
{
    move("dc", dc, 0);
    move("sd", byte >> 7, MS(20));
    for (int bit = 7; bit >= 0; bit--) {
        play("sclk0");
        move("sd", byte << 1 >> bit & 1, 0);
        play("sclk1");
    }
}

Test(dcs_bus, a_master_for_the_other_clock_edge_gets_a_hint)
{
    static const unsigned words[] = {0x11, 0x3A, 0x155, 0x36, 0x100, 0x29, 0x2C, 0x1F8, 0x100};
    lcd_hint hint;

    drive_builtin("st7789-240x240", LCD_CONFIG());
    play("sclk1 cs0");
    EACH (word, words)
        shift_out_in_mode_2(*word >> 8, (uint8_t)*word);

    lcd_traffic traffic = sent_traffic();
    expect_contains(findings_so_far(), "error timing.tSDS");
    expect_eq(lcd_find_hint(&driver.config, &traffic, false, &hint), true);
    expect_contains(hint.text, "SPI mode 1 or 2");
    expect_eq(hint.inverted, port_named("sclk")->pins);

    dcs_open("st7789-240x240", NULL);
    traffic = sent_traffic();
    expect_eq(lcd_find_hint(&driver.config, &traffic, false, &hint), false);
}

Test(dcs_bus, the_bounds_say_which_edges_a_row_is_for)
{
    const lcd_timing *timing;
    char rows[256] = "";

    dcs_open("st7789-240x240", "8080");
    for (size_t i = 0; (timing = lcd_timing_at(driver.checker, i)); i++) {
        const lcd_timing_bounds bounds = lcd_timing_bounds_of(driver.checker, i);

        if (bounds.ignored_roles)
            snprintf(rows + strlen(rows), sizeof rows - strlen(rows), "%s:%s%s ", timing->symbol,
                     bounds.ignored_roles == LCD_ROLE_SELECT        ? "dc"
                     : bounds.ignored_roles == LCD_ROLE_READ_STROBE ? "wr"
                                                                    : "rd",
                     bounds.depends_on_command ? "?" : "");
    }
    expect_string(rows, "tWC:wr tWRL:wr tWRH:wr tAST:dc tAHT:dc tRC:rd tRDL:rd tRDH:rd "
                        "tRCFM:rd? tRDLFM:rd? tRDHFM:rd? tRATFM:rd? ");
}

/* ---- Serial reads ---- */

static uint64_t ask(uint8_t command, int bits)
{
    shift_out(false, command);

    const uint64_t answer = shift_in("sdo", bits);
    deselect();
    return answer;
}

Test(dcs_reads, a_long_register_follows_one_dummy_clock_and_a_byte_none)
{
    dcs_open("st7789-240x240", NULL);
    expect_eq(ask(0x04, 25), 0x858552);
    expect_eq(driver.last_transfer.access, LCD_READ_STATUS);
    expect_eq(ask(0xDA, 8), 0x85);
    expect_eq(ask(0xDC, 8), 0x52);
    expect_eq(driver.answer.driven, 0);
    dcs_open("ili9341-240x320", NULL);
    expect_eq(ask(0xD3, 32), 0x009341);
    expect_string(findings_so_far(), "");
}

Test(dcs_reads, the_status_follows_the_registers)
{
    drive_builtin("ili9341-240x320", LCD_CONFIG());
    expect_eq(ask(0x09, 33), 0x00610000);
    expect_eq(ask(0x0A, 8), 0x08);
    expect_eq(ask(0x0C, 8), 0x06);
    expect_eq(ask(0x0F, 8), 0x00);
    dcs_start_up();
    send("C 36 D 48 C 21 35 D 01 C 26 D 04");
    expect_eq(ask(0x09, 33), 0xA45326A0);
    expect_eq(ask(0x0A, 8), 0x9C);
    expect_eq(ask(0x0B, 8), 0x48);
    expect_eq(ask(0x0C, 8), 0x55);
    expect_eq(ask(0x0D, 8), 0x22);
    expect_eq(ask(0x0E, 8), 0xC0);
    expect_eq(ask(0x0F, 8), 0xC0);
}

Test(dcs_reads, the_ram_is_read_as_18_bits_after_8_dummy_clocks_or_an_st7735s_9)
{
    dcs_open("st7789-240x240", NULL);
    send("C 2C D F8 00 07 FF");
    expect_eq(ask(0x2E, 56), 0xFC000000FCFC);
    expect_eq(driver.last_transfer.access, LCD_READ_DATA);
    send("C 2A D 01 00 01 00");
    expect_eq(ask(0x2E, 32), 0);
    dcs_open("st7735-128x160", NULL);
    send("C 2C D F8 1F");
    expect_eq(ask(0x2E, 33), 0xFC00FC);
    expect_string(findings_so_far(), "");
}

Test(dcs_reads, the_chip_listens_again_after_its_answer_or_once_cs_has_risen)
{
    dcs_open("st7789-240x240", NULL);
    shift_out(false, 0x0A);
    shift_in("sdo", 8);
    shift_out(false, 0x28);
    expect_eq(driver.answer.driven, 0);
    expect_eq(ask(0x0A, 8), 0x98);
    expect_eq(ask(0x04, 5), 0x08);
    expect_string(findings_so_far(), "");
    send("D 00");
    expect_string(findings_so_far(), "warning cmd.stray_data");
}

Test(dcs_reads, with_no_sdo_the_answer_is_on_sd_which_the_master_must_release)
{
    dcs_open("st7789-240x240", NULL);
    dcs_open_tiny(LCD_CONFIG(.absent = port_named("sdo")->pins));
    shift_out(false, 0x04);
    shift_in("sd", 1);
    driver.pins.driven &= ~port_named("sd")->pins;
    expect_eq(shift_in("sd", 24), 0x858552);
    deselect();
    expect_string(findings_so_far(), "");
    ask(0x04, 25);
    ask(0x04, 25);
    expect_string(findings_so_far(), "warning bus.contention");
    expect_eq(lcd_finding_at(driver.checker, 0)->count, 2);
}

Test(dcs_reads, a_serial_read_has_a_cycle_of_its_own)
{
    for (lcd_ps shortfall = 0; shortfall <= 1; shortfall++) {
        dcs_open("st7789-240x240", NULL);
        driver.pulse = NS(75) - shortfall;
        ask(0x0A, 8);
        expect_string(findings_so_far(), shortfall ? "warning timing.tSCYCR" : "");
    }
}

Test(dcs_reads, a_recorded_answer_is_compared_where_the_model_is_sure_of_it)
{
    dcs_open("ili9341-240x320", NULL);
    drive_builtin("ili9341-240x320", LCD_CONFIG(.recorded = true));
    move("sdo", true, 0);
    ask(0x04, 25);
    expect_eq(driver.last_transfer.word, 0xFF);
    move("sdo", false, 0);
    ask(0x0B, 8);
    expect_string(findings_so_far(), "");
    ask(0x0A, 8);
    expect_string(findings_so_far(), "warning read.mismatch");
}

/* ---- Parallel reads ---- */

Test(dcs_reads, on_the_8080_bus_every_answer_follows_a_dummy_read)
{
    static const uint32_t identity[] = {0x00, 0x93, 0x41}, pixels[] = {0xFC00, 0x0000, 0xFCFC};

    dcs_open("ili9341-240x320", "8080");
    send("C D3");
    read_word(true);
    EACH (byte, identity)
        expect_eq(read_word(true) & 0xFFFF, *byte);
    read_word(true);
    send("C 2C D F800 07FF C 2E");
    read_word(true);
    EACH (word, pixels)
        expect_eq(read_word(true) & 0xFFFF, *word);
    expect_string(findings_so_far(), "");
}

Test(dcs_reads, a_read_needs_its_command_and_dc_high)
{
    dcs_open("ili9341-240x320", "8080");
    read_word(true);
    send("C 0A");
    read_word(false);
    expect_string(findings_so_far(), "warning cmd.stray_read");
    expect_eq(lcd_finding_at(driver.checker, 0)->count, 2);
}

static void begin_reading(const char *command, lcd_config config)
{
    config.bus = "8080";
    dcs_open_tiny(config);
    send("C %s", command);
    driver.pins.driven &= ~port_named("db")->pins;
    play("dc1");
}

Test(dcs_reads, the_ram_is_read_more_slowly_than_a_register)
{
    static const struct {
        const char *command;
        lcd_ps low, high;
        const char *findings;
    } reads[] = {{"04", NS(45), NS(115), ""},
                 {"04", NS(70), NS(90), ""},
                 {"04", NS(45), NS(115) - 1, "warning timing.tRC"},
                 {"04", NS(45) - 1, NS(120), "warning timing.tRDL"},
                 {"04", NS(80), NS(90) - 1, "warning timing.tRDH"},
                 {"2E", NS(355), NS(95), ""},
                 {"2E", NS(360), NS(90), ""},
                 {"2E", NS(355), NS(95) - 1, "warning timing.tRCFM"},
                 {"2E", NS(355) - 1, NS(100), "warning timing.tRDLFM"},
                 {"2E", NS(370), NS(90) - 1, "warning timing.tRDHFM"}};

    EACH (read, reads) {
        begin_reading(read->command, LCD_CONFIG());
        for (int i = 0; i < 2; i++) {
            move("rd", false, read->high);
            move("rd", true, read->low);
        }
        expect_string(findings_so_far(), read->findings);
    }
}

Test(dcs_reads, a_recorded_answer_settles_within_its_access_time)
{
    static const struct {
        const char *command;
        lcd_ps delay;
        const char *findings;
    } reads[] = {{"04", NS(40), ""},
                 {"04", NS(40) + 1, "warning timing.tRAT"},
                 {"2E", NS(340), ""},
                 {"2E", NS(340) + 1, "warning timing.tRATFM"}};

    EACH (read, reads) {
        begin_reading(read->command, LCD_CONFIG(.recorded = true));
        play("rd0");
        move("db", true, read->delay);
        play("rd1");
        expect_string(findings_so_far(), read->findings);
    }
}
