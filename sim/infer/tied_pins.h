/* The module's pins that the design has no port for. The model takes each as tied to its idle
 * level, which is true only if the board does tie it: an R/W that is left open reads as high. */
#ifndef INFER_TIED_PINS_H
#define INFER_TIED_PINS_H

#include "infer/wiring.h"
#include "source/design.h"

/* Says which ties the board needs. A pin that a flag wires or ties is no guess. */
void guess_ties(const struct job *job, const struct design *design, const lcd_config *config,
                guess_list *guesses);

#endif
