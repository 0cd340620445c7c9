/* The PCF8574 backpack. P0 is RS, P1 R/W, P2 E, P3 the backlight, and P4..P7 are DB4..DB7. */
#include "model/rig.h"

#define SCL PIN(SCLK)
#define SDA PIN(SD)
#define BACKPACK ((lcd_config){.bus = LCD_BUS_I2C})

typedef struct {
    lcd_ps low, high, data_hold, start_hold, start_setup, stop_setup, free;
} shape;

static const shape roomy = {US(6), US(6), US(1), US(5), US(5), US(5), US(5)};
static shape bus;
static lcd_ps now;
static bool recording_acks;

static void idle(void)
{
    bus = roomy;
    now = MS(20);
    recording_acks = true;
    release(0, SCL | SDA);
}

const bus_master master_i2c = {.idle = idle};

static void set_line(lcd_ps when, uint32_t pin, bool high)
{
    if (high && !rig.config.recorded)
        release(when, pin);
    else
        drive(when, pin, high ? HIGH : LOW);
}

static void send_start(void)
{
    set_line(now += bus.free, SDA, false);
    set_line(now += bus.start_hold, SCL, false);
}

static void raise_clock_with(bool level)
{
    set_line(now + bus.data_hold, SDA, level);
    set_line(now += bus.low, SCL, true);
}

/* Returns the line's level. */
static bool clock_bit(bool level)
{
    raise_clock_with(level);

    const bool pulled = run_until(now).driven & SDA;

    set_line(now += bus.high, SCL, false);
    return level && !pulled;
}

static void send_restart(void)
{
    raise_clock_with(true);
    set_line(now += bus.start_setup, SDA, false);
    set_line(now += bus.start_hold, SCL, false);
}

static void send_stop(void)
{
    raise_clock_with(false);
    set_line(now += bus.stop_setup, SDA, true);
    run_queue();
}

/* Returns whether it was acknowledged. */
static bool send(unsigned byte)
{
    for (int bit = 7; bit >= 0; bit--)
        clock_bit(byte >> bit & 1);
    return !clock_bit(!(rig.config.recorded && recording_acks));
}

static unsigned receive(bool acknowledge)
{
    unsigned byte = 0;

    for (int bit = 0; bit < 8; bit++)
        byte = byte << 1 | clock_bit(true);
    clock_bit(!acknowledge);
    return byte;
}

static void write_port(unsigned address, const char *bytes, size_t count)
{
    send_start();
    send(address << 1);
    for (size_t i = 0; i < count; i++)
        send((uint8_t)bytes[i]);
    send_stop();
}

#define PORT(bytes) write_port(0x27, bytes, sizeof(bytes) - 1)

static void start_display(lcd_config config)
{
    power_on("hd44780-16x2", config);
    for (const char *nibble = "\3\3\3\2\2\10\20\14\20\1"; *nibble; nibble++) {
        const char byte = (char)((*nibble & 15) << 4 | 0x08);

        write_port(0x27, (const char[]){byte, (char)(byte | 4), byte}, 3);
        now += MS(5);
    }
}

Test(i2c, rs_settles_a_byte_before_e_rises)
{
    start_display(BACKPACK);
    PORT("\x09\x4D\x49\x8D\x89");
    expect_final("");
    expect_text("H");
}

Test(i2c, rs_and_e_in_one_byte_is_a_set_up_of_0_even_in_a_capture)
{
    for (int sampled = 0; sampled < 2; sampled++) {
        start_display((lcd_config){
            .bus = LCD_BUS_I2C, .recorded = sampled, .sample_period = sampled * NS(100)});
        PORT("\x4D\x49\x8D\x89");
        expect_final("error timing.tAS");
        expect_text("H");
        expect_eq(timing("tAS")->worst, 0);
        expect_string(finding("timing.tAS")->fix, "change P0 in one byte and P2 in another");
    }
}

