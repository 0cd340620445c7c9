#include "bus/expander.h"

#include "bus/i2c.h"

#include <string.h>

enum { PORT_BITS = 8 };

#define NEEDED_PINS (LCD_BIT(LCD_RS) | LCD_BIT(LCD_E) | LCD_HIGH_NIBBLE)
#define ALL_PINS (NEEDED_PINS | LCD_BIT(LCD_RW))

static const lcd_pin usual_map[PORT_BITS] = {LCD_RS,  LCD_RW,      LCD_E,       LCD_PIN_COUNT,
                                             LCD_DB4, LCD_DB4 + 1, LCD_DB4 + 2, LCD_DB7};

static const lcd_pin *map_of(const lcd_config *config)
{
    static const lcd_pin unset[PORT_BITS];

    return memcmp(config->i2c_map, unset, sizeof unset) == 0 ? usual_map : config->i2c_map;
}

bool lcd_i2c_is_in_range(const lcd_config *config)
{
    const lcd_pin *map = map_of(config);
    uint32_t pins = 0;

    for (int bit = 0; bit < PORT_BITS; bit++) {
        if (map[bit] == LCD_PIN_COUNT)
            continue;
        if ((unsigned)map[bit] > LCD_PIN_COUNT || !(LCD_BIT(map[bit]) & ALL_PINS & ~pins))
            return false;
        pins |= LCD_BIT(map[bit]);
    }
    return (pins & NEEDED_PINS) == NEEDED_PINS && config->i2c_address >= 0 &&
           config->i2c_address <= 0x7F;
}

void lcd_expander_power_on(lcd_checker *checker, lcd_expander *port)
{
    const lcd_pin *map = map_of(&checker->config);

    checker->pins |= ALL_PINS | LCD_LOW_NIBBLE;
    checker->config.absent = (checker->config.absent & ~ALL_PINS) | LCD_LOW_NIBBLE;
    for (int bit = 0; bit < PORT_BITS; bit++)
        if (map[bit] >= LCD_E && map[bit] != LCD_PIN_COUNT)
            memcpy(checker->pin_names[map[bit]], (const char[]){'P', (char)('0' + bit), '\0'}, 3);
    lcd_parallel_bus.power_on(checker, &port->bus);
}

void lcd_expander_write(lcd_checker *checker, lcd_expander *port, uint8_t byte)
{
    lcd_config *config = &checker->config;
    const lcd_pin *map = map_of(config);
    const lcd_pins outer_drive = checker->drive;
    const lcd_ps sample_period = config->sample_period;
    const bool recorded = config->recorded;
    lcd_pins pins = {.driven = ALL_PINS};

    port->latch = byte;
    for (int bit = 0; bit < PORT_BITS; bit++)
        pins.level |= byte >> bit & 1 ? LCD_BIT(map[bit]) & ALL_PINS : 0;
    if (pins.level & LCD_BIT(LCD_RW)) {
        pins.driven &= ~(pins.level & LCD_HIGH_NIBBLE);
        pins.level &= pins.driven;
    }

    /* These pins are worked out, not recorded, so their edges are exact and their driver known. */
    config->sample_period = 0;
    config->recorded = false;
    checker->drive = port->drive;
    lcd_parallel_bus.step(checker, &port->bus, &pins);
    port->drive = checker->drive;
    checker->drive = outer_drive;
    checker->next_change = LCD_NEVER;
    config->recorded = recorded;
    config->sample_period = sample_period;
}

uint8_t lcd_expander_read(const lcd_checker *checker, const lcd_expander *port)
{
    const lcd_pin *map = map_of(&checker->config);
    const lcd_pins module = lcd_parallel_bus.drive_at(checker, &port->bus, checker->now);
    unsigned pulled_low = 0;

    for (int bit = 0; bit < PORT_BITS; bit++)
        pulled_low |= module.driven & ~module.level & LCD_BIT(map[bit]) ? 1U << bit : 0;
    return (uint8_t)(port->latch & ~pulled_low);
}

uint8_t lcd_expander_without_e(const lcd_checker *checker, uint8_t byte)
{
    const lcd_pin *map = map_of(&checker->config);
    int bit = 0;

    while (map[bit] != LCD_E)
        bit++;
    return (uint8_t)(byte & ~(1U << bit));
}
