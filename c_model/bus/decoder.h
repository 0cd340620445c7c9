/* A bus decoder turns the master's pins into events for a target, and measures their timing. It
 * finds its pins by their roles, and knows no chip. */
#ifndef LCD_BUS_DECODER_H
#define LCD_BUS_DECODER_H

#include "bus/target.h"
#include "core/timing.h"

enum { LCD_MAX_INTERVALS = 20 };

typedef struct lcd_decoder lcd_decoder;

typedef struct lcd_decoder_type {
    lcd_bus_kind kind;
    size_t state_size;
    /* The intervals that it measures. They are indexed by the enum in the decoder's header, which
     * is also how a board's timing rows name them. */
    const lcd_interval *intervals;
    /* Its state is zero, but for the lcd_decoder at its start. */
    void (*power_on)(lcd_decoder *decoder);
    /* Takes the pins at the host's time, where a level is 0 unless it is known, and keeps `drive`
     * and `next_change` current. */
    void (*step)(lcd_decoder *decoder, const lcd_pins *pins);
    /* Does the work of lcd_take_steps. May be NULL. */
    bool (*take_steps)(lcd_decoder *decoder, lcd_step_run *run);
    /* Judges what it has held back, as the run ends. May be NULL. */
    void (*finish)(lcd_decoder *decoder);
    /* What the module will drive at a later time, if the master stays as it is. */
    lcd_pins (*drive_at)(const lcd_decoder *decoder, lcd_ps when);
    /* Writes the message for run.no_transfers: what the pins did instead. */
    void (*explain_silence)(const lcd_decoder *decoder, lcd_finding *finding);
} lcd_decoder_type;

/* The first member of each decoder's own state. */
struct lcd_decoder {
    const lcd_decoder_type *type;
    lcd_checker *checker;
    lcd_target *target;
    const lcd_port *ports;
    size_t port_count;
    int word_bits;
    lcd_pin_set absent; /* nothing is wired to these */
    lcd_pins drive;
    lcd_ps next_change;
    lcd_timing_check checks[LCD_MAX_INTERVALS]; /* one for each of the type's intervals */
};

/* Those of its pins that have one of these roles. */
lcd_pin_set lcd_decoder_pins(const lcd_decoder *decoder, unsigned roles);

/* Reports bus.unknown for the `bad` pins, which are X or Z. `consequence` is the middle of the
 * message, and says what the level did: "was latched". */
void lcd_report_unknown_levels(const lcd_decoder *decoder, const lcd_pins *pins, lcd_pin_set bad,
                               const char *consequence);

/* The pins that are 0 or 1. */
static inline lcd_pin_set lcd_known(const lcd_pins *pins)
{
    return pins->driven & ~pins->unknown;
}

/* The pins that went from one of 0, 1, X and Z to another. */
static inline lcd_pin_set lcd_differing(const lcd_pins *a, const lcd_pins *b)
{
    return (a->level ^ b->level) | (a->driven ^ b->driven) | (a->unknown ^ b->unknown);
}

#endif