Test(i2c, each_limit_is_met_exactly_and_missed_by_one_picosecond)
{
    static const struct {
        const char *symbol, *broken;
        lcd_ps limit;
        lcd_ps *field, value, change;
    } limits[] = {
        {"tSCL", "error timing.tSCL", 10000000, &bus.low, US(5), -1},
        {"tLOW", "error timing.tLOW", 4700000, &bus.low, 4700000, -1},
        {"tHIGH", "error timing.tHIGH", 4000000, &bus.high, 4000000, -1},
        {"tSU_DAT", "error timing.tSU_DAT", 250000, &bus.data_hold, US(7) - 250000, 1},
        {"tHD_STA", "error timing.tHD_STA", 4000000, &bus.start_hold, 4000000, -1},
        {"tSU_STA", "error timing.tSU_STA", 4700000, &bus.start_setup, 4700000, -1},
        {"tSU_STO", "error timing.tSU_STO", 4000000, &bus.stop_setup, 4000000, -1},
        {"tBUF", "error timing.tBUF", 4700000, &bus.free, 4700000, -1},
    };

    EACH (limit, limits)
        for (int missed = 0; missed < 2; missed++) {
            power_on("hd44780-16x2", BACKPACK);
            bus.low = US(7);
            bus.high = limit == limits ? US(5) : US(6);
            *limit->field = limit->value + missed * limit->change;
            PORT("\x08");
            send_start();
            send(0x4E);
            send_restart();
            send(0x4E);
            send_stop();
            expect_eq(timing(limit->symbol)->worst, limit->limit - missed);
            expect_findings(missed ? limit->broken : "");
        }
}

/* Its limit is 0, which only skew can break; any earlier, and the change is a START or a STOP. */
Test(i2c, data_that_moves_as_scl_falls_is_a_race)
{
    static const struct {
        lcd_ps hold, skew;
        const char *findings;
    } holds[] = {
        {1, 0, ""}, {0, 0, "warning timing.race"}, {5, 5, ""}, {4, 5, "error timing.tHD_DAT"}};

    EACH (hold, holds) {
        power_on("hd44780-16x2", (lcd_config){.bus = LCD_BUS_I2C, .skew = hold->skew});
        bus.data_hold = hold->hold;
        PORT("\x08");
        expect_findings(hold->findings);
    }
}

Test(i2c, it_takes_the_first_backpack_address_and_answers_no_other)
{
    static const unsigned calls[][4] = {
        {0x1F, 0x28, 0x20, 0x21}, {0x37, 0x40, 0x3F, 0x27}, {0x00, 0x50, 0x38, 0x20}};

    EACH (call, calls) {
        power_on("hd44780-16x2", BACKPACK);
        for (int i = 0; i < 4; i++) {
            send_start();
            expect_eq(send((*call)[i] << 1), i == 2);
            expect_eq(send(0xFF), i == 2);
            send_stop();
        }
    }
}

Test(i2c, traffic_for_another_device_is_not_judged)
{
    start_display(BACKPACK);
    send_start();
    send(0x50 << 1);
    bus.low = bus.high = US(2);
    send(0x4D);
    send(0x49);
    send_stop();
    expect_findings("");
    expect_eq(rig.state->transfers, 7);
}

Test(i2c, a_read_returns_the_pins_with_the_module_pulling_ones_low)
{
    start_display(BACKPACK);
    PORT("\x88\x8C\x88\x58\x5C\x58\xFA\xFE");
    send_start();
    expect_eq(send(0x4F), true);
    expect_eq(receive(true), 0x0E);
    expect_eq(receive(false), 0x0E);
    expect_eq(receive(false), 0xFF);
    send_stop();
    PORT("\xFA\xFE");
    send_start();
    send(0x4F);
    expect_eq(receive(false), 0x5E);
    send_stop();
    expect_findings("");
}

/* The backpack acts on an edge only once it knows that it was no spike. */
static void step_past_filter(void)
{
    release(now + US(7), SCL);
    run_queue();
}

