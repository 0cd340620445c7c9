/* A module that plugs into a Pmod connector has its pins in a set order, so a design needs only a
 * port for the whole connector, such as JA[7:0], or ports that are numbered as its pins. */
#ifndef INFER_CONNECTOR_H
#define INFER_CONNECTOR_H

#include "infer/pin_clues.h"

/* One for each net, or set of nets, that is named and sized as a connector. None if the module has
 * no such order. */
wirings connector_wirings(const lcd_config *config, nets available);

/* None unless the design drives the module's clock and data on just one of them. A flag may still
 * move any pin. */
struct pin_clues pins_on_connector(const struct job *job, const struct design *design);
/* The same for a trace. False, and nothing is changed, if it has no connector or several. */
bool wire_to_connector(const struct job *job, nets available, const char *owner,
                       struct wiring *wiring, guess_list *guesses);

#endif
