/* The SSD1306 and the SH1106 on I2C. */
#include <string.h>

#include "model/driver.h"
#include "support/ledger.h"

#define BYTES(...) (uint8_t[]){__VA_ARGS__}, sizeof((uint8_t[]){__VA_ARGS__})
#define WRITE(...) expect_eq(i2c_transaction(0x78, BYTES(__VA_ARGS__)), true)
#define I2C(...) LCD_CONFIG(.bus = "i2c", .start = LCD_START_WARM, __VA_ARGS__)

static void start(void)
{
    drive_builtin("ssd1306-128x64", I2C());
    WRITE(0x00, 0x8D, 0x14, 0xA1, 0xC8, 0xAF);
}

static uint8_t last_of_read(size_t count)
{
    uint8_t bytes[4];

    expect_eq(i2c_transaction(0x79, bytes, count), true);
    return bytes[count - 1];
}

Test(ssd1306_i2c, a_control_byte_covers_one_byte_or_all_the_rest)
{
    start();
    WRITE(0x80, 0xB1, 0x40, 0xFF);
    expect_string(dots_shown(LCD_DOT_DARK), "0,8 0,9 0,10 0,11 0,12 0,13 0,14 0,15");
    start();
    WRITE(0xC0, 0x01, 0x80, 0x05, 0x40, 0x01, 0x80);
    expect_string(dots_shown(LCD_DOT_DARK), "0,0 5,0 6,7");
    expect_eq(lcd_state_of(driver.checker)->transfers, 5 + 4);
    expect_string(final_findings(), "");
}

Test(ssd1306_i2c, a_parameter_may_come_in_a_later_transaction)
{
    start();
    WRITE(0x00, 0x81);
    WRITE(0x00, 0xAE);
    WRITE(0x40, 0x01);
    expect_string(final_findings(), "");
}

Test(ssd1306_i2c, a_command_with_no_control_byte_is_lost)
{
    start();
    WRITE(0xAE);
    WRITE(0x40, 0x01);
    expect_string(dots_shown(LCD_DOT_DARK), "0,0");
    expect_string(final_findings(), "warning i2c.control_byte");
    ledger_note("i2c.control_byte");
}

Test(ssd1306_i2c, it_takes_the_first_of_its_two_addresses_or_the_one_given)
{
    drive_builtin("ssd1306-128x64", I2C());
    expect_eq(i2c_transaction(0x4E, BYTES(0x00)), false);
    expect_eq(i2c_transaction(0x7A, BYTES(0x00)), true);
    expect_eq(i2c_transaction(0x78, BYTES(0x00)), false);
    expect_string(findings_so_far(), "");

    drive_builtin("ssd1306-128x64",
                  I2C(.options = &(lcd_option){"i2c-address", "0x3C"}, .option_count = 1));
    expect_eq(i2c_transaction(0x7A, BYTES(0x00)), false);
    expect_eq(i2c_transaction(0x78, BYTES(0x00)), true);
}

Test(ssd1306_i2c, an_address_that_is_not_shifted_is_told_how_to_be)
{
    drive_builtin("ssd1306-128x64", I2C());
    expect_eq(i2c_transaction(0x3C, BYTES(0x00, 0xAF)), false);
    expect_string(final_findings(), "error run.no_transfers");
    expect_contains(lcd_finding_at(driver.checker, 0)->fix, "at 0x3C gets the byte 0x78");
}

Test(ssd1306_i2c, another_address_is_refused_with_its_cure)
{
    static const char *const slips[][2] = {
        {"0x7A", "alone: 0x3D"}, {"0x27", "0x3C or 0x3D"}, {"oled", "0x3C or 0x3D"}};
    lcd_error error;

    start();
    EACH (slip, slips) {
        const lcd_option option = {"i2c-address", (*slip)[0]};

        expect_eq(lcd_check_config(
                      &I2C(.module = driver.module, .options = &option, .option_count = 1), &error),
                  LCD_ERR_RANGE);
        expect_contains(error.fix, (*slip)[1]);
    }
}

Test(ssd1306_i2c, only_a_parameters_masked_bits_may_be_unknown)
{
    start();
    WRITE(0x00, 0x20);
    driver.unknown = 0x04;
    WRITE(0x00);
    expect_string(findings_so_far(), "error bus.unknown");
    WRITE(0x00, 0x00);
    expect_eq(lcd_finding_at(driver.checker, 0)->count, 2);
    WRITE(0x40, 0x00);
    expect_eq(lcd_finding_at(driver.checker, 0)->count, 4);
}

