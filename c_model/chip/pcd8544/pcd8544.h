/* The PCD8544, of the Nokia 5110: 84x48 dots of page RAM, on a four-wire serial bus that only
 * writes. It has no busy time, and no command has a parameter.
 *
 *   pcd8544.c  what commands and data do
 *   glass.c    draws the result, and judges the final picture
 *   modules.c  its board and module
 *   rules.c    its own rules
 *
 * Not modelled: the bias, the temperature coefficient, and how dark a Vop other than 0 is. */
#ifndef LCD_CHIP_PCD8544_H
#define LCD_CHIP_PCD8544_H

#include "chip/kit/commands.h"
#include "chip/kit/page_ram.h"

/* The datasheet calls a page a bank. */
enum { COLUMNS = 84, BANKS = 6 };

/* The bits D and E of the display control. With both set, the picture is inverse. */
enum { MODE_BLANK = 0x00, MODE_ALL_DARK = 0x01, MODE_NORMAL = 0x04, MODE_INVERSE = 0x05 };

/* All but RAM that shapes the picture. */
typedef struct {
    bool is_powered, has_contrast;
    uint8_t mode;
} pcd8544_view;

typedef struct {
    lcd_chip chip;
    lcd_page_ram ram;
    pcd8544_view view;
    uint8_t x, y;
    bool x_is_unknown, y_is_unknown;                 /* in a mid-stream recording */
    bool is_vertical, is_extended;                   /* the bits V and H */
    lcd_ps powered_at, mode_set_at, contrast_set_at; /* the last command for each; 0 if none */
} pcd8544;

extern const lcd_chip_type lcd_pcd8544;
extern const lcd_rule_row lcd_pcd8544_rules[];
extern const lcd_description lcd_pcd8544_modules[];
extern const lcd_dropin lcd_pcd8544_dropins[];

bool lcd_pcd8544_fit_glass(lcd_module *module, const lcd_board *board,
                           const lcd_description *description, lcd_error *error);
/* Writes at the address counters, which must be in range. */
void lcd_pcd8544_store(pcd8544 *self, uint8_t byte);
bool lcd_pcd8544_is_lit(const lcd_chip *chip);
bool lcd_pcd8544_shows_anything(const lcd_chip *chip);
lcd_dot lcd_pcd8544_dot_at(const lcd_host *host, int x, int y);
lcd_dot_origin lcd_pcd8544_origin_of(const lcd_host *host, int x, int y);
uint8_t lcd_pcd8544_ram_byte(const lcd_host *host, size_t address);
void lcd_pcd8544_finish(lcd_host *host);
void lcd_pcd8544_explain_blank(const lcd_host *host, lcd_finding *finding);

#endif
