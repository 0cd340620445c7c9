/* What lies behind an lcd_module. */
#ifndef LCD_CORE_MODULE_H
#define LCD_CORE_MODULE_H

#include "chip/chip.h"

enum { LCD_MAX_MODULE_LIMITS = 64 };

/* A module on one bus, with its pins numbered. */
typedef struct {
    lcd_bus bus;
    const lcd_interface *interface;
    /* The ports that the master sees, and after them any that lie behind an adapter. */
    lcd_port ports[LCD_MAX_PORTS];
    size_t port_count, inner_port_count;
} lcd_wiring;

typedef struct {
    lcd_module module;
    const lcd_board *board;
    bool is_builtin;
    lcd_wiring wirings[LCD_MAX_BUSES];
    size_t wiring_count;
    lcd_limit limits[LCD_MAX_MODULE_LIMITS]; /* the description's; each symbol is the board's own */
    size_t limit_count;
    char name[LCD_NAME_SIZE], part[LCD_NAME_SIZE], summary[LCD_TEXT_SIZE];
} lcd_module_record;

static inline const lcd_module_record *lcd_record_of(const lcd_module *module)
{
    return (const lcd_module_record *)module;
}

/* The board's `twin`; NULL for a user's own module, whose glass and limits it would not have. */
static inline const char *lcd_twin_of(const lcd_module *module)
{
    return lcd_record_of(module)->is_builtin ? lcd_record_of(module)->board->twin : NULL;
}

/* A record points into itself, so it cannot simply be assigned. */
void lcd_copy_record(lcd_module_record *copy, const lcd_module_record *record);

/* Numbers the pins of each of the board's interfaces. */
bool lcd_wire_module(lcd_module_record *record, lcd_error *error);
/* NULL if the module cannot be on that bus. */
const lcd_wiring *lcd_wiring_of(const lcd_module *module, const char *bus);

lcd_pin_set lcd_pins_of_ports(const lcd_port *ports, size_t count, unsigned roles);
/* The low pins of a data port, which a narrow bus leaves out. */
lcd_pin_set lcd_spare_pins(const lcd_port *port);

/* Each copies a caller's struct into one of this release's size. Fields that the caller lacks are
 * zero. Returns false if its size is too small, or it has set a field that this release lacks. */
bool lcd_take_config(lcd_config *copy, const lcd_config *original);
bool lcd_take_description(lcd_description *copy, const lcd_description *original);

/* As lcd_take_config, but also false if lcd_create would refuse the configuration. */
bool lcd_take_valid_config(lcd_config *copy, const lcd_config *original);

#endif
