/* Which of a design's or a trace's signals is which of the module's pins. */
#ifndef INFER_WIRING_H
#define INFER_WIRING_H

#include "elab/net.h"
#include "infer/guess.h"
#include "job/job.h"

typedef enum { PIN_ABSENT, PIN_WIRED, PIN_TIED } pin_use;

struct pin_wire {
    pin_use use;
    const struct net *net; /* if wired */
    int offset;            /* of the bit, counted from the right of the range */
    bool inverted;         /* if wired */
    bool level;            /* if tied */
};

struct wiring {
    struct pin_wire pins[LCD_MAX_PINS];
};

/* Applies the job's --pin flags and guesses the other pins by name, adding to `guesses`. Refuses,
 * asking for a flag, where a pin that the module needs is missing or two nets fit it equally well.
 * `owner` names the design or the trace in messages. */
struct wiring wire_up(const struct job *job, nets available, const char *owner,
                      guess_list *guesses);

typedef LIST(struct wiring) wirings;

/* As far as the flags, and names that fit at least `least_fit` (see name_fit), go: pins may be
 * missing. There is a wiring for each way to choose among nets that fit equally well, or none at
 * all if there are more ways than MAX_NAMED_WIRINGS. */
enum { MAX_NAMED_WIRINGS = 16 };
wirings wirings_by_name(const struct job *job, nets available, const char *owner, int least_fit);

/* The pins that the job's --pin flags settle. */
lcd_pin_set pins_set_by_flags(const struct job *job, nets available, const char *owner);

/* Whether the port, or the top line of a bus, is wired or tied. */
bool has_port(const struct wiring *wiring, const lcd_port *port);
/* What a --pin flag would say of the port: "!J[9]", "db[7:4]" or "none". */
const char *port_wiring_text(const struct wiring *wiring, const lcd_port *port);
/* Whether `theirs` has each port that `ours` has, on the same bits. */
bool same_wiring(const lcd_config *config, const struct wiring *ours, const struct wiring *theirs);

/* "e=J[3]" for each, and the flags that say the same. */
strings pin_texts(assignments pins);
strings pin_flags(assignments pins);

/* Refuses what wire_up would refuse in the flags themselves. */
void check_pin_flags(const struct job *job, nets available, const char *owner);

/* Fills in the absent and tied pins and the pin names of `config`. */
void wiring_describe(const struct wiring *wiring, lcd_config *config);

#endif
