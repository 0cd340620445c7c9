/* The seams, tried with a chip that uses what the built-in ones do not: 64 pins, words of 32 and 9
 * bits, an I2C address of its own, colour, an option, and a looser limit.
 *
 * The chip has a 2x2 glass. A command sets the address of a dot, and a data word is its colour. */
#include <string.h>

#include "bus/i2c.h"
#include "bus/parallel.h"
#include "bus/serial.h"
#include "chip/kit/commands.h"
#include "chip/kit/ports.h"
#include "model/driver.h"

enum { SIDE = 2, DOTS = SIDE * SIDE, I2C_ADDRESS = 0x3C };
/* A word that the chip passes over, and commands that only raise a rule. */
enum { NO_TRANSFER = 0x80 };
enum { RAISE_SHARED = 0xF0, RAISE_OWN, RAISE_UNDEFINED };

typedef struct {
    lcd_chip chip;
    uint32_t colours[DOTS], inverted_bits;
    bool is_i2c_data;
} swatch;

static struct {
    int selects, deselects, control_moves;
} events;

static bool take_word(lcd_chip *chip, const lcd_word *given, lcd_transfer *transfer)
{
    swatch *self = (swatch *)chip;
    lcd_word word = *given;

    word.rs |= self->is_i2c_data;
    if (!word.rs && word.value == NO_TRANSFER)
        return false;
    *transfer = lcd_transfer_of(&word);
    if (word.is_read)
        return true;
    if (chip->in_reset) {
        lcd_report_in_reset(chip->host);
    } else if (word.rs) {
        self->colours[chip->address] = word.value;
        lcd_region_changed(
            chip, (lcd_region){(int)chip->address % SIDE, (int)chip->address / SIDE, 9, 1});
    } else if (word.value >= RAISE_SHARED) {
        static const char *const rules[] = {"CMD.Half_Address", "swatch.own", "swatch.nowhere"};

        lcd_report(chip->host, rules[word.value - RAISE_SHARED], "raised");
    } else {
        chip->address = word.value % DOTS;
    }
    return true;
}

static lcd_reply reply(const lcd_chip *chip, bool rs, lcd_ps when)
{
    (void)rs, (void)when;
    return (lcd_reply){.value = ((const swatch *)chip)->colours[chip->address],
                       .driven = UINT32_MAX,
                       .changes_at = LCD_NEVER};
}

/* Its next address up takes data. */
static bool answers(lcd_chip *chip, int address, bool is_read)
{
    (void)is_read;
    ((swatch *)chip)->is_i2c_data = address == I2C_ADDRESS + 1;
    return address >> 1 == I2C_ADDRESS >> 1;
}

static void select_chip(lcd_chip *chip, bool is_selected)
{
    (void)chip;
    ++*(is_selected ? &events.selects : &events.deselects);
}

static void controls_moved(lcd_chip *chip, const lcd_pins *pins)
{
    (void)chip, (void)pins;
    events.control_moves++;
}

static uint32_t colour_at(const lcd_host *host, int x, int y)
{
    const swatch *self = (const swatch *)host->chips[0];

    return (self->colours[y * SIDE + x] ^ self->inverted_bits) & 0xFFFFFF;
}

static lcd_dot dot_at(const lcd_host *host, int x, int y)
{
    return colour_at(host, x, y) ? LCD_DOT_LIGHT : LCD_DOT_DARK;
}

static bool shows_anything(const lcd_chip *chip)
{
    return ((const swatch *)chip)->colours[chip->address] != 0;
}

static bool fit_glass(lcd_module *module, const lcd_board *board,
                      const lcd_description *description, lcd_error *error)
{
    (void)board, (void)description, (void)error;
    module->width = module->height = SIDE;
    return true;
}

static bool take_inverted(void *state, const char *value, lcd_error *error)
{
    ((swatch *)state)->inverted_bits = UINT32_MAX;
    return strcmp(value, "yes") == 0 || lcd_refuse(error, "", "say yes");
}

