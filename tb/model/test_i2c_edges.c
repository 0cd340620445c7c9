/* What the I2C decoder tells its target and its caller, edge by edge. */
#include "core/checker.h"
#include "model/scenario.h"

static bool was_asked_to_read;

static bool note_direction(lcd_target *target, int address, bool is_read)
{
    (void)target, (void)address;
    was_asked_to_read = is_read;
    return false;
}

Test(i2c_edges, the_target_is_told_the_lowest_bit_of_the_address_byte)
{
    open_module("ssd1306-128x64", "i2c", WARM);
    driver.checker->chips.answers = note_direction;
    for (int byte = 0x78; byte <= 0x7B; byte++) {
        i2c_transaction(byte, NULL, 0);
        expect_eq(was_asked_to_read, byte & 1);
    }
}

Test(i2c_edges, only_the_rise_that_ends_a_byte_asks_for_a_step_after_the_spike_filter)
{
    lcd_checker *checker;
    int requests = 0;

    open_module("hd44780-16x2", "i2c", WARM);
    i2c_transaction(0x4E, (uint8_t[]){0x00}, 1);
    lcd_create(&driver.config, &checker);
    for (size_t i = 0; i < driver.sample_count; i++) {
        lcd_step(checker, driver.samples[i].now, driver.samples[i].pins, NULL);
        requests += lcd_next_change(checker) != LCD_NEVER;
        if (lcd_next_change(checker) != LCD_NEVER)
            expect_eq(lcd_next_change(checker), driver.samples[i].now + NS(100));
    }
    expect_eq(requests, 2);
    lcd_destroy(checker);
}

Test(i2c_edges, a_backpack_powers_up_with_every_pin_high)
{
    drive_builtin("hd44780-16x2",
                  LCD_CONFIG(.bus = "i2c", .option_count = 1,
                             .options = &(lcd_option){"i2c-map", "e,rs,none,bl,d4,d5,d6,d7"}));
    i2c_transaction(0x4E, (uint8_t[]){0xFE}, 1);
    expect_eq(lcd_state_of(driver.checker)->data_writes, 1);
    expect_eq(driver.last_transfer.word, 0xFF);
}

Test(i2c_edges, in_a_capture_a_long_low_of_an_idle_clock_is_no_dip)
{
    drive_builtin("ssd1306-128x64", LCD_CONFIG(.bus = "i2c", .sample_period = NS(100)));
    set_pins(port_named("scl")->pins, 0);
    step_after(US(5));
    set_pins(port_named("sda")->pins, 0);
    step_after(US(5));
    driver.pins.driven &= ~port_named("scl")->pins;
    step_after(US(5));
    final_findings();
    expect_words("long low", "run.no_transfers", "no I2C START came", NULL);
}
