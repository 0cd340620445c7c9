#ifndef LCD_CHIP_KS0108_H
#define LCD_CHIP_KS0108_H

#include "chip/chip.h"

extern const lcd_chip_type lcd_ks0108;

#endif
