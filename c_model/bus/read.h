/* The module's side of a parallel read.
 *
 *     strobe  ____/^^^^^^^^^^^^^^^^^^^^^^^^\___________
 *     DB      ----< complement >< the byte       >-----
 *                 |<- access ->|           |hold>|
 *
 * A chip whose turn-off outlasts its hold drives the complement again in between.
 */
#ifndef LCD_BUS_READ_H
#define LCD_BUS_READ_H

#include "checker.h"

typedef struct {
    unsigned chips; /* being read now */
    bool rs;
    bool is_contended;
    lcd_change began;
    lcd_ps valid_at, held_until, release_at;
    lcd_pins held;   /* from the end of the strobe until held_until */
    lcd_pins fading; /* from then until release_at */
    /* In a recording: */
    uint8_t data_pins;
    uint8_t live; /* bits that may rightly move after the access time */
    lcd_change settled;
} lcd_read;

/* Starts, or starts again, to drive the answer of these chips. */
void lcd_read_begin(lcd_checker *checker, lcd_read *read, unsigned chips, bool rs,
                    uint32_t strobes);
/* Freezes the answer for the hold time. Call it before the chips act on the strobe. */
void lcd_read_end(const lcd_checker *checker, lcd_read *read);
/* Sets checker->drive and checker->next_change, and looks for contention. */
void lcd_read_follow(lcd_checker *checker, lcd_read *read, const lcd_pins *master,
                     uint32_t changed);
lcd_pins lcd_read_drive(const lcd_checker *checker, const lcd_read *read, lcd_ps when,
                        lcd_ps *next_change);

/* Judges a read whose strobe ends now, given the pins just before. */
void lcd_read_judge(lcd_checker *checker, lcd_read *read, const lcd_pins *master);
/* The byte that one chip gave in that read: in a recording, the recorded one. */
uint8_t lcd_read_byte(const lcd_chip *chip, const lcd_read *read, const lcd_pins *master);

#endif
