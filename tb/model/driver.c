#include "model/driver.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

test_driver driver;

static char answer_text[4096];

static lcd_pin_set pins_with(unsigned roles)
{
    return lcd_role_pins(driver.module, driver.config.bus, roles);
}

static const lcd_bus *own_bus(void)
{
    return lcd_bus_find(driver.module, driver.config.bus);
}

const lcd_port *port_named(const char *name)
{
    const lcd_port *port = lcd_port_find(driver.module, driver.config.bus, name);

    cr_assert(port, "no port %s", name);
    return port;
}

void set_pins(lcd_pin_set pins, lcd_pin_set levels)
{
    driver.pins.driven |= pins;
    driver.pins.level = (driver.pins.level & ~pins) | (levels & pins);
}

static void set_active(lcd_pin_set pins, bool is_active)
{
    set_pins(pins, is_active ? ~own_bus()->active_low : own_bus()->active_low);
}

void step_after(lcd_ps delay)
{
    driver.now += delay;
    expect_eq(lcd_step(driver.checker, driver.now, driver.pins, &driver.answer), LCD_OK);
    expect_eq(driver.answer.level & ~driver.answer.driven, 0);
    expect_eq(driver.sample_count < MAX_SAMPLES, true);
    driver.samples[driver.sample_count++] = (lcd_sample){driver.now, driver.pins};
}

static void keep_transfer(void *context, const lcd_transfer *transfer)
{
    (void)context;
    driver.last_transfer = *transfer;
}

static void start_driver(lcd_module *module, lcd_config config, bool has_reset)
{
    lcd_destroy(driver.checker);
    lcd_module_destroy(driver.module);
    config.module = driver.module = module;
    config.observer.transfer = keep_transfer;
    driver.config = config;
    driver.pins = (lcd_pins){0};
    driver.now = 0;
    driver.sample_count = 0;
    driver.pulse = US(5);
    driver.gap = MS(3);
    driver.chips = 1;
    expect_eq(lcd_create(&config, &driver.checker), LCD_OK);

    const lcd_pin_set open_drain =
        own_bus()->kind == LCD_I2C ? pins_with(LCD_ROLE_CLOCK | LCD_ROLE_DATA) : 0;
    set_active(own_bus()->pins & ~open_drain & ~pins_with(LCD_ROLE_STATUS), false);
    set_active(pins_with(LCD_ROLE_MODE), own_bus()->kind == LCD_PARALLEL);
    set_active(pins_with(LCD_ROLE_RESET), has_reset);
    step_after(0);
    if (!has_reset)
        return;
    set_active(pins_with(LCD_ROLE_RESET), false);
    step_after(MS(2));
    step_after(MS(50));
}

void drive_module(lcd_description description, lcd_config config)
{
    lcd_module *module;
    lcd_error error;

    description.name = description.name ? description.name : "own";
    cr_assert_eq(lcd_module_define(&description, &module, &error), LCD_OK, "%s", error.message);
    start_driver(module, config, true);
}

void drive_builtin(const char *name, lcd_config config)
{
    lcd_module *module;

    expect_eq(lcd_module_open(name, &module), LCD_OK);
    start_driver(module, config, true);
}

void drive_without_reset(const char *name, lcd_config config)
{
    lcd_module *module;

    expect_eq(lcd_module_open(name, &module), LCD_OK);
    start_driver(module, config, false);
}

/* ---- Parallel and serial ---- */

/* The ports with these roles that reach the chips in `driver.chips`. */
static lcd_pin_set pins_for_chips(unsigned roles)
{
    const lcd_port *port;
    lcd_pin_set pins = 0;

    for (size_t i = 0; (port = lcd_port_at(driver.module, driver.config.bus, i)); i++)
        if (port->role & roles && (port->family_size == 1 || driver.chips >> port->rank & 1))
            pins |= port->pins;
    return pins;
}

/* Returns what the module drove at its end. */
static lcd_pin_set pulse(lcd_pin_set pins)
{
    step_after(driver.pulse);
    set_active(pins, true);
    step_after(driver.pulse);
    step_after(driver.pulse - 1);

    const lcd_pin_set answer = driver.answer.level;
    set_active(pins, false);
    step_after(1);
    return answer;
}

static void begin_word(bool rs, bool is_read)
{
    driver.now += driver.gap;
    set_active(pins_with(LCD_ROLE_SELECT), false);
    set_active(pins_for_chips(LCD_ROLE_SELECT), true);
    set_active(pins_with(LCD_ROLE_REGISTER), rs);
    set_active(pins_with(LCD_ROLE_DIRECTION), is_read);
}

/* Call it after giving these pins their levels. */
static void spoil_pins(lcd_pin_set pins, uint64_t unknown, uint64_t floating)
{
    if (!driver.unknown && !driver.floating)
        return;
    driver.pins.unknown = pins & unknown << __builtin_ctzll(pins);
    driver.pins.driven &= ~(pins & floating << __builtin_ctzll(pins));
}

