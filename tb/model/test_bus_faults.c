/* Unknown levels, contention and spikes: when each counts, and how often. */
#include <string.h>

#include "model/dcs_driver.h"
#include "model/pin_script.h"
#include "model/serial_cycle.h"

#define STROBE " +5000 e=1 +5000 e=0 +5000"

Test(bus_faults, only_a_master_that_lets_go_of_the_whole_bus_is_asked_if_it_meant_a_read)
{
    static const struct {
        const char *module, *pins;
        bool is_asked;
    } rows[] = {
        {"hd44780-16x2", "+5000 rs=1 db=z" STROBE, true},
        {"hd44780-16x2", "+5000 rs=1 db=x" STROBE, false},
        {"hd44780-16x2", "+5000 rs=x rw=1 db=z" STROBE, false},
        {"g121c", "+5000 cs=0 a0=1 db=z +5000 wr=0 +5000 wr=1", false}, /* it has no R/W */
    };

    EACH (row, rows) {
        open_module(row->module, NULL, WARM);
        play_pins("%s", row->pins);
        expect_row(row->pins, !!strstr(finding_for("bus.unknown")->fix, "meant as a read"),
                   row->is_asked);
    }
}

Test(bus_faults, from_the_first_serial_byte_on_a_pin_may_be_x_only_while_the_chip_ignores_it)
{
    expect_scenarios("pcd8544-84x48", WARM, "bus.unknown",
                     {"C 00 / pins +1000 cs=x +1000 cs=1", NO_FINDING},
                     {"C 00 / pins +1000 cs=x +1000 sclk=1", "was latched on SCE"},
                     {"C 00 / pins +1000 sclk=x", NO_FINDING},
                     {"C 00 / pins +1000 cs=0 +1000 sclk=x", "could pass for a pulse on SCLK"},
                     {"C 00 / pins +1000 rst=x", "could pass for a pulse on RST"},
                     {"pins +1000 rst=x +1000 rst=1 / C 00", NO_FINDING},
                     {"pins +1000 cs=x +1000 sclk=1 +1000 sclk=0 cs=1 / C 00", NO_FINDING});
}

Test(bus_faults, contention_counts_once_in_each_of_two_reads_though_one_changes_its_register)
{
    open_module("hd44780-16x2", NULL, WARM);
    play_pins("+5000 rw=1 +5000 e=1 +2000 rs=1 +2000 rs=0 +2000 e=0 +5000");
    expect_eq(finding_for("bus.contention")->count, 1);
    play_pins(STROBE);
    expect_eq(finding_for("bus.contention")->count, 2);
}

Test(bus_faults, only_contention_inside_a_read_with_rw_may_have_been_meant_as_a_write)
{
    static const struct {
        const char *module, *pins;
        bool is_asked;
    } rows[] = {
        {"hd44780-16x2", "+5000 rw=1" STROBE, true},
        {"hd44780-16x2", "+5000 rw=1 db=z +5000 e=1 +5000 e=0 +1 db=0", false},
        {"g121c", "+5000 cs=0 +5000 rd=0 +5000 rd=1", false},
    };

    EACH (row, rows) {
        open_module(row->module, NULL, WARM);
        play_pins("%s", row->pins);
        expect_row(row->pins, !!strstr(finding_for("bus.contention")->fix, "meant as a write"),
                   row->is_asked);
    }
}

/* The data is valid after 50 ns, is held for 10, and has gone at 50. */
Test(bus_faults, a_step_at_one_change_of_a_read_is_told_of_the_next)
{
    open_module("g121c", NULL, WARM);
    play_script("D 43 / pins +5000 db=z +5000 rd=0");
    expect_eq(lcd_next_change(driver.checker), driver.now + NS(50));
    play_pins("+50");
    expect_eq(lcd_next_change(driver.checker), LCD_NEVER);
    play_pins("+500 rd=1");
    expect_eq(lcd_next_change(driver.checker), driver.now + NS(10));
    play_pins("+10");
    expect_eq(lcd_next_change(driver.checker), driver.now + NS(40));
    play_pins("+40");
    expect_eq(lcd_next_change(driver.checker), LCD_NEVER);
    expect_eq(driver.answer.driven, 0);
}

Test(bus_faults, both_strobes_count_once_and_only_with_the_chip_selected)
{
    open_module("g121c", NULL, WARM);
    play_pins("+5000 wr=0 rd=0 +1000 db=1 +1000 wr=1 rd=1");
    expect_words("deselected", "bus.both_strobes", NO_FINDING, NULL);
    play_pins("+5000 cs=0 +5000 wr=0 rd=0 +1000 db=2 +1000 db=3");
    expect_eq(finding_for("bus.both_strobes")->count, 1);
}

Test(bus_faults, the_module_is_addressed_as_a_strobe_starts_but_not_by_one_from_power_on)
{
    open_module("hd44780-16x2", NULL, WARM);
    play_pins("+5000 e=1 +1000 db=1");
    expect_eq(lcd_state_of(driver.checker)->last_strobe, US(5));
    restart_checker();
    play_pins("+0 +1000 db=2");
    expect_eq(lcd_state_of(driver.checker)->last_strobe, -1);
}

