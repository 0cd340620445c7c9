#ifndef LCD_CHIP_SSD1603_H
#define LCD_CHIP_SSD1603_H

#include "chip/chip.h"

/* How a module's glass is bonded to the chip. */
typedef struct {
    int first_segment; /* behind x = 0 */
    int segment_step;  /* to the right: 1 or -1 */
    int first_common;  /* behind y = 0 */
    int common_step;   /* downwards: 1 or -1 */
} lcd_ssd1603_variant;

extern const lcd_chip_type lcd_ssd1603;

#endif