Test(ssd1306_i2c, a_read_gives_the_status)
{
    start();
    WRITE(0x40, 0xFF);
    expect_eq(last_of_read(1) & 0x40, 0x00);
    WRITE(0x00, 0xAE);
    expect_eq(last_of_read(1) & 0x40, 0x40);
    expect_eq(driver.last_transfer.access, LCD_READ_STATUS);
}

Test(ssd1306_i2c, an_sh1106_gives_its_ram_after_a_dummy_read)
{
    drive_builtin("sh1106-128x64", I2C());
    expect_eq(last_of_read(1), 0x40);
    WRITE(0x80, 0xA1, 0x80, 0x02, 0x40, 0x11, 0x22);
    WRITE(0x80, 0x02, 0x40);
    expect_eq(last_of_read(3), 0x22);
    expect_eq(driver.last_transfer.access, LCD_READ_DATA);

    /* Read-modify-write: only a write moves the column, and the end restores it. */
    WRITE(0x80, 0xEE, 0x80, 0x02, 0x80, 0xE0, 0x40);
    expect_eq(last_of_read(3), 0x11);
    WRITE(0xC0, 0x33, 0x80, 0xEE, 0x40);
    expect_eq(last_of_read(2), 0x33);

    WRITE(0x80, 0x18, 0x80, 0x03, 0xC0, 0x44, 0x80, 0x03, 0x40);
    expect_eq(last_of_read(2), 0x44);
    last_of_read(2);
    expect_string(findings_so_far(), "");
}

/* ---- Captures ---- */

/* A digit for each sample of 500 ns: SCL is 1, and SDA is 2. */
static void play_samples(const char *samples)
{
    for (; *samples; samples++) {
        set_pins(port_named("scl")->pins, *samples & 1 ? UINT64_MAX : 0);
        set_pins(port_named("sda")->pins, *samples & 2 ? UINT64_MAX : 0);
        step_after(NS(500));
    }
}

/* Sends "no operation" after a START with those samples. SCL is low for `low` samples. */
static void capture_command(const char *start_samples, size_t low, bool is_acknowledged)
{
    static const uint8_t bytes[] = {0x78, 0x00, 0xE3};
    static const char *const levels[] = {"0000111", "2222333"};

    play_samples("33333333");
    play_samples(start_samples);
    EACH (byte, bytes)
        for (int bit = 0; bit < 9; bit++)
            play_samples(&levels[bit < 8 ? *byte >> (7 - bit) & 1 : !is_acknowledged][4 - low]);
    play_samples("00001113");
}

static void start_capture(void)
{
    drive_builtin("ssd1306-128x64", I2C(.recorded = true, .sample_period = NS(500)));
}

Test(ssd1306_i2c, scl_may_dip_for_one_sample_before_with_or_after_a_start)
{
    static const char *const starts[] = {"111", "2111", "0111", "10111"};

    EACH (samples, starts) {
        start_capture();
        for (uint64_t count = 1; count <= 2; count++) {
            capture_command(*samples, 4, true);
            expect_eq(lcd_state_of(driver.checker)->transfers, count);
            expect_eq(driver.last_transfer.word, 0xE3);
        }
        expect_eq(strstr(findings_so_far(), "tHD_STA") == NULL, true);
    }
}

Test(ssd1306_i2c, both_lines_falling_within_a_sample_are_a_start_with_a_short_hold)
{
    start_capture();
    capture_command("", 4, true);
    expect_eq(driver.last_transfer.word, 0xE3);
    expect_contains(findings_so_far(), "warning timing.tHD_STA");
}

Test(ssd1306_i2c, where_the_clock_is_itself_low_for_one_sample_that_is_no_dip)
{
    start_capture();
    capture_command("111", 1, true);
    capture_command("1", 1, true);
    expect_eq(lcd_state_of(driver.checker)->transfers, 2);
}

Test(ssd1306_i2c, a_board_may_leave_the_acknowledge_unwired)
{
    start_capture();
    capture_command("111", 4, false);
    expect_eq(driver.last_transfer.word, 0xE3);
    expect_contains(findings_so_far(), "warning i2c.no_ack");

    drive_builtin("ssd1306-128x64", I2C());
    capture_command("111", 4, false);
    expect_eq(driver.last_transfer.word, 0xE3);
    expect_contains(findings_so_far(), "warning bus.contention");
}
