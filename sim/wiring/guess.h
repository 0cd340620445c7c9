/* Finding the module's pins among nets, by their names. */
#ifndef WIRING_GUESS_H
#define WIRING_GUESS_H

#include "wiring/select.h"

/* Nets that could be one of the module's ports. */
typedef struct {
    const lcd_port *port;
    net_bits bits; /* least significant first; four of them for DB7..DB4 */
    int fit;
    int scope_fit; /* how well the whole scope that they are in suits the module */
    bool names_display;
} candidate;

typedef LIST(candidate) candidates;

/* For every port of the module, best first. Bits that `taken` wires are not offered. */
candidates find_candidates(const lcd_config *config, nets available, const wiring *taken);

/* The best for `port`, or NULL. *rival is another that is just as good, or NULL. */
const candidate *best_candidate(candidates all, const lcd_port *port, const candidate **rival);

/* Whether the net can face that port: a module's input needs a design's output. */
bool can_face(const net *of, const lcd_port *port);

#endif
