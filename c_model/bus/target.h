/* The events that a bus decoder makes of the pins, and the target that takes them. A target is the
 * module's chips, or an adapter that stands in front of them. */
#ifndef LCD_BUS_TARGET_H
#define LCD_BUS_TARGET_H

#include "lcdcosim/model.h"

/* One strobe of a parallel bus, or one word of a serial or I2C bus. */
typedef struct {
    lcd_ps start, end;
    uint32_t value;    /* written, or read as the strobe ended */
    uint32_t floating; /* data lines that reach nothing */
    uint32_t unknown;  /* bits of a write that are X, or float with no pull-up; 0 in `value` */
    uint8_t bits;
    bool rs; /* the level of the register pin; false if there is none */
    bool is_read;
    bool is_stray; /* the strobe had been active since power-on */
} lcd_word;

/* What a chip drives in a read. Bit 0 is the lowest data line. */
typedef struct {
    uint32_t value, driven;
    uint32_t live;   /* bits that a real chip may change within the strobe */
    uint32_t unsure; /* bits on which a real chip may differ from the model */
    lcd_ps changes_at;
    bool is_slow; /* on a parallel bus, the PARALLEL_SLOW_READ limits hold for it */
} lcd_reply;

/* One visible line of a video bus. */
typedef struct {
    lcd_ps start, end;
    int row, length;         /* both within the glass */
    const uint32_t *colours; /* 0xRRGGBB, from the left */
} lcd_line;

/* The `chips` of a bus that has only one. */
enum { LCD_ONLY_CHIP = 1 };

typedef struct lcd_target lcd_target;

/* The first member of whatever implements it. `chip` counts the module's chips from 0, and `chips`
 * has a bit for each. A target needs only the functions for its bus and its ports. */
struct lcd_target {
    const char *name; /* for messages: "module" */

    /* Every bus. `words` is indexed by chip, since chips that are read together may differ. */
    void (*take_words)(lcd_target *target, unsigned chips, const lcd_word words[]);
    lcd_reply (*reply)(const lcd_target *target, int chip, bool rs, lcd_ps when);
    /* The bits that may be X or Z in a write that it is about to take. */
    uint32_t (*ignored_bits)(const lcd_target *target, int chip, const lcd_word *word);
    void (*reset)(lcd_target *target, bool is_held);
    /* At the first step, and whenever a reset, power or mode pin moves. May be NULL. */
    void (*controls_moved)(lcd_target *target, const lcd_pins *pins);
    /* Adds what the target knows to the decoder's message for run.no_transfers. May be NULL. */
    void (*explain_silence)(const lcd_target *target, lcd_finding *finding);

    /* Serial and I2C: a select pin moves, or a transaction with this target starts or stops. */
    void (*select)(lcd_target *target, bool is_selected);
    /* Serial: in a recording, the status pin moves. */
    void (*status_moved)(lcd_target *target, bool is_busy);
    /* Serial: the length of the word that it shifts out next, whose bits `reply` gives; or 0 if it
     * listens. Asked after each command, and each word that was read. May be NULL. */
    int (*bits_to_read)(const lcd_target *target);
    /* Serial, with SERIAL_BIT_BY_BIT: whether the next bit would end one of its bytes. */
    bool (*ends_byte)(const lcd_target *target);
    /* I2C: whether it acknowledges this seven-bit address. */
    bool (*answers)(lcd_target *target, int address, bool is_read);
    /* I2C: it ignores a pulse that is shorter than this. Only for a target with no other pins. */
    lcd_ps spike_width;

    /* Video: lines come in order from row 0, and may be followed by a call to show the first `rows`
     * of them as a frame. That returns whether the picture changed. */
    void (*take_line)(lcd_target *target, const lcd_line *line);
    bool (*show_frame)(lcd_target *target, int rows);

    /* Parallel: the data lines that a chip uses in its present mode. */
    uint32_t (*data_lines)(const lcd_target *target, int chip);
    /* How much longer than the table's limit this access needs its cycle to be. Between two
     * accesses, the smaller of their two values applies. May be NULL. */
    lcd_ps (*cycle_extra)(const lcd_target *target, const lcd_word *word);
    uint32_t pulled_up; /* data lines that read as 1 when they float */
    lcd_ps turn_off;    /* after a read it may drive the bus this long, if that outlasts its hold */
};

#endif
