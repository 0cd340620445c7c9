/* Replays a run's pins through a fresh checker, with one kind of edge arriving late.
 *
 * An interval is shortest when the edge that starts it is late and the one that ends it is not. So
 * a replay for each kind of edge tries the worst case of every rule, including those that are in no
 * timing table: a chip's busy time, a clock's duty cycle, or who drives a two-way pin. */
#ifndef CONSTRAIN_DELAYED_EDGES_H
#define CONSTRAIN_DELAYED_EDGES_H

#include "constrain/pin_record.h"

/* A pin that comes from gates has several paths, so two edges in one direction need not take
 * equally long. The last two kinds are for such a pin: every other pulse comes late. */
typedef enum { EDGE_RISE, EDGE_FALL, EDGE_RELEASE, EDGE_ODD_PULSE, EDGE_EVEN_PULSE } edge_kind;

struct edge_delay {
    lcd_pin_set pins;
    edge_kind kind;
    lcd_ps time;
};

/* What a replay came to. */
struct replay_outcome {
    LIST(const lcd_finding *) findings; /* errors and warnings */
    uint64_t transfer_hash;
    bool has_reads;
};

struct replay_outcome replay_undelayed(const struct pin_record *record);

/* The id of a rule that only the delay breaks, or words for another harm; NULL if it does none. */
const char *harm_of_delay(const struct pin_record *record, const struct replay_outcome *undelayed,
                          struct edge_delay delay);

#endif