Test(bus_faults, a_hold_ends_at_the_first_change_though_the_next_comes_with_a_strobe)
{
    open_module("hd44780-16x2", NULL, WARM);
    play_pins(STROBE " db=1 rs=1 +5000 db=2 rs=0 e=1");
    expect_eq(timing_row("tH")->measured, 1);
    expect_eq(timing_row("tAH")->measured, 1);
}

Test(bus_faults, in_a_recording_a_pin_may_move_inside_a_strobe_that_began_before_it)
{
    open_module("hd44780-16x2", NULL, MID_STREAM);
    restart_checker();
    play_pins("+0 e=1 db=41 +5000 rs=1 +5000 e=0");
    expect_string(findings_so_far(), "note init.floating");
}

Test(bus_faults, a_replay_takes_the_levels_at_power_on_from_its_first_sample)
{
    open_module("hd44780-16x2", NULL, WARM);
    restart_checker();
    play_pins("+0 e=1 db=0C +5000 e=0");

    const lcd_traffic traffic = sent_traffic();
    expect_eq(lcd_replay(&driver.config, &traffic).commands[0x0C], 1);
}

Test(bus_faults, a_recorded_read_with_no_sdo_is_neither_compared_nor_contention)
{
    open_module("st7789-135x240", NULL, WARM);
    drive_without_reset("st7789-135x240", LCD_CONFIG(.start = LCD_START_WARM, .recorded = true,
                                                     .absent = port_named("sdo")->pins));
    shift_out(false, 0xDA);
    shift_in("sd", 8);
    expect_eq(driver.last_transfer.word, 0x85);
    expect_string(findings_so_far(), "");
}

Test(bus_faults, in_a_recording_the_high_lines_matter_to_data_and_not_to_a_command)
{
    for (int rs = 0; rs <= 1; rs++) {
        open_module("st7789-135x240", "8080", MID_STREAM);
        driver.unknown = 0x8000;
        write_word(rs, 0);
        expect_string(findings_so_far(), rs ? "error bus.unknown" : "");
    }
}

static void count_high_times(void *count, const lcd_finding *finding)
{
    *(int *)count += strcmp(finding->rule->id, "timing.tSHW") == 0;
}

Test(bus_faults, once_a_clock_is_too_fast_an_observer_hears_no_more_of_its_halves)
{
    static int count;

    drive_without_reset("ili9341-240x320",
                        LCD_CONFIG(.start = LCD_START_WARM,
                                   .observer = {.context = &count, .finding = count_high_times}));
    play_serial_cycle((serial_cycle){.period = NS(70)}, 0x00, 8);
    play_serial_cycle((serial_cycle){.period = NS(60)}, 0x00, 8);
    expect_eq(count, 1); /* the first ends before a whole cycle does */
}

Test(bus_faults, a_rate_just_over_a_power_of_ten_has_three_figures_too)
{
    open_module("pcd8544-84x48", NULL, WARM);
    play_serial_cycle((serial_cycle){.period = 99940}, 0x00, 8); /* 10.006 MHz */
    expect_words("99.94 ns", "timing.Tcy", "(10 MHz)", NULL);
}

Test(bus_faults, a_fix_lists_each_wait_that_was_cut_in_the_order_of_the_table)
{
    expect_scenarios("hd44780-16x2", WARM, "busy.write",
                     {"D 41 +20 D 41 +3000 C 80 +20 C 80 +3000 C 01 +100 C 80", "",
                      "wait 2.16 ms after clear display or return home, 52.6 us after an ordinary "
                      "instruction and 52.6 us after each data byte"});
}

/* ---- I2C ---- */

static void open_backpack(lcd_config config)
{
    config.bus = "i2c";
    config.start = LCD_START_WARM;
    drive_without_reset("hd44780-16x2", config);
}

Test(bus_faults, a_recording_is_held_to_the_acknowledge_of_an_address_alone)
{
    open_backpack(LCD_CONFIG(.recorded = true));
    i2c_transaction(0x4E, (uint8_t[]){0x08, 0x08}, 2);

    /* In a recording, a line that nobody pulls low is 1. */
    const lcd_traffic traffic = sent_traffic();
    restart_checker();
    for (const lcd_sample *at = traffic.samples; at < traffic.samples + traffic.count; at++)
        lcd_step(driver.checker, at->now, (lcd_pins){~at->pins.driven, UINT64_MAX, 0}, NULL);
    expect_words("no acknowledge", "i2c.no_ack", "the address 0x27", NULL);
    expect_eq(finding_for("i2c.no_ack")->count, 1);
}

