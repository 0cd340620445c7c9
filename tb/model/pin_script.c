#include "model/pin_script.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void assign(char *word)
{
    char *value = strchr(word, '=');

    *value++ = '\0';

    const lcd_port *port = port_named(word);
    set_pins(port->pins, strtoull(value, NULL, 16) << port->first);
    driver.pins.unknown = (driver.pins.unknown & ~port->pins) | (*value == 'x' ? port->pins : 0);
    if (*value == 'z')
        driver.pins.driven &= ~port->pins;
}

void play_pins(const char *format, ...)
{
    char script[512], *rest;
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(script, sizeof script, format, arguments);
    va_end(arguments);
    for (char *word = strtok_r(script, " ", &rest); word;) {
        const lcd_ps delay = (lcd_ps)(strtod(word, NULL) * LCD_NS + 0.5);

        while ((word = strtok_r(NULL, " ", &rest)) && *word != '+')
            assign(word);
        step_after(delay);
    }
}

void restart_checker(void)
{
    lcd_destroy(driver.checker);
    expect_eq(lcd_create(&driver.config, &driver.checker), LCD_OK);
    driver.now = 0;
    driver.sample_count = 0;
}

const lcd_timing *timing_row(const char *symbol)
{
    const lcd_timing *timing;

    for (size_t i = 0; (timing = lcd_timing_at(driver.checker, i)); i++)
        if (strcmp(timing->symbol, symbol) == 0)
            break;
    expect_row(symbol, timing != NULL, true);
    return timing;
}
