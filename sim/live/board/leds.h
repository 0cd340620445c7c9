/* The design's other outputs, as LEDs.
 *
 * Each change of a probe costs as much as hundreds of clocks, and ends any leap. So each output
 * reaches its probe through a gate in the harness. One that changes too often to be followed by eye
 * has its gate shut, and keeps the brightness that it had. The gate is opened again now and then.
 */
#ifndef LIVE_BOARD_LEDS_H
#define LIVE_BOARD_LEDS_H

#include <jansson.h>

#include "live/board/terminal.h"
#include "run/cosimulation.h"

struct led {
    struct net_bit bit; /* `net` is NULL if the probe shows no LED */
    size_t gate;        /* its index in the input vector; 0 if it has none */
    double brightness;
    /* Since the last picture of the LEDs: */
    unsigned changes;
    lcd_ps first_change, last_change, high_time;
};

struct leds {
    struct probe_watch watch;
    struct led by_probe[PROBE_COUNT];
    LIST(const struct net *) ports;
    strings left_out;
    const struct net *uart; /* an output that goes to the terminal as well; or NULL */
    struct terminal terminal;

    uint64_t shut, too_fast; /* probes; the gates of the second are still to be shut */
    double opened_at;        /* by the wall clock */
};

/* Adds their probes and gates to the plan's harness, whose lists must be its own. */
struct leds *add_leds(struct plan *plan);
/* A copy of the plan for the replays that the reports make, with none of those probes. */
struct plan *plan_without_leds(const struct plan *plan, const struct leds *leds);

/* Call it after each instant. */
void leds_shut_fast_gates(struct leds *leds, struct cosimulation *cosim);
/* Call it at the start, and then often. It does nothing until it is time to. */
void leds_open_gates(struct leds *leds, struct cosimulation *cosim);

/* The "outputs" of the protocol's "board", and of its "state". The second starts a new picture. */
json_t *leds_description(const struct leds *leds);
json_t *leds_take_picture(struct leds *leds);

#endif
