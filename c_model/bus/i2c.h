/* The I2C backpack. */
#ifndef LCD_BUS_I2C_H
#define LCD_BUS_I2C_H

#include "lcdcosim.h"

/* Whether its address and its map are ones that a backpack can have. */
bool lcd_i2c_is_in_range(const lcd_config *config);

#endif
