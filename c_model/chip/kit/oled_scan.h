/* Which line of RAM each row of an OLED's glass shows. Solomon's drivers and their kin have 64
 * common pins, 32 on each side of the chip, and four registers decide the order that they are
 * scanned in. */
#ifndef LCD_KIT_OLED_SCAN_H
#define LCD_KIT_OLED_SCAN_H

#include "chip/chip.h"

enum { OLED_COMMONS = 64, OLED_FEWEST_ROWS = 16, OLED_NOT_SCANNED = -1 };

/* How a glass is wired to the chip. */
typedef struct {
    bool alternates; /* its odd and even rows go to opposite sides of the chip */
    /* It counts its dots as the chip does. On most boards it counts from the opposite corner. */
    bool is_turned;
} lcd_oled_glass;

typedef struct {
    uint8_t rows, start, offset;
    bool alternates, swaps_sides, is_reversed;
    /* What follows from those, by lcd_oled_map_rows: */
    int8_t line_of[OLED_COMMONS]; /* for each row of the glass; or OLED_NOT_SCANNED */
    uint64_t lines_shown;
} lcd_oled_scan;

/* Call it after a change to any of the registers. */
void lcd_oled_map_rows(lcd_oled_scan *scan, const lcd_module *module, lcd_oled_glass glass);
/* How many rows of the glass stay dark because the scan leaves them out. */
int lcd_oled_rows_left_out(const lcd_oled_scan *scan, const lcd_module *module);

#endif
