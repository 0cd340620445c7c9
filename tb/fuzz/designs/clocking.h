/* A controller's clock, clock enable and reset. */
#ifndef FUZZ_DESIGNS_CLOCKING_H
#define FUZZ_DESIGNS_CLOCKING_H

#include "fuzz/designs/builder.h"

/* Sets the builder's `domain` and `clocks_per_tick`, and adds --clock and --reset. */
void draw_clocking(struct builder *builder);

#endif
