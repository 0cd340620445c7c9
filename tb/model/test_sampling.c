/* Which edges a decoder believes: dips and spikes on I2C, and the edge at which a panel samples. */
#include "bus/spike_filter.h"
#include "lcdcosim/video.h"
#include "model/pin_script.h"

static void capture_oled(lcd_ps sample_period)
{
    drive_builtin("ssd1306-128x64",
                  LCD_CONFIG(.bus = "i2c", .recorded = true, .sample_period = sample_period));
}

/* At 400 kHz a clock is low for 1300 ns, which must be two samples for one to be a dip. */
Test(sampling, a_dip_before_a_start_is_at_most_one_and_a_half_short_samples)
{
    static const struct {
        lcd_ps sample_period;
        const char *rise;
        bool is_start;
    } rows[] = {{NS(500), "+650", true},
                {NS(500), "+650.001", false},
                {NS(650), "+550", true},
                {NS(650) + 1, "+550", false}};

    EACH (row, rows) {
        capture_oled(row->sample_period);
        play_pins("+5000 scl=0 +100 sda=0 %s scl=1", row->rise);
        final_findings();
        expect_words(row->rise, "run.no_transfers", row->is_start ? "1 I2C START" : "no I2C START",
                     NULL);
    }
}

Test(sampling, a_dip_after_a_start_is_no_clock_if_it_comes_at_once_and_is_short)
{
    static const struct {
        const char *script;
        bool is_clock;
    } rows[] = {{"+750 scl=0 +750 scl=1", false},
                {"+750.001 scl=0 +750 scl=1", true},
                {"+750 scl=0 +750.001 scl=1", true},
                {"+500 scl=0 +500 scl=1 sda=1", true}};

    EACH (row, rows) {
        capture_oled(NS(500));
        play_pins("+5000 sda=0 %s +5000 scl=0 +5000 scl=1", row->script);
        expect_row(row->script, timing_row("tSCL")->measured, row->is_clock);
    }
}

/* The filter passes an edge after 100 ns and one sample. But what it drops must be certainly under
 * half of the clock's own pulse, or under 500 ns. */
Test(sampling, a_backpacks_filter_widens_with_the_sample_but_stays_clear_of_the_clock)
{
    static const struct {
        lcd_ps pulse, sample_period, delay;
    } rows[] = {{US(5), NS(40), NS(140)},
                {US(5), US(2), NS(500) + 1},
                {US(5), US(3), NS(100)},
                {NS(400), NS(300), NS(200) + 1}};

    EACH (row, rows) {
        lcd_ps delay = 0;

        drive_builtin("hd44780-16x2",
                      LCD_CONFIG(.bus = "i2c", .sample_period = row->sample_period));
        driver.pulse = row->pulse;
        i2c_transaction(0x4E, NULL, 0);

        const lcd_traffic traffic = sent_traffic();
        restart_checker();
        for (const lcd_sample *at = traffic.samples; at < traffic.samples + traffic.count; at++) {
            lcd_step(driver.checker, at->now, at->pins, NULL);
            if (lcd_next_change(driver.checker) != LCD_NEVER)
                delay = lcd_next_change(driver.checker) - at->now;
        }
        expect_eq(delay, row->delay);
    }
}

Test(sampling, the_filter_passes_the_oldest_move_first_and_drops_one_that_is_taken_back)
{
    const lcd_pins both_high = {3, 3, 0}, first_low = {2, 3, 0}, both_low = {0, 3, 0};
    lcd_spike_filter filter = {.lines = {1, 2}, .passed = both_high, .latest = both_high};

    expect_eq(lcd_filter_take(&filter, &first_low, 10).pins, 0);
    expect_eq(lcd_filter_take(&filter, &both_low, 20).pins, 0);
    expect_eq(lcd_filter_pass(&filter, 9), LCD_NEVER);
    expect_eq(lcd_filter_pass(&filter, 20), 10);
    expect_eq(filter.passed.level, first_low.level);

    const lcd_spike spike = lcd_filter_take(&filter, &first_low, 27);
    expect_eq(spike.pins, 2);
    expect_eq(spike.width, 7);
    expect_eq(lcd_filter_pass(&filter, 100), LCD_NEVER);
}

/* A letter is one clock. At "f" a colour moves as the clock falls, and at "r" as it rises. At "F"
 * and "R", HSYNC does. */
Test(sampling, a_panel_samples_at_the_rise_if_all_but_two_moves_and_most_come_with_the_fall)
{
    static const struct {
        const char *moves;
        bool samples_at_rise;
    } rows[] = {{"f", true},        {"rf", false},      {"rff", true}, {"rrfff", true},
                {"rrrffff", false}, {"ffffrrr", false}, {"F", true},   {"RF", false},
                {"RRFFF", true},    {"RRRFFFF", false}, {"Frr", true}, {"Frrr", false},
                {"RRRf", true},     {"FFrf", false}};

    EACH (row, rows) {
        int colour = 0, hsync = 1;

        DRIVE("rgb-480x272", .width = 8, .height = 8);
        for (const char *move = row->moves; *move; move++) {
            play_pins("+100 pclk=1 r=%d hsync=%d", colour ^= *move == 'r', hsync ^= *move == 'R');
            play_pins("+100 pclk=0 r=%d hsync=%d", colour ^= *move == 'f', hsync ^= *move == 'F');
        }
        expect_row(row->moves, lcd_video_of(driver.checker)->samples_at_rise, row->samples_at_rise);
    }
}

Test(sampling, in_a_capture_a_move_within_a_sample_of_the_fall_comes_with_it)
{
    for (int late = 0; late <= 1; late++) {
        drive_module(LCD_DESCRIPTION(.like = "rgb-480x272", .width = 8, .height = 8),
                     LCD_CONFIG(.sample_period = NS(20)));
        play_pins("+100 pclk=1 +100 pclk=0 +20.00%d r=1", late);
        expect_eq(lcd_video_of(driver.checker)->samples_at_rise, !late);
    }
}
