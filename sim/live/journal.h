/* What was pressed, set, typed and pinned on the live board, with the simulated time of each. A
 * replay after a rebuild and a saved test are both made from it.
 *
 * The board makes each entry as it takes effect, and sends it as JSON; none may be lost. The server
 * keeps them in a journal, which it empties for each new board. A board that replays entries sends
 * them again, and pins its own screens at the old pins' times, under the old names.
 *
 * A saved test moves the inputs at exactly these times, so the board must do as a script would:
 * move them when the driver is due at `at`, and before any step of the job that is due then. Times
 * never go back. Those on a whole millisecond make the most readable test. */
#ifndef LIVE_JOURNAL_H
#define LIVE_JOURNAL_H

#include <jansson.h>

#include "base/files.h"
#include "script/serial.h"

typedef enum {
    /* `port` got a `value` that it did not have. A press is two of these, at different times. */
    ENTRY_MOVE,
    /* `bytes` began on the line `port`, one straight after another, as the `uart` step sends them.
     * Nothing else moves that line for uart_length(). */
    ENTRY_TYPED,
    /* The glass as it was once the checker had taken the instant `at`: see live/pinned_screen.h. */
    ENTRY_PIN,
    /* The reset and the job's own steps are over, so a further step could begin at `at`. Every
     * board makes this one once, as soon as it is so. Until then, no screen can be pinned. */
    ENTRY_STEPS_END
} entry_kind;

struct journal_entry {
    entry_kind kind;
    lcd_ps at;

    const char *port;  /* as --set takes it: "key" or "sw[3]" */
    const char *value; /* as --set takes it; for one bit, "0" or "1" */
    int64_t baud;
    serial_bytes bytes;

    const char *name;      /* of a pin, as the user typed it; "" if it has none */
    strings keys;          /* of its `expect` step, each in YAML: "cursor: false" */
    struct buffer picture; /* a PNG, if those keys do not say it all */
};

/* The caller owns the reference. */
json_t *journal_entry_json(const struct journal_entry *entry);
/* What it points to is in the pool. */
struct journal_entry journal_entry_of(const json_t *json);

/* Each typed byte counts as a move. */
enum { JOURNAL_MAX_MOVES = 10000, JOURNAL_MAX_PINS = 100 };
#define JOURNAL_MAX_PICTURE_BYTES (32 * MIB)

/* Zeroed, it is empty. It keeps nothing in the pool. */
struct journal {
    json_t *entries; /* an array, in order of time; or NULL */
    size_t move_count, pin_count, picture_bytes;
    bool has_steps_end;
    /* A move was left out. So is all that follows, since it could not be played again. */
    bool is_full;
};

/* Takes a reference of its own. Returns NULL; or, if it leaves the entry out, a sentence that tells
 * the user why. */
const char *journal_add(struct journal *journal, json_t *entry);
/* Why a pin would be left out now; or NULL. */
const char *journal_pin_refusal(const struct journal *journal);
/* Pins are numbered from 0. False if there is no such pin. */
bool journal_unpin(struct journal *journal, size_t pin);
/* [{"name": TEXT, "at_ns": N}], for the page. The caller owns the reference. */
json_t *journal_pins(const struct journal *journal);
/* An array of the entries for a new board to play: the moves, what was typed, and the pins without
 * their screens. The caller owns the reference. */
json_t *journal_replay(const struct journal *journal);
void journal_clear(struct journal *journal);

#endif
