/* The one list of chips. CHIP(name) stands for `const lcd_chip_type lcd_name` in chip/name/.
 *
 * A program can have a chip from outside this tree, with no edit here. Compile this file with
 * -DLCD_EXTRA_CHIPS='CHIP(name)', and link that object and the chip's own before liblcdcosim.a.
 * The linker then has no need of the archive's registry, which defines nothing else. */
#include "chip/registry.h"

#ifndef LCD_EXTRA_CHIPS
#define LCD_EXTRA_CHIPS
#endif

#define CHIPS       \
    CHIP(ks0108)    \
    CHIP(hd44780)   \
    CHIP(sed1335)   \
    CHIP(ssd1603)   \
    CHIP(pcd8544)   \
    CHIP(st7920)    \
    CHIP(st7735)    \
    CHIP(st7789)    \
    CHIP(ili9341)   \
    CHIP(ssd1306)   \
    CHIP(sh1106)    \
    CHIP(ssd1331)   \
    CHIP(rgb_panel) \
    LCD_EXTRA_CHIPS

#define CHIP(name) extern const lcd_chip_type lcd_##name;
CHIPS
#undef CHIP

#define CHIP(name) &lcd_##name,
const lcd_chip_type *const lcd_registry[] = {CHIPS NULL};
