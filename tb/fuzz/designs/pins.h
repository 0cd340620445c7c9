/* A controller's pins: registered or decoded, and now and then a latch, a gated clock, or nothing.
 */
#ifndef FUZZ_DESIGNS_PINS_H
#define FUZZ_DESIGNS_PINS_H

#include "fuzz/designs/sequencer.h"

/* `salt`, unless NULL, is mixed into each data byte. Also drives the sequencer's `is_busy`. */
void add_pins(struct builder *builder, const struct script *script,
              const struct sequencer *sequencer, expression salt);

#endif
