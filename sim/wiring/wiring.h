/* Which of a design's or a trace's signals is which of the module's pins. */
#ifndef WIRING_WIRING_H
#define WIRING_WIRING_H

#include "job/job.h"

typedef enum { NET_INPUT, NET_OUTPUT, NET_INOUT, NET_INNER } net_direction;

/* A port of a design, or a signal in a trace. */
typedef struct {
    const char *name;  /* without its scope or range */
    const char *scope; /* "tb.dut"; "" for a port */
    int left, right;   /* its range as declared; 0 and 0 for one bit */
    net_direction direction;
    size_t identity; /* the same for all the names of one net */
} net;

typedef LIST(net) nets;

int net_width(const net *of);

typedef enum { PIN_ABSENT, PIN_WIRED, PIN_TIED } pin_use;

typedef struct {
    pin_use use;
    const net *to; /* if wired */
    int offset;    /* of the bit, counted from the right of the range */
    bool inverted; /* if wired */
    bool level;    /* if tied */
} pin_wire;

typedef struct {
    pin_wire pins[LCD_PIN_COUNT];
} wiring;

/* Something that the tool worked out, and the flag that would say the same. */
typedef struct {
    const char *what; /* "top", "clock", "reset", "pins", "engine" */
    const char *text; /* "rst_n, active low" */
    strings flags;    /* {"--reset", "rst_n:low"} */
} guess;

typedef LIST(guess) guesses;

/* Applies the job's --pin flags and guesses the other pins by name, adding to `guessed`. Refuses,
 * asking for a flag, where a pin that the module needs is missing or two nets fit it equally well.
 * `owner` names the design or the trace in messages. */
wiring wire_up(const job *asked, nets available, const char *owner, guesses *guessed);

/* Refuses what wire_up would refuse in the flags themselves. */
void check_pin_flags(const job *asked, nets available, const char *owner);

/* Fills in the absent and tied pins and the pin names of `config`. */
void wiring_describe(const wiring *wires, lcd_config *config);

#endif
