/* ALIENTEK's RGB panels tell their size by resistors on the top line of each colour. A design for
 * them makes its colour port an inout, and reads those lines after its reset. */
#ifndef INFER_PANEL_STRAPS_H
#define INFER_PANEL_STRAPS_H

#include "engine/harness.h"

/* Fills in the harness's straps, if the colours are on an inout. Call it once the pins have their
 * probes. */
void choose_panel_straps(const lcd_config *config, struct harness *harness, guess_list *guesses);

#endif
