/* Pulses on a pin that the design does not have without its delays. */
#ifndef ROUTE_GLITCH_H
#define ROUTE_GLITCH_H

#include "engine/harness.h"

/* A pulse that is shorter than this may not leave the pad, so the module is not shown it. */
#define SHORTEST_PULSE LCD_NS

/* A register, a RAM's output or an input, whose change made one edge of a pulse. */
struct racer {
    const char *name;
    const char *location; /* "top.v:6", or NULL */
};

/* All the pulses of one kind that one pair made on one pin. The two are the same if one register
 * reaches the pin by two ways. */
struct glitch {
    int probe;
    struct racer first, second;
    bool is_runt; /* shorter than SHORTEST_PULSE */
    uint64_t count;
    lcd_ps first_at, narrowest, widest;
};

typedef LIST(struct glitch) glitch_list;

/* One warning, if a pin of the module whose edges count had a runt. On any other, a pulse matters
 * only where it breaks a set-up or hold time. */
void add_runt_findings(glitch_list glitches, const struct harness *harness,
                       const lcd_config *config, lcd_checker *checker);

#endif
