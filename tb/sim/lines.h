/* One way to write the levels of a parallel bus for every module, whose own pin numbers differ. */
#ifndef SIM_LINES_H
#define SIM_LINES_H

#include "base/pins.h"
#include "base/pool.h"

/* The data lines are the low byte, so that `RS | 'A'` is a data write. */
enum {
    DB = 0xFF,
    E = 1 << 8,
    RS = 1 << 9,
    RW = 1 << 10,
    RST = 1 << 11,
    CS1 = 1 << 12,
    CS2 = 1 << 13,
};

/* Any bit above those stands for one of the module's other pins, such as WR or SCLK. */
static inline lcd_pins pins_at_lines(const lcd_config *config, uint32_t level, uint32_t driven)
{
    static const char *const names[] = {"e", "rs", "rw", "rst", "cs1", "cs2"};
    const lcd_port *named[COUNT_OF(names)];
    lcd_pins pins = {0};
    int other = 8 + COUNT_OF(names);

    for (size_t i = 0; i < COUNT_OF(names); i++)
        named[i] = lcd_port_find(config->module, config->bus, names[i]);
    EACH_PORT (port, config) {
        int line = port->width > 1 ? 0 : -1;

        for (int i = 0; i < (int)COUNT_OF(names); i++)
            if (port == named[i])
                line = 8 + i;
        if (line < 0)
            line = other++;
        pins.level |= (lcd_pin_set)(level >> line) << port->first & port->pins;
        pins.driven |= (lcd_pin_set)(driven >> line) << port->first & port->pins;
    }
    return pins;
}

static inline lcd_pin_set pins_of_lines(const lcd_config *config, uint32_t lines)
{
    return pins_at_lines(config, lines, 0).level;
}

#endif
