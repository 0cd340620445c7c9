/* display.flicker: the same content is erased and drawn again, over and over.
 *
 * A cell is a character, a byte of dots, or a chip's switch that turns its display on. A pass is a
 * run of erasures, and the drawing that follows it. A cell is restored if a pass erases it and then
 * gives it the same content again. In an animation, a pass erases some cells and draws others, so
 * it restores few. chip/host.h has the calls with which a chip reports its cells. */
#ifndef LCD_CORE_FLICKER_H
#define LCD_CORE_FLICKER_H

#include "chip/host.h"

typedef struct {
    lcd_ps drawn_at, erased_at;
    uint32_t erased_in; /* the number of that pass */
    uint16_t content;   /* the last that was not blank */
    uint8_t repeats;    /* how many times in a row it has been restored too fast for the eye */
    bool is_shown;
} lcd_cell;

typedef struct {
    uint32_t number;
    bool has_drawn, has_emptied_glass;
    lcd_ps drawn_at;  /* its last cell */
    unsigned changed; /* cells that got new content */
    /* Of the cells that were restored: */
    unsigned restored, most_repeats, erasers;
    double total_shown, total_period;
    lcd_ps least_shown;
} lcd_pass;

typedef struct {
    lcd_cell *cells; /* one for each byte of each chip's memory */
    lcd_cell switches[LCD_MAX_CHIPS];
    unsigned filled; /* the cells that are not blank */
    lcd_pass pass;
    lcd_redraw suspect; /* the last redraw that may be flicker */
    lcd_ps suspect_until;
    lcd_ps switch_period; /* of the last flicker that a display's switch had a part in; or 0 */
    int least_percent;    /* that has been reported */
} lcd_flicker;

/* Follows the chip's `is_lit`. Call it at power-on, and whenever that may have changed. */
void lcd_follow_switch(const lcd_chip *chip);

/* For the end of the run. */
void lcd_judge_last_pass(lcd_checker *checker);
/* After the chip has judged its final state. A run that is cut off while the display flickers may
 * catch it switched off, and display.off then follows from display.flicker. */
void lcd_blame_flicker(lcd_checker *checker);

#endif
