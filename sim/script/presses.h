/* Ways in which a person might work a board's switches and buttons, as --set flags, and type on
 * its serial lines. */
#ifndef SCRIPT_PRESSES_H
#define SCRIPT_PRESSES_H

#include "engine/harness.h"
#include "job/job.h"

enum { MAX_BUTTONS = 24 };

/* Those of one port are together, in the order of their offsets. A set of them is a mask. */
struct buttons {
    net_bits bits;
    uint32_t likely_high; /* at rest */
    uint32_t surely_high; /* some of those; no pattern has them rest low */
    uint32_t letter;    /* those that are high if each port that may take a character has an 'A' */
    bool has_data_port; /* one of those ports is no row of switches, or there are text_ports */
    uint32_t named;     /* as buttons */
    uint32_t resets;    /* which seem to reset some part of the design while they are pressed */
    uint32_t pulled_up; /* some of those again, which are high without a pattern */
    /* These are no buttons, and not among `bits`. Each is NULL if the design has none. */
    const struct net *keyboard_clock, *keyboard_data;
    LIST(const struct net *) text_ports; /* wide enough for a row of characters */
    const struct net *uart;              /* this one may be among `bits` too */
};

struct press_pattern {
    const char *text; /* "key held high from 50 ms" */
    strings flags;
    LIST(struct set_request) sets; /* the same, in order of time */
    const struct step *typing;     /* or NULL; no flag says it, so `text` does */
    char typed;                    /* what then shows if the rate is right; or 0 */
    bool is_crude; /* it holds every input, which is worth it only if no single one will do */
    /* it is worth trying even if the one before it worked, but was crude or showed garbled text */
    bool may_improve;
    lcd_ps last_move;
};

typedef LIST(struct press_pattern) press_patterns;

/* Whether there is anything to move. */
bool has_any(const struct buttons *buttons);

/* Sets these neighbouring bits. Calls must come in order of time. */
void add_set(struct press_pattern *pattern, net_bits bits, uint32_t levels, lcd_ps at);

/* The likeliest first. Nothing moves between power-on and `start`, a whole number of milliseconds.
 */
press_patterns press_patterns_for(const struct buttons *buttons, lcd_ps start);

#endif