Test(bus_faults, on_i2c_too_a_reset_must_come_before_the_first_transfer)
{
    drive_without_reset("ssd1306-128x64", LCD_CONFIG(.bus = "i2c"));
    i2c_transaction(0x78, (uint8_t[]){0x00, 0xAE}, 2);
    expect_words("the first", "init.no_reset", "RST was never low", NULL);
    const uint64_t count = finding_for("init.no_reset")->count;
    i2c_transaction(0x78, (uint8_t[]){0x00, 0xAE}, 2);
    expect_eq(finding_for("init.no_reset")->count, count);
}

Test(bus_faults, on_i2c_a_reset_is_measured_once_and_holds_while_it_is_unknown)
{
    open_module("ssd1306-128x64", "i2c", COLD);
    i2c_transaction(0x78, (uint8_t[]){0x00, 0xAE}, 2);
    expect_eq(timing_row("tRST")->measured, 1);
    play_pins("+5000 rst=0 +5000 rst=x");
    i2c_transaction(0x78, (uint8_t[]){0x00, 0xAE}, 2);
    expect_eq(driver.last_transfer.lost, true);
}

Test(bus_faults, a_line_may_be_unknown_only_while_the_bus_is_idle)
{
    static const scenario rows[] = {
        {"+5000 scl=x +5000 scl=z", NO_FINDING},
        {"+5000 sda=0 +5000 scl=0 +5000 scl=x", "could pass for a pulse on SCL"},
        {"+5000 sda=0 +5000 scl=0 +5000 sda=x +5000 scl=z", "was latched on SDA"},
        {"+5000 sda=0 +5000 scl=0 +5000 sda=x +5000 sda=0 +5000 scl=z", NO_FINDING},
    };

    EACH (row, rows) {
        open_backpack(LCD_CONFIG());
        play_pins("%s +5000", row->script);
        expect_words(row->script, "bus.unknown", row->message, NULL);
    }
}

/* SDA moves four times inside 0x4E, and seven times inside 0xAA. */
Test(bus_faults, a_data_hold_is_measured_only_between_two_of_the_masters_bits)
{
    open_backpack(LCD_CONFIG());
    i2c_transaction(0x4E, (uint8_t[]){0xAA}, 1);
    expect_eq(timing_row("tHD_DAT")->measured, 4 + 7);
}

/* The AMC1601B's set-up is 0. */
Test(bus_faults, behind_a_backpack_the_edges_of_a_capture_are_exact)
{
    drive_without_reset(
        "amc1601b", LCD_CONFIG(.bus = "i2c", .start = LCD_START_WARM, .sample_period = NS(100)));
    i2c_transaction(0x4E, (uint8_t[]){0xFB, 0x48, 0x4D, 0x49}, 4);
    step_after(US(5));
    expect_words("RS with E", "timing.race", "RS", NULL);
    expect_words("RS with E", "timing.inconclusive", NO_FINDING, NULL);
}

Test(bus_faults, the_filter_lets_a_rise_through_100_ns_after_it_whatever_steps_come_between)
{
    open_backpack(LCD_CONFIG());
    play_pins("+5000 sda=0 +5000 scl=0");
    for (int bit = 7; bit >= 0; bit--)
        play_pins("+2500 sda=%s +2500 scl=z +5000 scl=0", 0x4E >> bit & 1 ? "z" : "0");
    play_pins("+2500 sda=z +2500 scl=z +40");
    expect_eq(lcd_next_change(driver.checker), driver.now + NS(60));
}

Test(bus_faults, a_doubtful_spike_is_reported_only_where_a_pulse_would_have_mattered)
{
    static const scenario rows[] = {
        {"+5000 scl=0 +100 scl=z", NO_FINDING},
        {"+5000 sda=0 +100 sda=z", NO_FINDING},
        {"+5000 sda=0 +5000 sda=z +100 sda=0", "taken for a spike"},
        {"+5000 sda=0 +5000 scl=0 +5000 scl=z +100 scl=0", "taken for a spike"},
        {"+5000 sda=0 +5000 scl=0 +5000 sda=z +100 sda=0", NO_FINDING},
    };

    EACH (row, rows) {
        open_backpack(LCD_CONFIG(.sample_period = NS(100)));
        play_pins("%s +5000", row->script);
        expect_words(row->script, "timing.inconclusive", row->message, NULL);
    }
}

Test(bus_faults, in_a_recording_an_enable_that_stays_high_for_two_bytes_is_one_strobe)
{
    open_backpack(LCD_CONFIG(.mid_stream = true));
    i2c_transaction(0x4E, (uint8_t[]){0x8C, 0x8C, 0x88}, 3);
    expect_eq(lcd_state_of(driver.checker)->transfers, 1);
}

Test(bus_faults, each_of_a_backpacks_pins_reads_back_alone)
{
    for (int bit = 0; bit < 8; bit++) {
        uint8_t byte = (uint8_t)(1 << bit);

        open_backpack(LCD_CONFIG());
        i2c_transaction(0x4E, &byte, 1);
        i2c_transaction(0x4F, &byte, 1);
        expect_eq(byte, 1 << bit);
    }
}
