#ifndef LCD_CHIP_HD44780_H
#define LCD_CHIP_HD44780_H

#include "chip/chip.h"

/* What differs between the HD44780U and its clones. */
typedef struct {
    lcd_busy_time clear, instruction, data;
    lcd_ps address_lag; /* tADD: the status shows the old address for this long after busy */
    lcd_ps power_on_wait;
    bool needs_hitachi_start;
    int spare_strobes; /* that its own start-up sends while it is busy switching to 4 bits */
} lcd_hd44780_variant;

extern const lcd_chip_type lcd_hd44780;

#endif
