/* The inputs that a person may work: all that the design reads, but for its clocks and
 * the module's pins. A row of buttons or switches has a control for each bit. */
#ifndef LIVE_BOARD_CONTROLS_H
#define LIVE_BOARD_CONTROLS_H

#include "run/plan.h"

typedef enum {
    CONTROL_BUTTON,
    CONTROL_SWITCH,
    CONTROL_NUMBER,
    CONTROL_TEXT,
    CONTROL_UART
} control_kind;

struct control {
    const char *name; /* as --set takes it */
    control_kind kind;
    input_bits bits;
    bool is_reset;
    bool is_stepped; /* the reset at power-on, or the bench's own steps, move it too */
};

struct controls {
    LIST(struct control) all;
    strings left_out; /* ports that are too wide, or too many */
};

/* Adds their bits to the plan's harness, whose lists must be its own. A bit that would rest high on
 * a board gets a pull-up, and the plan a guess that says so. The job's `rest_levels` overrule that.
 */
struct controls add_controls(struct plan *plan);

/* NULL if there is none. */
const struct control *control_named(const struct controls *controls, const char *name);
const char *control_kind_name(control_kind kind);
/* What the driver has put on it, as --set takes it. */
const char *control_value(const struct control *control, const struct driver *driver);

#endif
