/* What a run has exercised. */
#ifndef LCD_COVERAGE_H
#define LCD_COVERAGE_H

#include "chip/chip.h"

enum { LCD_MAX_INSTRUCTIONS = 48 };

typedef enum {
    COVER_STATUS_READ,
    COVER_DATA_READ,
    COVER_SEEN_BUSY,
    COVER_SEEN_READY,
    COVER_WRAP,
    COVER_GLYPH_WRAP,
    COVER_COUNT
} lcd_event;

/* A bin with no name is one that the chip does not have. */
typedef struct {
    lcd_bin bins[COVER_COUNT + LCD_MAX_INSTRUCTIONS]; /* the events, then the table's rows */
    uint8_t *written;                                 /* a bit for each address of lcd_ram_byte */
} lcd_coverage;

void lcd_name_bins(lcd_checker *checker);
void lcd_cover(lcd_checker *checker, lcd_event event);
/* The chip has taken an instruction from its table. */
void lcd_cover_instruction(lcd_checker *checker, const lcd_instruction *row);
void lcd_cover_ram(lcd_checker *checker, size_t address);

#endif
