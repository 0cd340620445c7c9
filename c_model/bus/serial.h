/* The clocked serial bus: a clock, one data line and a select, and perhaps a register pin and a
 * status pin. A bit is taken as the clock rises, the most significant first. The module's interface
 * says how many make a word, and the register pin is taken with the last of them. A chip may
 * answer a command: see serial_read.h. */
#ifndef LCD_BUS_SERIAL_H
#define LCD_BUS_SERIAL_H

/* What it measures. */
enum {
    SERIAL_CYCLE,
    SERIAL_HIGH,
    SERIAL_LOW,
    SERIAL_DATA_SETUP,
    SERIAL_DATA_HOLD,
    SERIAL_REGISTER_SETUP, /* before a word's last rise */
    SERIAL_REGISTER_HOLD,
    SERIAL_SELECT_SETUP, /* before the first rise */
    SERIAL_SELECT_HOLD,  /* after a word's last rise */
    SERIAL_RESET,
    SERIAL_SELECT_REST,     /* the select is idle */
    SERIAL_CLOCK_TO_SELECT, /* from any rise of the clock until the chip is next selected */
    SERIAL_READ_CYCLE       /* takes the place of all the clock's and the data's limits in a read */
};

/* With this many `word_bits` and no register pin, the first bit stands in for that pin, and the
 * chip gets the other eight. */
enum { SERIAL_NINE_BITS = 9 };

/* With this many, the chip gets each bit as a word, and finds its own frames among them. */
enum { SERIAL_BIT_BY_BIT = 1 };

extern const struct lcd_decoder_type lcd_serial_decoder;

#endif