Test(i2c, sda_driven_high_into_the_acknowledge_is_contention_and_x_is_unknown)
{
    power_on("hd44780-16x2", BACKPACK);
    send_start();
    for (int bit = 7; bit >= 0; bit--)
        clock_bit(0x4E >> bit & 1);
    drive(now + US(1), SDA, HIGH);
    release(now + US(6), SCL);
    step_past_filter();
    expect_findings("error bus.contention");

    for (uint32_t pin = SCL; pin <= SDA; pin <<= 1) {
        power_on("hd44780-16x2", BACKPACK);
        send_start();
        drive_unknown(now + US(1), pin);
        release(now + US(6), SCL);
        step_past_filter();
        expect_findings("error bus.unknown");
    }
}

Test(i2c, a_recording_with_no_acknowledge_fails)
{
    start_display((lcd_config){.bus = LCD_BUS_I2C, .recorded = true});
    expect_findings("");
    recording_acks = false;
    PORT("\x08");
    expect_findings("error i2c.no_ack");
    expect_eq(finding("i2c.no_ack")->count, 1);
}

Test(i2c, silence_is_explained)
{
    static const struct {
        unsigned address;
        size_t bytes;
        const char *words;
    } silences[] = {{0x4E, 1, "nobody answered the I2C address 0x4E"},
                    {0x27, 0, "1 I2C START came"},
                    {0x27, 1, "E (P2)"}};

    EACH (silence, silences) {
        power_on("hd44780-16x2", BACKPACK);
        write_port(silence->address, "\x08", silence->bytes);
        expect_final("error run.no_transfers");
        expect_contains(finding("run.no_transfers")->message, silence->words);
    }
    power_on("hd44780-16x2", BACKPACK);
    expect_final("error run.no_transfers");
    expect_contains(finding("run.no_transfers")->message, "no I2C START");
}

Test(i2c, an_address_with_the_read_bit_is_named)
{
    power_on("hd44780-16x2", BACKPACK);
    send_start();
    send(0x4F);
    send_stop();
    expect_final("error run.no_transfers");
    expect_contains(finding("run.no_transfers")->message, "0x4F has the read bit set");
    expect_contains(finding("run.no_transfers")->fix, "send 0x4E");
}

Test(i2c, a_map_must_name_each_needed_pin_once)
{
    static const lcd_pin firsts[] = {LCD_RS, LCD_E, LCD_PIN_COUNT, LCD_CS1, LCD_PIN_COUNT + 1};

    EACH (first, firsts) {
        const lcd_config config = {
            .module = lcd_module_find("hd44780-16x2"),
            .bus = LCD_BUS_I2C,
            .i2c_map = {*first, LCD_PIN_COUNT, LCD_E, LCD_PIN_COUNT, 4, 5, 6, 7}};
        lcd_checker *checker;

        expect_eq(lcd_create(&config, &checker), *first == LCD_RS ? LCD_OK : LCD_ERR_RANGE);
        lcd_destroy(checker);
    }
}

Test(i2c, mid_stream_a_first_byte_may_raise_e_for_an_instruction)
{
    power_on("hd44780-16x2",
             (lcd_config){.bus = LCD_BUS_I2C, .mid_stream = true, .start = LCD_START_WARM_4BIT});
    PORT("\x8C\x88\x5C\x58");
    expect_final("");
    expect_eq(rig.state->address, 5);
}

Test(i2c, a_backpack_with_a_given_address_answers_only_that_and_says_so)
{
    power_on("hd44780-16x2", (lcd_config){.bus = LCD_BUS_I2C, .i2c_address = 0x3F});
    PORT("\x08");
    expect_final("error run.no_transfers");
    expect_contains(finding("run.no_transfers")->message, "0x27: the backpack is at 0x3F");
}

Test(i2c, a_recording_may_begin_with_the_byte_that_raises_e)
{
    power_on("hd44780-16x2",
             (lcd_config){.bus = LCD_BUS_I2C, .mid_stream = true, .start = LCD_START_WARM_4BIT});
    PORT("\x4D\x49\x8D\x89");
    expect_final("");
    expect_eq(rig.state->data_writes, 1);
}

