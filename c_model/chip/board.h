/* A board is the electrical side of a module: its chips, its pins on each bus, and its limits. A
 * built-in module is a board and a glass, and a user's module takes the board of the one that it
 * is like. Every list here ends with an entry that is all zero. */
#ifndef LCD_CHIP_BOARD_H
#define LCD_CHIP_BOARD_H

#include "lcdcosim/model.h"

enum { LCD_MAX_COLUMNS = 4, LCD_MAX_BUSES = 4, LCD_MAX_PORTS = 24 };

/* A datasheet's row, with a column for each module or supply. */
typedef struct {
    const char *symbol; /* "tAS". Its rule is "timing.tAS". */
    int interval;       /* from the enum in the bus's header */
    int32_t limit_ns[LCD_MAX_COLUMNS];
    const char *meaning;
    bool is_guess[LCD_MAX_COLUMNS]; /* the limit is inferred, so breaking it is only a warning */
    /* Unless it is 0: a second limit, in picoseconds. Between the two is only a warning. */
    lcd_ps looser[LCD_MAX_COLUMNS];
} lcd_timing_row;

/* The column of the timing table that holds over a range of supplies. */
typedef struct {
    int min_mv, max_mv;
    int column;
    const char *source;
} lcd_supply;

/* An lcd_option that a chip or an adapter takes. */
typedef struct {
    const char *name;
    /* Stores the value in the chip's or the adapter's state, before its power_on. If the value is
     * wrong, writes the error's message and fix, and returns false. */
    bool (*take)(void *state, const char *value, lcd_error *error);
} lcd_option_type;

/* The board on one bus. */
typedef struct {
    const char *bus; /* its name, for --bus */
    const struct lcd_decoder_type *decoder;
    /* Leave out each port's `first`, `pins` and `family_size`, and any list of names that is empty:
     * lcd_wire_module fills them in. */
    const lcd_port *const *ports;
    const lcd_timing_row *timing;
    int word_bits; /* on a serial bus; 8 if it is left out */
    /* If there is one, the master sees its ports, and the decoder and ports above lie behind it. */
    const struct lcd_adapter_type *adapter;
    const char *dropin; /* the name of one of the chip's drop-in modules */
    const char *pmod;   /* as in lcd_bus */
} lcd_interface;

typedef struct lcd_board {
    const struct lcd_chip_type *chip;
    int chip_count;
    size_t memory_size;         /* bytes of RAM that each chip has, shown or not */
    const void *variant;        /* of a type that the chip declares */
    const lcd_supply *supplies; /* the default first */
    const lcd_wait *waits;      /* may be NULL */
    /* Indexed by a supply's column of the timing table. Where it is not NULL, that supply has these
     * waits in place of `waits`, with the same names. */
    const lcd_wait *column_waits[LCD_MAX_COLUMNS];
    lcd_interface interfaces[LCD_MAX_BUSES + 1]; /* the default first */
    const char *twin;   /* the built-in module that differs only in its selects' polarity */
    bool resets_itself; /* at power-on, so its reset pin need never be pulsed */
} lcd_board;

#endif
