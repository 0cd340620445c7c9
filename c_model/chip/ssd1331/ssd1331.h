/* The SSD1331: 96 by 64 pixels of 16 bits behind a colour OLED, on a 4-wire serial bus. Any data
 * byte is part of a pixel, and the chip can draw lines and boxes by itself.
 *
 *   ssd1331.c      takes bytes, and makes pixels of them
 *   commands.c     the table of commands, and those that set registers
 *   drawing.c      the commands that draw
 *   glass.c        the RAM, and the glass in front of it
 *   final_state.c  the rules that judge the end of a run
 *   modules.c      its boards and modules
 *   rules.c        its own rules
 *
 * Not drawn: contrast, the grey table, dim mode and scrolling. Drawing takes no time. */
#ifndef LCD_CHIP_SSD1331_H
#define LCD_CHIP_SSD1331_H

#include "chip/kit/oled.h"

enum { COLUMNS = 96, LINES = OLED_COMMONS };
enum { WAIT_PANEL }; /* the only wait, and only on a board that switches the panel's supply */

/* The parameter of 0xA0. */
enum {
    FORMAT_VERTICAL = 0x01,
    FORMAT_REMAPS = 0x02,
    FORMAT_EXCHANGES = 0x04,
    FORMAT_SWAPS_SIDES = 0x08,
    FORMAT_REVERSES = 0x10,
    FORMAT_ALTERNATES = 0x20,
    FORMAT_DEPTH = 0xC0,
    FORMAT_AT_RESET = 0x40,
    FORMAT_UPRIGHT = 0x72
};

/* The low bits of 0xA4 to 0xA7. */
typedef enum { SHOWS_RAM, ALL_LIT, ALL_DARK, INVERSE } ssd1331_mode;

/* All that a reset restores, besides what is in lcd_oled. */
typedef struct {
    lcd_oled_counter column, row;
    uint8_t format;
    ssd1331_mode mode;
    uint8_t pixel[3], pixel_bytes; /* one that is half sent */
    bool fills, complements, is_locked, has_external_supply;
} ssd1331_registers;

/* In the last two, a word for each segment has a bit for each line. */
typedef struct {
    uint16_t pixels[LINES][COLUMNS]; /* by segment: five bits of C, six of B and five of A */
    uint64_t defined[COLUMNS];       /* written; at power-on real RAM holds noise */
    uint64_t unknown[COLUMNS];       /* not yet shown by a mid-stream recording; 0 in `pixels` */
} ssd1331_ram;

typedef struct {
    lcd_oled oled;
    ssd1331_registers registers;
    ssd1331_ram ram;
    uint8_t coloured[LINES]; /* how many pixels of each line are behind the glass and not black */
} ssd1331;

/* A pixel of RAM, with what is known of it. */
typedef struct {
    uint16_t colour;
    bool is_undefined, is_unknown;
} ssd1331_pixel;

extern const lcd_chip_type lcd_ssd1331;
extern const lcd_instruction lcd_ssd1331_instructions[];
extern const lcd_rule_row lcd_ssd1331_rules[];
extern const lcd_description lcd_ssd1331_modules[];
extern const lcd_dropin lcd_ssd1331_dropins[];

static const lcd_oled_glass SSD1331_GLASS = {.alternates = true};

static inline const ssd1331 *lcd_ssd1331_of(const lcd_host *host)
{
    return (const ssd1331 *)host->chips[0];
}

/* From three bytes of six bits each: C, B and A. */
static inline uint16_t lcd_ssd1331_colour(const uint8_t levels[3])
{
    return (uint16_t)((levels[0] & 0x3E) << 10 | (levels[1] & 0x3F) << 5 | (levels[2] & 0x3E) >> 1);
}

/* The segment behind a column of the glass. It also gives the column in front of a segment. */
static inline int lcd_ssd1331_segment_at(const lcd_module *module, int x)
{
    return COLUMNS - 1 - module->offset_x - x;
}

/* Each returns the address that the chip makes of one of the command's parameters, and applies
 * cmd.range. */
int lcd_ssd1331_column(const ssd1331 *self, int parameter);
int lcd_ssd1331_row(const ssd1331 *self, int parameter);
/* Applies cmd.range, and returns whether `first` is no greater than `last`. */
bool lcd_ssd1331_is_in_order(const ssd1331 *self, int first, int last);

void lcd_ssd1331_draw_line(lcd_chip *chip, uint8_t code);
void lcd_ssd1331_draw_rectangle(lcd_chip *chip, uint8_t code);
void lcd_ssd1331_copy(lcd_chip *chip, uint8_t code);
void lcd_ssd1331_dim(lcd_chip *chip, uint8_t code);
void lcd_ssd1331_clear(lcd_chip *chip, uint8_t code);

/* These two go by the column and the row as the master counts them. */
ssd1331_pixel lcd_ssd1331_load(const ssd1331 *self, int column, int row);
void lcd_ssd1331_store(ssd1331 *self, int column, int row, ssd1331_pixel pixel);
void lcd_ssd1331_set_format(ssd1331 *self, uint8_t format);
/* Call it after a change to a register that shapes the picture. */
void lcd_ssd1331_redraw(ssd1331 *self);

bool lcd_ssd1331_fit_glass(lcd_module *module, const lcd_board *board,
                           const lcd_description *description, lcd_error *error);
bool lcd_ssd1331_is_lit(const lcd_chip *chip);
bool lcd_ssd1331_shows_anything(const lcd_chip *chip);
lcd_dot lcd_ssd1331_dot_at(const lcd_host *host, int x, int y);
uint32_t lcd_ssd1331_colour_at(const lcd_host *host, int x, int y);
lcd_dot_origin lcd_ssd1331_origin_of(const lcd_host *host, int x, int y);
uint8_t lcd_ssd1331_ram_byte(const lcd_host *host, size_t address);

void lcd_ssd1331_finish(lcd_host *host);
void lcd_ssd1331_explain_blank(const lcd_host *host, lcd_finding *finding);

#endif