/* ---- Spikes ---- */

/* Sends "H", with a pulse on one line in the middle of every half of every clock of one byte. */
static void send_h_with_spikes(uint32_t pin, lcd_ps width)
{
    const unsigned bits = 0x4D << 1 | !rig.config.recorded;

    send_start();
    send(0x4E);
    send(0x09);
    for (int bit = 8; bit >= 0; bit--) {
        const bool level = bits >> bit & 1;

        for (int is_high = 0; is_high < 2; is_high++) {
            const lcd_ps at = now + US(3) + is_high * bus.low;

            set_line(at, pin, !(pin == SCL ? is_high : level));
            set_line(at + width, pin, pin == SCL ? is_high : level);
        }
        expect_eq(clock_bit(level), level && bit > 0);
    }
    send(0x49);
    send(0x8D);
    send(0x89);
    send_stop();
}

Test(i2c, a_spike_under_100_ns_changes_nothing_and_one_of_100_ns_is_a_pulse)
{
    for (uint32_t pin = SCL; pin <= SDA; pin <<= 1) {
        start_display(BACKPACK);
        send_h_with_spikes(pin, NS(100) - 1);
        expect_final("");
        expect_text("H");
        expect_eq(timing("tHIGH")->worst, roomy.high);
        expect_eq(timing("tSU_DAT")->worst, roomy.low - roomy.data_hold);
    }
    start_display(BACKPACK);
    send_start();
    set_line(now + US(5), SCL, true);
    set_line(now + US(5) + NS(100), SCL, false);
    expect_final("error timing.tHIGH, warning display.blank");
    expect_eq(timing("tHIGH")->worst, NS(100));
}

Test(i2c, a_sampled_pulse_that_may_be_a_spike_is_taken_for_one_with_a_warning)
{
    static const struct {
        lcd_ps period, width;
        const char *findings;
    } captures[] = {{NS(50), NS(50), ""},
                    {NS(40), NS(120), "warning timing.inconclusive"},
                    {US(1), US(1), "warning timing.inconclusive"}};

    EACH (capture, captures)
        for (uint32_t pin = SCL; pin <= SDA; pin <<= 1) {
            power_on("hd44780-16x2", (lcd_config){.bus = LCD_BUS_I2C,
                                                  .recorded = true,
                                                  .sample_period = capture->period,
                                                  .mid_stream = true,
                                                  .start = LCD_START_WARM_4BIT});
            bus.start_hold = bus.stop_setup = US(6);
            PORT("\x08\x8C\x88\x0C\x08");
            bus.free = US(100);
            send_h_with_spikes(pin, capture->width);
            expect_final(capture->findings);
            expect_eq(lcd_ram_byte(rig.checker, 0), 'H');
        }
}

Test(i2c, the_filter_delays_neither_the_acknowledge_nor_the_time_of_a_transfer)
{
    start_display(BACKPACK);
    PORT("\x09\x4D\x49\x8D");
    send_start();
    send(0x4E);
    for (int bit = 7; bit >= 0; bit--)
        clock_bit(0x89 >> bit & 1);
    expect_eq(run_until(now).driven, SDA);
    raise_clock_with(true);
    run_until(now);
    expect_eq(lcd_next_change(rig.checker), now + NS(100));
    set_line(now + bus.high, SCL, false);
    expect_eq(run_until(now + bus.high).driven, 0);
    expect_eq(rig.state->last_work, now);
}

Test(i2c, a_clock_that_is_all_spikes_is_named)
{
    power_on("hd44780-16x2", BACKPACK);
    bus = (shape){NS(40), NS(40), NS(20), US(5), US(5), US(5), US(5)};
    PORT("\x08");
    expect_final("error run.no_transfers");
    expect_contains(finding("run.no_transfers")->message, "under 100 ns");
}
