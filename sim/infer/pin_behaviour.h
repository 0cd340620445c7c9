/* Finds which of a design's outputs is which pin, from a record of what they did.
 *
 * A wrong guess that passes is a false PASS. So a wiring is never preferred for breaking fewer
 * rules, and beside the likeliest one comes every other that the record supports as well. */
#ifndef INFER_PIN_BEHAVIOUR_H
#define INFER_PIN_BEHAVIOUR_H

#include "infer/output_record.h"

struct behaviour {
    /* The likeliest, and then its rivals. Each gave the module's model traffic that made sense.
     * Empty if no wiring did. */
    output_wirings wirings;
    /* Why the first must not be used without the user's word, as a clause; or NULL. */
    const char *doubt;
    bool is_scattered;       /* its data lines are not neighbours */
    lcd_pin_set still_lines; /* scattered ones that never moved, so other outputs would fit too */
};

/* Keeps the pins that each of `starts` has, and looks for the rest. */
struct behaviour pins_by_behaviour(const lcd_config *config, const struct output_record *record,
                                   output_wirings starts);

#endif
