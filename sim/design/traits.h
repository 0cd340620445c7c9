/* What a design asks of a simulator. */
#ifndef DESIGN_TRAITS_H
#define DESIGN_TRAITS_H

#include "design/design.h"

/* Whether it has no inputs, and makes time pass by itself. */
bool clocks_itself(const unit *module);

/* Fills in needs_events, is_testbench, mentions_z, defaults and fatal_places, from the modules that
 * are used. */
void note_traits(design *dut, const outline *all);

#endif
