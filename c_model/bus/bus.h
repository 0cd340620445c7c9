/* A bus front end turns the master's pins into strobes for the chips, and measures their timing. */
#ifndef LCD_BUS_BUS_H
#define LCD_BUS_BUS_H

#include "lcdcosim.h"

#define LCD_STROBE_PINS (LCD_BIT(LCD_E) | LCD_BIT(LCD_E2) | LCD_BIT(LCD_WR) | LCD_BIT(LCD_RD))
#define LCD_SELECT_PINS (LCD_BIT(LCD_CS1) | LCD_BIT(LCD_CS2) | LCD_BIT(LCD_CS3))

/* `state` is state_size bytes, zero at first, so one front end can hold and feed another. */
typedef struct {
    size_t state_size;
    void (*power_on)(lcd_checker *checker, void *state);
    /* Takes the pins at checker->now, where a level is 0 unless it is known, and keeps
     * checker->drive and checker->next_change current. */
    void (*step)(lcd_checker *checker, void *state, const lcd_pins *pins);
    /* What the module will drive at a later time, if the master stays as it is. */
    lcd_pins (*drive_at)(const lcd_checker *checker, const void *state, lcd_ps when);
    /* Words run.no_transfers. */
    void (*explain_silence)(const lcd_checker *checker, const void *state, lcd_finding *finding);
} lcd_bus_type;

/* The module's ports say which pins strobe, select and turn the bus round, and their polarity. */
extern const lcd_bus_type lcd_parallel_bus;
/* A PCF8574, whose outputs feed a parallel front end. */
extern const lcd_bus_type lcd_i2c_bus;

#endif
