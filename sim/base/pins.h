/* Short ways to ask the library about the pins of a configured module. A pin's number differs from
 * module to module, so the program finds pins by their roles, and never by number. */
#ifndef BASE_PINS_H
#define BASE_PINS_H

#include <lcdcosim/model.h>

#define ALL_PINS (~(lcd_pin_set)0)

/* What both sides drive from one step of a run until the next. */
struct pin_step {
    lcd_ps time;
    lcd_pins master, module;
};

/* Declares `port`, and runs the statement for each port of the module on its bus. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `port` is a name being declared. */
#define EACH_PORT(port, config) \
    for (const lcd_port *port = next_port(config, NULL); port; port = next_port(config, port))
/* NOLINTEND(bugprone-macro-parentheses) */

/* Ports are numbered in order, so the next one starts where this one ends. */
static inline const lcd_port *next_port(const lcd_config *config, const lcd_port *port)
{
    const int pin = port ? port->first + port->width : 0;

    return pin < LCD_MAX_PINS ? lcd_port_with_pins(config->module, config->bus, LCD_BIT(pin))
                              : NULL;
}

static inline const lcd_bus *bus_of(const lcd_config *config)
{
    return lcd_bus_find(config->module, config->bus);
}

/* How many pins the module has on its bus. */
static inline int pin_count(const lcd_config *config)
{
    return __builtin_popcountll(bus_of(config)->pins);
}

static inline lcd_pin_set pins_with_role(const lcd_config *config, unsigned roles)
{
    return lcd_role_pins(config->module, config->bus, roles);
}

/* The first that has one of the roles; NULL if there is none. */
static inline const lcd_port *port_with_role(const lcd_config *config, unsigned roles)
{
    return lcd_port_with_role(config->module, config->bus, roles);
}

/* The set must not be empty. */
static inline int lowest_pin(lcd_pin_set pins)
{
    return __builtin_ctzll(pins);
}

/* The pins whose state (low, high, X or Z) differs between the two. */
static inline lcd_pin_set changed_pins(lcd_pins a, lcd_pins b)
{
    return (a.level ^ b.level) | (a.driven ^ b.driven) | (a.unknown ^ b.unknown);
}

#endif
