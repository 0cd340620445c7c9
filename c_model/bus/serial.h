#ifndef LCD_BUS_SERIAL_H
#define LCD_BUS_SERIAL_H

#include "bus/bus.h"

/* For one chip, which has catch_up and see_busy. BUSY is high until its busy.until. */
extern const lcd_bus_type lcd_serial_bus;

#endif
