/* Registers that run beside the sequencer, and are mixed into the text that it sends. So a
 * simulator that leaps over a wait, and lands with one of them wrong, sends a wrong byte. */
#ifndef FUZZ_DESIGNS_NOISE_H
#define FUZZ_DESIGNS_NOISE_H

#include "fuzz/designs/builder.h"

/* A byte that depends on all of them; NULL if there are none. */
expression draw_noise(struct builder *builder);

#endif
