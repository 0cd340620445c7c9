/* Page RAM: up to 64 rows of dots, written a byte at a time. A byte is eight dots of one column,
 * with bit 0 on top, and a page is a row of such bytes. */
#ifndef LCD_KIT_PAGE_RAM_H
#define LCD_KIT_PAGE_RAM_H

#include "chip/chip.h"

enum { LCD_PAGE_ROWS = 8, LCD_RAM_PAGE_COUNT = 8, LCD_MAX_PAGE_COLUMNS = 132 };

/* A word for each column, and in it a bit for each row. */
typedef struct {
    uint64_t ones[LCD_MAX_PAGE_COLUMNS];
    uint64_t defined[LCD_MAX_PAGE_COLUMNS]; /* written; at power-on real RAM holds noise */
    /* not yet shown by a mid-stream recording; 0 in `ones` */
    uint64_t unknown[LCD_MAX_PAGE_COLUMNS];
} lcd_page_ram;

/* These mark the whole RAM: as written, for a warm start; as unwritten, for a reset that destroys
 * it; and as unknown, for a recording that began mid-stream. */
void lcd_page_ram_define(lcd_page_ram *ram);
void lcd_page_ram_undefine(lcd_page_ram *ram);
void lcd_page_ram_forget(lcd_page_ram *ram);

/* Returns whether that changed what is known of the picture. */
bool lcd_page_ram_store(lcd_page_ram *ram, int page, int column, uint8_t byte);

bool lcd_page_ram_has_ones(const lcd_page_ram *ram);

/* One page of a column's word. */
static inline uint8_t lcd_page_of(uint64_t column, int page)
{
    return (uint8_t)(column >> page * LCD_PAGE_ROWS);
}

/* How many of a column's bytes have an undefined dot among these rows. */
int lcd_page_ram_undefined_bytes(const lcd_page_ram *ram, int column, uint64_t rows);

/* ---- The glass in front of it. `x` and `page` count from the first dot that the chips scan. ----
 */

/* Gives the module its RAM's layout and size: every byte that lies behind the glass. */
void lcd_lay_out_pages(lcd_module *module);
/* Tells the host of a data write, if it lies behind the glass. */
void lcd_page_written(const lcd_chip *chip, int page, int x, uint8_t byte);
/* The other way: where an address of lcd_ram_byte lies. */
void lcd_locate_page_byte(const lcd_module *module, size_t address, int *page, int *x);
/* A bit for each scanned row that is on the glass. */
uint64_t lcd_glass_rows(const lcd_module *module);

#endif
