/* Corners of the buses and the chips, and the exact words of their messages. */
#include <string.h>

#include "model/driver.h"

#define START_TEXT "C 38 0C 01 06 "

static const lcd_finding *finding_of(const char *rule)
{
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(driver.checker, i)); i++)
        if (strcmp(finding->rule->id, rule) == 0)
            break;
    cr_assert(finding, "no %s in \"%s\"", rule, findings_so_far());
    return finding;
}

static const char *last_transfer(void)
{
    static char text[LCD_TEXT_SIZE];

    lcd_describe(&driver.last_transfer, text);
    return text;
}

static void move(const char *port, lcd_pin_set levels, lcd_ps delay)
{
    set_pins(port_named(port)->pins, levels);
    step_after(delay);
}

Test(details, only_an_instruction_that_has_a_number_is_described_with_one)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG());
    for (uint32_t code = 0; code <= UINT8_MAX; code++) {
        send("C %02X", code >= 0x20 && code < 0x30 ? 0x38 : code);
        expect_eq(driver.last_transfer.argument,
                  code < 0x40 ? -1 : (int)code & (code < 0x80 ? 0x3F : 0x7F));
    }
    drive_builtin("ks0108-192x64", LCD_CONFIG());
    driver.chips = 6;
    send("C BD");
    expect_string(last_transfer(), "write command 0xBD, set page 5 (chips 2 and 3)");
    driver.chips = 3;
    send("C 4A");
    expect_string(last_transfer(), "write command 0x4A, set column 10 (chips 1 and 2)");
    driver.chips = 1;
    send("C 3F");
    expect_string(last_transfer(), "write command 0x3F, display on (chip 1)");
}

Test(details, a_strobe_whose_select_ends_before_it_does_is_no_transfer)
{
    drive_builtin("ks0108-128x64", LCD_CONFIG());
    move("cs1", UINT64_MAX, US(1));
    move("e", UINT64_MAX, US(1));
    move("cs1", 0, US(1));
    move("e", 0, US(1));
    expect_eq(lcd_state_of(driver.checker)->transfers, 0);
    expect_string(findings_so_far(), "note init.floating");
}

Test(details, a_recorded_read_that_ends_before_its_data_is_due_is_not_measured)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG(.recorded = true));
    move("rw", UINT64_MAX, US(1));
    move("e", UINT64_MAX, US(1));
    move("db", UINT64_MAX, NS(50));
    move("e", 0, NS(50));
    expect_string(lcd_timing_at(driver.checker, 6)->symbol, "tDDR");
    expect_eq(lcd_timing_at(driver.checker, 6)->measured, 0);
}

Test(details, a_recorded_read_of_a_written_glyph_row_is_compared)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG(.recorded = true));
    send(START_TEXT "40 D 15 C 40");
    set_pins(port_named("rs")->pins, UINT64_MAX);
    set_pins(port_named("db")->pins, 0);
    move("rw", UINT64_MAX, MS(1));
    move("e", UINT64_MAX, US(1));
    move("e", 0, US(1));
    expect_string(findings_so_far(), "warning read.mismatch");
}

Test(details, fixes_name_the_addresses_and_the_enable_to_use)
{
    DRIVE("hd44780-16x2", .columns = 12, .rows = 4);
    send(START_TEXT "98 D 41");
    final_findings();
    expect_contains(finding_of("display.off_glass")->fix,
                    "12 characters after each of the address instructions 0x80, 0xC0, 0x8C, 0xCC;");

    drive_builtin("hd44780-40x4", LCD_CONFIG(.pin_names = {"E", "w", "s"}));
    driver.chips = 2;
    send("C 38 D 41");
    set_pins(port_named("rs")->pins | port_named("rw")->pins, 0);
    driver.pins.unknown = port_named("rs")->pins | port_named("rw")->pins;
    send("C 00");
    final_findings();
    expect_contains(finding_of("display.off")->fix, "send 0x0C (display on) with E2");
    expect_contains(finding_of("bus.unknown")->fix, "drive w and s to");
}

Test(details, an_sed1335_lists_the_parameters_that_it_lacks_since_a_reset)
{
    drive_builtin("sed1335-240x128", LCD_CONFIG());
    send("D 40 D 5A C 00 D 5B C 00 D 59 C 00");
    final_findings();
    expect_contains(finding_of("init.incomplete")->message,
                    "sent: SYSTEM SET mode, FX, FY, C/R, TC/R, L/F, AP low and AP high");

    drive_builtin("sed1335-240x128", LCD_CONFIG());
    send("D 40 C 30 87 07 1D 4A 7F D 59");
    final_findings();
    expect_contains(finding_of("init.incomplete")->message,
                    "sent: AP low, AP high, HDOT SCR shift, OVLAY mode and DISP ON/OFF attributes");
}

Test(details, text_is_never_cut_inside_a_two_byte_character)
{
    char text[2 * LCD_TEXT_SIZE + 1] = "";

    for (size_t i = 0; i < LCD_TEXT_SIZE; i++)
        memcpy(text + 2 * i, "é", sizeof "é");
    DRIVE("g1216", .summary = text);
    expect_eq(strlen(driver.module->summary), LCD_TEXT_SIZE - 2);
}

/* Reads the status, `spacing` apart from `first` on, and then ends the run at 2 s. */
static bool is_stuck_after(lcd_ps first, lcd_ps spacing, int reads)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG());
    for (int i = 0; i < reads; i++) {
        driver.gap = first + i * spacing - driver.now - 2 * driver.pulse;
        read_word(false);
    }
    driver.now = 2 * LCD_S;
    return strstr(final_findings(), "run.stuck_polling") != NULL;
}

Test(details, polling_is_stuck_only_if_it_spans_the_last_second_to_within_two_spacings)
{
    expect_eq(is_stuck_after(MS(1190), MS(100), 9), true);
    expect_eq(is_stuck_after(MS(1210), MS(100), 8), false);
    expect_eq(is_stuck_after(MS(900), MS(100), 10), true);
    expect_eq(is_stuck_after(MS(900), MS(100), 9), false);
    expect_eq(is_stuck_after(MS(100), MS(800), 2), false);
}

Test(details, an_i2c_master_that_drives_sda_high_is_told_so_when_nothing_arrives)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG(.bus = "i2c"));
    for (int attempt = 0; attempt < 2; attempt++) {
        move("sda", 0, US(5));
        for (int bit = 8; bit >= 0; bit--) {
            move("scl", 0, US(5));
            move("sda", (0x4E << 1 | 1) >> bit & 1 ? UINT64_MAX : 0, US(5));
            move("scl", UINT64_MAX, US(5));
        }
        move("scl", 0, US(5));
        move("scl", UINT64_MAX, US(5));
    }
    expect_eq(finding_of("bus.contention")->count, 2);
    driver.pins.unknown = port_named("scl")->pins;
    step_after(US(5));
    step_after(NS(100));
    expect_contains(finding_of("bus.unknown")->message, "could pass for a pulse on SCL");
    expect_string(final_findings(), "error run.no_transfers");
    expect_contains(finding_of("run.no_transfers")->message, "against the backpack's acknowledge");
}
