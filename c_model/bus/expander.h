/* The PCF8574's eight outputs, and the module behind them. */
#ifndef LCD_BUS_EXPANDER_H
#define LCD_BUS_EXPANDER_H

#include "bus/parallel.h"

typedef struct {
    parallel bus;
    uint8_t latch;
    lcd_pins drive; /* the module's, towards the expander */
} lcd_expander;

void lcd_expander_power_on(lcd_checker *checker, lcd_expander *port);
/* Sets all eight pins in one step. */
void lcd_expander_write(lcd_checker *checker, lcd_expander *port, uint8_t byte);
uint8_t lcd_expander_without_e(const lcd_checker *checker, uint8_t byte);
/* A 1 is only a weak pull-up, which the module may pull low. */
uint8_t lcd_expander_read(const lcd_checker *checker, const lcd_expander *port);

#endif