void write_word(bool rs, uint32_t word)
{
    const lcd_port *data = lcd_port_with_role(driver.module, driver.config.bus, LCD_ROLE_DATA);

    begin_word(rs, false);
    if (own_bus()->kind == LCD_PARALLEL) {
        set_pins(data->pins, (lcd_pin_set)word << data->first);
        spoil_pins(data->pins, driver.unknown, driver.floating);
        pulse(pins_for_chips(LCD_ROLE_ENABLE | LCD_ROLE_WRITE_STROBE));
        return;
    }
    /* With no register pin, its level goes first, as a ninth bit. */
    word |= (uint32_t)rs << 8;
    for (int bit = pins_with(LCD_ROLE_REGISTER) ? 7 : 8; bit >= 0; bit--) {
        set_active(data->pins, word >> bit & 1);
        spoil_pins(data->pins, driver.unknown >> bit, driver.floating >> bit);
        pulse(pins_with(LCD_ROLE_CLOCK));
    }
    set_active(pins_with(LCD_ROLE_SELECT), false);
    step_after(driver.pulse);
}

uint32_t read_word(bool rs)
{
    const lcd_port *data = lcd_port_with_role(driver.module, driver.config.bus, LCD_ROLE_DATA);

    begin_word(rs, true);
    driver.pins.driven &= ~data->pins;
    return (uint32_t)(pulse(pins_for_chips(LCD_ROLE_ENABLE | LCD_ROLE_READ_STROBE)) >> data->first);
}

void send(const char *format, ...)
{
    char script[512];
    va_list arguments;
    bool rs = false;

    va_start(arguments, format);
    vsnprintf(script, sizeof script, format, arguments);
    va_end(arguments);
    for (char *at = script; *(at += strspn(at, " "));) {
        if (strchr("CD", *at) && at[1] == ' ') {
            rs = *at++ == 'D';
        } else if (*at == '\'') {
            while (*++at != '\'')
                write_word(rs, (uint8_t)*at);
            at++;
        } else {
            const uint32_t word = (uint32_t)strtoul(at, &at, 16);

            for (long count = *at == '*' ? strtol(at + 1, &at, 10) : 1; count > 0; count--)
                write_word(rs, word);
        }
    }
}

/* ---- I2C ---- */

static void set_line(unsigned role, bool is_high)
{
    set_pins(pins_with(role), 0);
    driver.pins.driven &= is_high ? ~pins_with(role) : UINT64_MAX;
    step_after(driver.pulse);
}

/* Returns the level of SDA while SCL was high. */
static bool i2c_bit(bool bit, bool is_unknown)
{
    spoil_pins(pins_with(LCD_ROLE_DATA), is_unknown, 0);
    set_line(LCD_ROLE_DATA, bit && !is_unknown);
    set_line(LCD_ROLE_CLOCK, true);

    const bool level = bit && !driver.answer.driven;
    set_line(LCD_ROLE_CLOCK, false);
    return level;
}

static uint8_t i2c_byte(int byte, uint32_t unknown)
{
    unsigned seen = 0;

    for (int bit = 7; bit >= 0; bit--)
        seen = seen << 1 | i2c_bit(byte >> bit & 1, unknown >> bit & 1);
    return (uint8_t)seen;
}

bool i2c_transaction(int first_byte, uint8_t *bytes, size_t count)
{
    const bool is_read = first_byte & 1;

    driver.now += driver.gap;
    set_line(LCD_ROLE_DATA, false);
    set_line(LCD_ROLE_CLOCK, false);
    i2c_byte(first_byte, 0);

    const bool is_acknowledged = !i2c_bit(true, false);
    for (size_t i = 0; i < count; i++) {
        bytes[i] = i2c_byte(is_read ? 0xFF : bytes[i], driver.unknown);
        i2c_bit(!is_read || i + 1 == count, false);
    }
    set_line(LCD_ROLE_DATA, false);
    set_line(LCD_ROLE_CLOCK, true);
    set_line(LCD_ROLE_DATA, true);
    return is_acknowledged;
}

/* ---- Results ---- */

lcd_traffic sent_traffic(void)
{
    return (lcd_traffic){.samples = driver.samples, .count = driver.sample_count};
}

__attribute__((format(printf, 1, 2))) static void append(const char *format, ...)
{
    const size_t length = strlen(answer_text);
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(answer_text + length, sizeof answer_text - length, format, arguments);
    va_end(arguments);
}

const char *findings_so_far(void)
{
    const lcd_finding *finding;

    answer_text[0] = '\0';
    for (size_t i = 0; (finding = lcd_finding_at(driver.checker, i)); i++)
        append("%s%s %s", i ? ", " : "", lcd_severity_name(finding->severity), finding->rule->id);
    return answer_text;
}

const char *final_findings(void)
{
    expect_eq(lcd_finish(driver.checker, driver.now), LCD_OK);
    return findings_so_far();
}

const char *text_shown(void)
{
    char row[LCD_TEXT_SIZE];

    answer_text[0] = '\0';
    for (int y = 0; y < driver.module->rows; y++) {
        lcd_text_row(driver.checker, y, row);
        append("%s|", row);
    }
    return answer_text;
}

const char *dots_shown(lcd_dot kind)
{
    answer_text[0] = '\0';
    for (int y = 0; y < driver.module->height; y++)
        for (int x = 0; x < driver.module->width; x++)
            if (lcd_dot_at(driver.checker, x, y) == kind)
                append("%s%d,%d", *answer_text ? " " : "", x, y);
    return answer_text;
}
