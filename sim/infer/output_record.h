/* A record of what a design's outputs did, and what a module's pins would have seen of it under
 * some wiring. An output is known by its index among the record's bits, and a set of outputs is a
 * mask of those. */
#ifndef INFER_OUTPUT_RECORD_H
#define INFER_OUTPUT_RECORD_H

#include "infer/wiring.h"

enum { MAX_OUTPUTS = 64, MAX_CHANGES = 16384 };

/* The lowest output in the set from `first` on; MAX_OUTPUTS if there is none. */
static inline int next_output(uint64_t outputs, int first)
{
    return first < MAX_OUTPUTS && outputs >> first ? first + __builtin_ctzll(outputs >> first)
                                                   : MAX_OUTPUTS;
}

/* Declares `output`, and runs the statement for each one in the set. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `output` is a name being declared. */
#define EACH_OUTPUT(output, outputs)                                 \
    for (int output = next_output(outputs, 0); output < MAX_OUTPUTS; \
         output = next_output(outputs, output + 1))
/* NOLINTEND(bugprone-macro-parentheses) */

struct output_change {
    lcd_ps now;
    uint64_t levels, floating;
};

struct output_record {
    net_bits bits; /* neighbours on a connector are neighbours here */
    /* Where the source assigns each output, as "file:line"; "" if that is not known. */
    const char *assigned_at[MAX_OUTPUTS];
    struct output_change changes[MAX_CHANGES];
    size_t count;
};

struct output_wiring {
    /* What flags and names say. The pins in `wired` go by `output_of` instead. */
    const struct wiring *named;
    int output_of[LCD_MAX_PINS];
    lcd_pin_set wired, inverted;
};

typedef LIST(struct output_wiring) output_wirings;

/* `named` must outlive the result. */
struct output_wiring output_wiring_of(const struct output_record *record,
                                      const struct wiring *named);
struct wiring wiring_of(const struct output_record *record, const struct output_wiring *wiring);

struct output_wiring with_pin(struct output_wiring wiring, int pin, int output);
/* Whether every one of those pins that `a` has is on the same output in `b`. */
bool agree_on(const struct output_wiring *a, const struct output_wiring *b, lcd_pin_set pins);
/* The outputs that are wired to those pins. */
uint64_t outputs_on(const struct output_wiring *wiring, lcd_pin_set pins);
/* The record's outputs that are wired to no pin. */
uint64_t spare_outputs(const struct output_record *record, const struct output_wiring *wiring);
/* The pins that are neither wired nor tied. */
lcd_pin_set unwired_pins(const struct output_wiring *wiring, lcd_pin_set pins);

/* The master is taken to let go of an open-drain line that is high, and of the data bus in a read.
 */
struct pin_mapping {
    const struct output_wiring *wiring;
    lcd_config
        config; /* a pin that is still missing is tied to the level that lets writes through */
    lcd_pin_set direction, data, open_drain;
};

struct pin_mapping pin_mapping_of(const lcd_config *config, const struct output_wiring *wiring);
lcd_pins mapped_pins(const struct pin_mapping *mapping, uint64_t levels);

#endif
