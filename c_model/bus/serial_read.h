/* The module's side of a read on the serial bus. A command can ask for an answer, which the chip
 * shifts out in the clocks that follow, a bit at each fall:
 *
 *     clock   __/^^\__/^^\__/^^\__/^^\__
 *     data    cmd 0 >< bit 7>< bit 6><
 *
 * The answer goes to the read pin, and to the data pin too if the master has let go of that. */
#ifndef LCD_BUS_SERIAL_READ_H
#define LCD_BUS_SERIAL_READ_H

#include "bus/decoder.h"

typedef struct {
    lcd_pin_set clock, data;
    lcd_pin_set output; /* the read pin, if it is wired */
    int length;         /* of the word that is being read; 0 outside a read */
    int taken;          /* how many of its bits the master has clocked in */
    lcd_reply reply;
    uint32_t seen; /* on the read pin, in a recording */
    lcd_ps start, rose;
    bool is_driving, level;
    bool is_contended;
} serial_read;

void lcd_serial_read_power_on(serial_read *read, const lcd_decoder *decoder);
/* Call it after each command. Starts a read if the chip has an answer. */
void lcd_serial_begin_read(serial_read *read, const lcd_decoder *decoder);
void lcd_serial_end_read(serial_read *read, lcd_decoder *decoder);
/* The clock's edges. A rise is for a read only while `length` is not 0. */
void lcd_serial_read_rise(serial_read *read, lcd_decoder *decoder, const lcd_pins *pins);
void lcd_serial_read_fall(serial_read *read, lcd_decoder *decoder);
/* Sets the decoder's `drive`. Call it at each step while `is_driving`. */
void lcd_serial_drive_read(const serial_read *read, lcd_decoder *decoder, const lcd_pins *pins);

#endif
