#include "project/boards.h"

#include <string.h>

#include "base/text.h"
#include "project/constraints.h"

/* This is several times the pins of the largest of these boards. Locations past it are dropped,
 * which loses only clues to the board. */
enum { MAX_LOCATIONS = 4000 };

/* clang-format off */
static const struct board boards[] = {
    /* name, device, owns it, E, RS, R/W,
       data, buttons, oscillators */
    {"DE2", "ep2c35f672", true, "k3", "k1", "k4",
     "j1 j2 h1 h2 j4 j3 h4 h3", "g26 n23 p23 w26", {{"n2", 50}, {"d13", 27}}},
    {"DE2-70", "ep2c70f896", true, "e2", "f2", "f3",
     "e1 e3 d2 d3 c1 c2 c3 b2", "t29 t28 u30 u29", {{"ad15", 50}, {"", 0}}},
    {"DE2-115", "ep4ce115f29", true, "l4", "m2", "m1",
     "l3 l1 l2 k7 k1 k2 m3 m5", "m23 m21 n21 r24", {{"y2 ag14 ag15", 50}, {"", 0}}},
    {"Spartan-3E Starter Kit", "xc3s500e", false, "m18", "l18", "l17",
     "r15 r16 p17 m15", "", {{"c9", 50}, {"", 0}}},
    {"Spartan-3A Starter Kit", "xc3s700a", false, "ab4", "y14", "w13",
     "y13 ab18 ab17 ab12 aa12 y16 ab16 y15", "", {{"e12", 50}, {"", 0}}},
    {"ML505", "xc5v", false, "ac9", "j17", "ac10",
     "t9 g7 g6 t11", "", {{"ah15", 100}, {"", 0}}},
};
/* clang-format on */

static const char *pins_of(const struct board *board)
{
    return format("%s %s %s %s %s %s %s", board->enable, board->register_select, board->direction,
                  board->data, board->buttons, board->oscillators[0].pins,
                  board->oscillators[1].pins);
}

void add_pin_location(struct constraints *constraints, const char *port, const char *pin,
                      const char *location)
{
    const char *plain = lower_case(pin);

    if (constraints->locations.count < MAX_LOCATIONS)
        PUSH(constraints->locations,
             (struct assignment){plain_port(port),
                                 starts_with(plain, "pin_") ? strchr(plain, '_') + 1 : plain,
                                 location});
}

static bool uses_one_of(const struct constraints *constraints, const char *pins)
{
    EACH (located, constraints->locations)
        if (is_one_of(located->value, pins))
            return true;
    return false;
}

/* The device alone does not identify such a board. Another board with the same device may have
 * connectors on the display's pins, but its oscillator is elsewhere. */
static bool uses_display_and_oscillator(const struct constraints *constraints,
                                        const struct board *board)
{
    const strings data = split(board->data, ' ');

    return uses_one_of(constraints, board->enable) &&
           uses_one_of(constraints, board->register_select) &&
           uses_one_of(constraints, data.at[data.count - 1]) &&
           uses_one_of(constraints, board->oscillators[0].pins);
}

const struct board *board_of(const struct constraints *constraints)
{
    const char *device = lower_case(constraints->device ? constraints->device : "");

    for (const struct board *board = boards; board < boards + COUNT_OF(boards); board++) {
        const bool has_device = starts_with(device, board->device);

        if (has_device && board->owns_device
                ? uses_one_of(constraints, pins_of(board))
                : (has_device || !*device) && uses_display_and_oscillator(constraints, board))
            return board;
    }
    return NULL;
}

const struct assignment *location_among(const struct constraints *constraints, const char *name,
                                        const char *pins)
{
    EACH (located, constraints->locations)
        if (same_ignoring_case(located->name, name) && (!pins || is_one_of(located->value, pins)))
            return located;
    return NULL;
}
