/* The KS0108's state: ks0108.c acts on transfers, and ks0108_glass.c draws the result. */
#ifndef LCD_CHIP_KS0108_STATE_H
#define LCD_CHIP_KS0108_STATE_H

#include "checker.h"
#include "chip/ks0108.h"

enum { PAGES = 8, COLUMNS = 64, LINES = 64 };

/* What a mid-stream recording has not shown yet. Unknown RAM holds zeros. */
typedef struct {
    uint64_t ram[PAGES]; /* a bit for each column */
    bool page, column;   /* while either is unknown, so is all RAM */
    bool is_on;          /* taken to be so */
} ks0108_unknown;

typedef struct {
    lcd_chip chip;
    uint8_t ram[PAGES][COLUMNS];
    uint64_t defined[PAGES]; /* a bit for each column */
    ks0108_unknown unknown;
    int inked_bytes;
    uint8_t page, column, start_line;
    bool is_on;
    bool page_is_set, column_is_set, has_wrapped;
    uint8_t output; /* what the last read fetched, and the next will return */
    bool output_is_fresh, output_is_defined;
    bool owes_second_read;
    bool has_data;
} ks0108;

/* Where the page and column point, as an address of lcd_ram_byte. */
size_t lcd_ks0108_frame_address(const ks0108 *self);

bool lcd_ks0108_shows_anything(const lcd_chip *chip);
lcd_dot lcd_ks0108_dot_at(const lcd_checker *checker, int x, int y);
uint8_t lcd_ks0108_ram_byte(const lcd_checker *checker, size_t address);
void lcd_ks0108_finish(lcd_checker *checker);
void lcd_ks0108_explain_blank(const lcd_checker *checker, lcd_finding *finding);

#endif