static const lcd_rule_row rules[] = {
    {.rule = {"cmd.half_ADDRESS", LCD_ERROR, "meaning", "symptom", "the swatch's fix"}},
    {.rule = {"swatch.own", LCD_NOTE, "meaning", "symptom", "fix"}},
    {.rule = {"timing.tWIDE", LCD_ERROR, "meaning", "symptom", "fix"}},
    {.rule = {.id = "timing.tRST", .severity = LCD_WARNING}},
    {.rule = {0}},
};

static const lcd_option_type options[] = {{"inverted", take_inverted}, {0}};

static const lcd_chip_type swatch_chip = {
    .name = "swatch",
    .state_size = sizeof(swatch),
    .rules = rules,
    .options = options,
    .fit_glass = fit_glass,
    .take_word = take_word,
    .reply = reply,
    .select = select_chip,
    .answers = answers,
    .controls_moved = controls_moved,
    .shows_anything = shows_anything,
    .dot_at = dot_at,
    .colour_at = colour_at,
};

static const lcd_port spare = {"spare", "SPARE", "takes up pin numbers", LCD_ROLE_SYNC,
                               .width = 28};
static const lcd_port db = LCD_DATA_BUS_PORT(32, 0), wr = LCD_WR_PORT(), rd = LCD_RD_PORT();
static const lcd_port rs = LCD_RS_PORT("RS"), rst = LCD_RESET_PORT;
static const lcd_port sclk = LCD_SERIAL_CLOCK_PORT, sd = LCD_SERIAL_DATA_PORT;
static const lcd_port cs = LCD_SELECT_PORT("cs", "CS", "active high");
static const lcd_port scl = LCD_I2C_CLOCK_PORT, sda = LCD_I2C_DATA_PORT;
static const lcd_port vdd = LCD_PORT("vdd", "VDD", LCD_ROLE_POWER, "a supply");

static const lcd_port *const wide_ports[] = {&spare, &rst, &rs, &db, &rd, &wr, NULL};
static const lcd_port *const serial_ports[] = {&sclk, &sd, &cs, &vdd, NULL};
static const lcd_port *const bare_ports[] = {&sclk, &sd, NULL};
static const lcd_port *const i2c_ports[] = {&scl, &sda, &rst, &vdd, NULL};

static const lcd_timing_row wide_timing[] = {
    {"tWIDE", PARALLEL_STROBE, {100}, "WR low", .looser = {NS(40)}},
    {"TAS", PARALLEL_ADDRESS_SETUP, {10}, .meaning = "RS set-up"},
    {0},
};
static const lcd_timing_row i2c_timing[] = {{"tRST", I2C_RESET, {3000}, .meaning = "RST low"}, {0}};
static const lcd_supply supplies[] = {{3000, 3600, 0, "made up"}, {0}};

static const lcd_board board = {
    .chip = &swatch_chip,
    .chip_count = 1,
    .supplies = supplies,
    .interfaces = {{"wide", &lcd_parallel_decoder, wide_ports, .timing = wide_timing},
                   {"serial3", &lcd_serial_decoder, serial_ports, .word_bits = 9},
                   {"bare", &lcd_serial_decoder, bare_ports, .word_bits = 9},
                   {"i2c", &lcd_i2c_decoder, i2c_ports, .timing = i2c_timing}},
};

#define DRIVE_SWATCH(...) drive_module(LCD_DESCRIPTION(.board = &board), LCD_CONFIG(__VA_ARGS__))

static const char *last_transfer(void)
{
    static char text[LCD_TEXT_SIZE];

    lcd_describe(&driver.last_transfer, text);
    return text;
}

static const lcd_finding *first_finding(void)
{
    return lcd_finding_at(driver.checker, 0);
}

Test(seams, all_64_pins_and_all_32_bits_work_both_ways)
{
    DRIVE_SWATCH();
    expect_eq(lcd_bus_find(driver.module, NULL)->pins, UINT64_MAX);
    expect_eq(driver.module->is_colour, true);
    lcd_draw_frame(driver.checker);
    send("C 2 D 89ABCDEF");
    expect_string(last_transfer(), "write data 0x89ABCDEF");
    expect_eq(read_word(true), 0x89ABCDEF);
    expect_string(last_transfer(), "read data 0x89ABCDEF");

    const lcd_frame *frame = lcd_draw_frame(driver.checker);
    expect_eq(frame->rgb[2], 0xABCDEF);
    expect_eq(frame->changed.y == 1 && frame->changed.width == 1 && frame->changed.height == 1,
              true);
    expect_string(findings_so_far(), "");

    driver.pins.unknown = LCD_BIT(port_named("db")->first + 31);
    send("D 1");
    expect_string(first_finding()->message,
                  "an unknown level (X) was latched on DB, bits 0x80000000");
}

