/* The parallel bus: 6800 style with an enable and a direction pin, or 8080 style with a strobe for
 * each direction. It has one data port of up to 32 lines, and may have a register pin.
 *
 * A module of several chips gives each an enable or a select. The selects must be neighbours in the
 * list of ports, in the order of their chips. */
#ifndef LCD_BUS_PARALLEL_H
#define LCD_BUS_PARALLEL_H

/* What it measures. The address is the register pin, the direction pin and the selects. */
enum {
    PARALLEL_CYCLE,  /* from the start of a strobe to the start of the next */
    PARALLEL_STROBE, /* the length of a strobe */
    PARALLEL_REST,   /* from the end of a strobe to the start of the next */
    PARALLEL_ADDRESS_SETUP,
    PARALLEL_ADDRESS_HOLD,
    PARALLEL_DATA_SETUP,
    PARALLEL_DATA_HOLD,
    PARALLEL_READ_ACCESS,
    PARALLEL_READ_HOLD,
    PARALLEL_RESET,
    /* With these two in its table, a module's select is no part of the address. */
    PARALLEL_SELECT_SETUP, /* before the strobe ends */
    PARALLEL_SELECT_HOLD,
    /* With these in its table, the first three are for WR alone, and these for RD. Each three are
     * in the order of the first three. */
    PARALLEL_READ_CYCLE,
    PARALLEL_READ_STROBE,
    PARALLEL_READ_REST,
    /* For a read whose lcd_reply is slow. */
    PARALLEL_SLOW_READ_CYCLE,
    PARALLEL_SLOW_READ_STROBE,
    PARALLEL_SLOW_READ_REST,
    PARALLEL_SLOW_READ_ACCESS
};

extern const struct lcd_decoder_type lcd_parallel_decoder;

#endif
