/* The state of the parallel decoder, shared by its three parts: parallel.c follows the strobes,
 * parallel_read.c plays the module's side of a read, and parallel_report.c writes messages. */
#ifndef LCD_BUS_PARALLEL_STATE_H
#define LCD_BUS_PARALLEL_STATE_H

#include "bus/controls.h"
#include "bus/parallel.h"
#include "core/checker.h"

/* The last strobe that a set of chips saw. */
typedef struct {
    lcd_change start, end;
    lcd_ps cycle_extra;
} strobe_history;

/* One strobe pin. */
typedef struct {
    lcd_pin_set pin;
    unsigned chips; /* that it reaches, where there are no selects */
    strobe_history *history;
    lcd_ps start; /* LCD_NO_EDGE if it has been active since power-on */
    bool counts;  /* a chip was selected at some time in this strobe */
} strobe_line;

/* A hold time that runs until one of `pins` next changes. */
typedef struct {
    lcd_timing_check *check;
    lcd_change from;
    lcd_pin_set pins;
} hold_timer;

/* The module's side of a read.
 *
 *     strobe  ____/^^^^^^^^^^^^^^^^^^^^^^^^\___________
 *     data    ----< complement >< the word       >-----
 *                 |<- access ->|           |hold>|
 *
 * A chip whose turn-off outlasts its hold drives the complement again in between. */
typedef struct {
    unsigned chips; /* being read now */
    bool rs;
    bool is_contended, is_slow;
    lcd_change began;
    lcd_ps valid_at, held_until, release_at;
    lcd_pins held;   /* from the end of the strobe until held_until */
    lcd_pins fading; /* from then until release_at */
    /* In a recording: */
    lcd_pin_set data_pins;
    lcd_pin_set live; /* pins that may rightly move after the access time */
    lcd_change settled;
} read_cycle;

/* The pins by their roles. */
typedef struct {
    lcd_pin_set strobes, write_strobe, read_strobe;
    lcd_pin_set rs, direction, selects;
    lcd_pin_set address;      /* those three together, less a select with limits of its own */
    lcd_pin_set timed_select; /* that select */
    lcd_pin_set timed_read;   /* RD, if it has limits of its own */
    lcd_pin_set data;
    lcd_pin_set low_data;  /* the lines that a narrow bus leaves out */
    lcd_pin_set high_data; /* the others */
    int first_data, first_select;
} parallel_pins;

typedef struct {
    lcd_decoder decoder;
    parallel_pins role;
    lcd_controls controls;
    strobe_line lines[LCD_MAX_CHIPS];
    strobe_history histories[LCD_MAX_CHIPS];
    strobe_history read_history; /* of RD, if it has limits of its own */
    int line_count;

    bool has_stepped, has_strobed;
    bool has_both_strobes; /* WR and RD are active now, and a chip is selected */
    bool read_is_void;     /* WR has overlapped this pulse of RD */
    lcd_pins pins;
    lcd_pin_set active;      /* a strobe or reset that is X or Z stays as it was */
    lcd_pin_set never_known; /* X or Z since power-on */
    lcd_change select_change, address_change, data_change, high_data_change;
    lcd_change forgiven; /* a change inside the very first strobe, reported as init.floating */
    hold_timer select_hold, address_hold, data_hold;
    read_cycle read;

    uint64_t pulses, selected_pulses, data_changes, address_changes;
} parallel_bus;

/* From a word's bits to the data pins that carry them, and back. */
static inline lcd_pin_set parallel_pins_of(const parallel_bus *bus, uint32_t bits)
{
    return (lcd_pin_set)bits << bus->role.first_data;
}

static inline uint32_t parallel_bits_of(const parallel_bus *bus, lcd_pin_set pins)
{
    return (uint32_t)((pins & bus->role.data) >> bus->role.first_data);
}

static inline bool is_behind_adapter(const parallel_bus *bus)
{
    return bus->decoder.checker->decoder != &bus->decoder;
}

/* Starts, or starts again, to drive the answer of these chips. */
void lcd_parallel_begin_read(parallel_bus *bus, unsigned chips, bool rs, lcd_pin_set strobes);
/* Freezes the answer for the hold time. Call it before the chips act on the strobe. */
void lcd_parallel_end_read(parallel_bus *bus);
/* Sets the decoder's `drive` and `next_change`, and looks for contention. */
void lcd_parallel_follow_read(parallel_bus *bus, lcd_pin_set changed);
lcd_pins lcd_parallel_read_drive(const parallel_bus *bus, lcd_ps when, lcd_ps *next_change);
/* Judges a read whose strobe ends now, by the pins just before. */
void lcd_parallel_judge_read(parallel_bus *bus);
/* The word that one chip gave in that read: in a recording, the recorded one. */
uint32_t lcd_parallel_word_read(const parallel_bus *bus, int chip);

void lcd_parallel_report_floating(const parallel_bus *bus, const strobe_line *line);
void lcd_parallel_report_both_strobes(const parallel_bus *bus);
void lcd_parallel_explain_silence(const lcd_decoder *decoder, lcd_finding *finding);

#endif
