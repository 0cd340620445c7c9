/* A catalogue row: all that sets one module apart from another with the same chip. */
#ifndef LCD_CATALOGUE_H
#define LCD_CATALOGUE_H

#include "bus/bus.h"
#include "chip/chip.h"
#include "timing.h"

/* A module on one bus. */
typedef struct {
    const lcd_bus_type *front_end;
    const lcd_port *ports; /* ends with one that has no name */
    const lcd_timing_row *timing;
    /* Where a chip of the board stands between the master and the module: */
    const lcd_port *inner_ports;
    const lcd_timing_row *outer_timing;
    const char *outer_source;
} lcd_wiring;

/* The column of the timing table that holds over a range of supplies. */
typedef struct {
    int min_mv, max_mv;
    int column;
    const char *source;
} lcd_supply;

typedef struct {
    lcd_module module;
    const lcd_chip_type *chip;
    const void *variant; /* of a type that the chip declares */
    int chip_count;
    int run_length;             /* character cells side by side that have consecutive addresses */
    const lcd_supply *supplies; /* the default first; ends with one that has no source */
    lcd_wiring wirings[LCD_BUS_I2C + 1];
} lcd_model;

/* Each chip's modules, in modules/. A list ends with a row that has no chip. */
extern const lcd_model lcd_ks0108_models[], lcd_hd44780_models[], lcd_sed1335_models[],
    lcd_ssd1603_models[];

/* NULL if the module is not from the catalogue. */
const lcd_model *lcd_model_of(const lcd_module *module);
/* NULL if the module cannot be on that bus. */
const lcd_wiring *lcd_wiring_of(const lcd_model *model, lcd_bus bus);

static inline uint32_t lcd_port_pins(const lcd_port *port)
{
    return (LCD_BIT(port->width) - 1) << port->first;
}

#endif