Test(seams, a_word_is_described_in_as_many_digits_as_it_needs)
{
    driver.last_transfer = (lcd_transfer){.access = LCD_WRITE_DATA, .word = 0x1F0, .bits = 9};
    expect_string(last_transfer(), "write data 0x1F0");
    driver.last_transfer.bits = 16;
    expect_string(last_transfer(), "write data 0x01F0");
}

Test(seams, a_65th_pin_and_a_limit_with_no_rule_are_refused)
{
    static const lcd_port *const too_many[] = {&spare, &rst, &rs, &db, &rd, &wr, &vdd, NULL};
    lcd_board other = board;
    lcd_module *module;
    lcd_error error;

    other.interfaces[0].ports = too_many;
    expect_eq(lcd_module_define(&LCD_DESCRIPTION(.name = "a", .board = &other), &module, &error),
              LCD_ERR_RANGE);
    expect_contains(error.message, "64 pins");
    other = board;
    other.interfaces[0].timing = (const lcd_timing_row[]){{"tNONE", .meaning = ""}, {0}};
    expect_eq(lcd_module_define(&LCD_DESCRIPTION(.name = "a", .board = &other), &module, NULL),
              LCD_OK);
    expect_eq(lcd_check_config(&LCD_CONFIG(.module = module), &error), LCD_ERR_RULE);
    expect_contains(error.message, "timing.tNONE");
    lcd_module_destroy(module);
}

Test(seams, between_a_limit_and_its_looser_one_is_a_warning)
{
    static const struct {
        lcd_ps pulse, sample_period;
        const char *findings;
    } pulses[] = {
        {NS(100), 0, ""},
        {NS(100) - 1, 0, "warning timing.tWIDE"},
        {NS(40), 0, "warning timing.tWIDE"},
        {NS(40) - 1, 0, "error timing.tWIDE"},
        {NS(35) + 1, NS(5), "warning timing.tWIDE"},
        {NS(35), NS(5), "error timing.tWIDE"},
    };

    EACH (pulse, pulses) {
        DRIVE_SWATCH(.sample_period = pulse->sample_period);
        driver.pulse = pulse->pulse;
        send("D 1");
        expect_string(findings_so_far(), pulse->findings);
    }
    expect_eq(first_finding()->to_pins, LCD_BIT(63));
    expect_eq(lcd_timing_bounds_of(driver.checker, 0).has_looser, true);
    expect_eq(lcd_timing_bounds_of(driver.checker, 0).looser, NS(40));

    DRIVE_SWATCH(.limits = &(lcd_limit){"twide", NS(90)}, .limit_count = 1);
    driver.pulse = NS(80);
    send("D 1");
    expect_string(findings_so_far(), "error timing.tWIDE");
}

Test(seams, an_id_in_another_letter_case_is_the_same_rule_with_the_chips_severity)
{
    DRIVE_SWATCH();
    send("C F0 F0");
    expect_string(findings_so_far(), "error cmd.half_address");
    expect_eq(first_finding()->rule, lcd_rule_find("cmd.half_address"));
    expect_eq(first_finding()->rule->severity, LCD_WARNING);
    expect_eq(first_finding()->count, 2);
    expect_string(first_finding()->fix, "the swatch's fix");
    driver.pulse = NS(9);
    send("D 1");
    expect_contains(findings_so_far(), "error timing.tAS");
}

Test(seams, a_chips_own_rule_can_be_waived_and_an_undefined_one_is_an_error)
{
    DRIVE_SWATCH();
    send("C F1 F2");
    expect_string(findings_so_far(), "error model.undefined_rule, note swatch.own");
    DRIVE_SWATCH(.waivers = (const char *const[]){"SWATCH.OWN", "swatch.own"}, .waiver_count = 2);
    send("C F1");
    expect_string(findings_so_far(), "waived swatch.own");
}

