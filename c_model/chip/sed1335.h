#ifndef LCD_CHIP_SED1335_H
#define LCD_CHIP_SED1335_H

#include "chip/chip.h"

/* What a module puts around the chip. */
typedef struct {
    uint16_t address_mask;       /* its RAM's size, less 1 */
    lcd_severity alias_severity; /* an error only where a manual gives that size */
    int64_t crystal_hz;
    uint8_t line_length; /* the nominal TC/R */
} lcd_sed1335_variant;

extern const lcd_chip_type lcd_sed1335;

#endif
