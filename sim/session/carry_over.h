/* Moves traffic from one module's pins to another's, as if that one were plugged in instead. */
#ifndef SESSION_CARRY_OVER_H
#define SESSION_CARRY_OVER_H

#include <lcdcosim/model.h>

#include "base/pool.h"

struct pin_move {
    lcd_pin_set pins; /* of the first module */
    int from, to;     /* where the lowest is, and where it goes */
};

struct carry_over {
    lcd_config config; /* of the other module, with its wiring */
    LIST(struct pin_move) moves;
    lcd_pin_set used;       /* the first module's wired pins that have a place on the other */
    lcd_pin_set open_drain; /* of the other's */
    lcd_pin_set pulled_up;  /* those of the other's that come from an open-drain line */
};

/* False if the other module needs a pin that `from` has nothing for. */
bool plan_carry_over(const lcd_config *from, const lcd_module *module, const char *bus,
                     struct carry_over *carry_over);
lcd_pins carried_over(const struct carry_over *carry_over, lcd_pins pins);

#endif
