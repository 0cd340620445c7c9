/* The KS0108 (HD61202, NT7108): a column driver with 64 columns by 8 pages of RAM, on a 6800 bus.
 * A module has one for each 64 columns, and a select for each.
 *
 *   ks0108.c   acts on transfers
 *   glass.c    draws the result, and judges the final picture
 *   modules.c  its boards and modules
 *   rules.c    its own rules */
#ifndef LCD_CHIP_KS0108_H
#define LCD_CHIP_KS0108_H

#include "chip/kit/busy.h"
#include "chip/kit/commands.h"
#include "chip/kit/page_ram.h"

enum { PAGES = 8, COLUMNS = 64, LINES = 64 };

typedef struct {
    /* The rows of the panel: 64, or 32. With 32 the chip is folded, and its later pages lie to the
     * right of its first. */
    int panel_lines;
} ks0108_variant;

/* What a mid-stream recording has not shown yet. */
typedef struct {
    bool page, column; /* while either is unknown, so is all RAM */
    bool is_on;        /* taken to be so */
} ks0108_unknown;

typedef struct {
    lcd_chip chip;
    lcd_page_ram ram;
    ks0108_unknown unknown;
    uint8_t page, column, start_line;
    bool is_on;
    lcd_ps switched_at; /* by an instruction; 0 if none has come since the reset */
    bool page_is_set, column_is_set, has_wrapped;
    uint8_t output; /* what the last read fetched, and the next will return */
    bool output_is_fresh, output_is_defined;
    bool owes_second_read;
    bool has_data;
} ks0108;

extern const lcd_chip_type lcd_ks0108;
extern const lcd_rule_row lcd_ks0108_rules[];
extern const lcd_description lcd_ks0108_modules[];
extern const lcd_dropin lcd_ks0108_dropins[];

/* Stores a byte where the page and column point, and tells the host. */
void lcd_ks0108_store(ks0108 *self, uint8_t byte);

bool lcd_ks0108_fit_glass(lcd_module *module, const lcd_board *board,
                          const lcd_description *description, lcd_error *error);
bool lcd_ks0108_shows_anything(const lcd_chip *chip);
lcd_dot lcd_ks0108_dot_at(const lcd_host *host, int x, int y);
void lcd_ks0108_draw_dots(const lcd_host *host, uint8_t *dots);
lcd_dot_origin lcd_ks0108_origin_of(const lcd_host *host, int x, int y);
uint8_t lcd_ks0108_ram_byte(const lcd_host *host, size_t address);
void lcd_ks0108_finish(lcd_host *host);
void lcd_ks0108_explain_blank(const lcd_host *host, lcd_finding *finding);

#endif