Test(seams, a_chip_takes_its_own_options)
{
    lcd_error error;

    DRIVE_SWATCH(.options = &(lcd_option){"inverted", "yes"}, .option_count = 1);
    expect_string(lcd_option_name_at(driver.module, NULL, 0), "inverted");
    expect_eq(lcd_draw_frame(driver.checker)->rgb[0], 0xFFFFFF);
    driver.config.options = &(lcd_option){"inverted", "no"};
    expect_eq(lcd_check_config(&driver.config, &error), LCD_ERR_RANGE);
    expect_string(error.message, "say yes");
}

Test(seams, a_serial_word_may_have_nine_bits_and_a_select_either_polarity)
{
    DRIVE_SWATCH(.bus = "serial3");
    send("C 3 D C5");
    expect_eq(lcd_draw_frame(driver.checker)->rgb[3], 0xC5);
    expect_eq(events.selects * 10 + events.deselects, 22);
    expect_eq(events.control_moves, 1);
    set_pins(port_named("vdd")->pins | port_named("cs")->pins, UINT64_MAX);
    step_after(US(1));
    expect_eq(events.control_moves, 2);
    set_pins(port_named("sclk")->pins, UINT64_MAX);
    step_after(US(1));
    set_pins(port_named("cs")->pins, 0);
    step_after(US(1));
    expect_string(first_finding()->message, "CS fell after 1 bit, which the chip dropped");
}

Test(seams, a_serial_chip_with_no_select_is_always_selected)
{
    DRIVE_SWATCH(.bus = "bare");
    send("D 0");
    expect_string(final_findings(), "warning display.blank");
    expect_contains(first_finding()->message, "none of the data shows");

    DRIVE_SWATCH(.bus = "bare");
    set_pins(port_named("sclk")->pins, UINT64_MAX);
    step_after(US(1));
    expect_string(final_findings(), "error run.no_transfers");
    expect_string(first_finding()->message, "SCLK rose 1 time but no whole word was transferred");
}

Test(seams, a_chip_can_be_an_i2c_target_itself)
{
    uint8_t read[2];

    DRIVE_SWATCH(.bus = "i2c");
    expect_eq(i2c_transaction(I2C_ADDRESS << 1, (uint8_t[]){1}, 1), true);
    expect_eq(i2c_transaction((I2C_ADDRESS + 1) << 1, (uint8_t[]){0x5A}, 1), true);
    expect_eq(driver.last_transfer.end - driver.last_transfer.start, 24 * driver.pulse);
    expect_eq(i2c_transaction((I2C_ADDRESS + 2) << 1, (uint8_t[]){0x11}, 1), false);
    expect_eq(i2c_transaction((I2C_ADDRESS + 1) << 1 | 1, read, 2), true);
    expect_eq(read[0] == 0x5A && read[1] == 0x5A, true);
    expect_string(last_transfer(), "read data 0x5A");
    expect_eq(events.selects * 10 + events.deselects, 33);
    expect_eq(events.control_moves, 2);
    expect_eq(lcd_draw_frame(driver.checker)->rgb[1], 0x5A);
    expect_string(findings_so_far(), "");

    set_pins(port_named("rst")->pins, 0);
    step_after(US(1));
    set_pins(port_named("rst")->pins, UINT64_MAX);
    step_after(US(3) - 1);
    set_pins(port_named("rst")->pins, 0);
    i2c_transaction(I2C_ADDRESS << 1, (uint8_t[]){1}, 1);
    expect_string(findings_so_far(), "error reset.transfer, warning timing.tRST");
}

Test(seams, an_i2c_chip_that_is_never_called_says_who_was)
{
    DRIVE_SWATCH(.bus = "i2c");
    i2c_transaction(0x4E, NULL, 0);
    expect_string(final_findings(), "error run.no_transfers");
    expect_string(first_finding()->message, "nobody answered the I2C address 0x27");

    DRIVE_SWATCH(.bus = "i2c");
    i2c_transaction(I2C_ADDRESS << 1, (uint8_t[]){NO_TRANSFER}, 1);
    expect_string(final_findings(), "error run.no_transfers");
    expect_string(first_finding()->message, "the module took 1 byte, but no command or data");
}
