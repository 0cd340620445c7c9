/* A vendor's PLL is told the rate of its input clock, so its settings may be the only place where a
 * design states that. */
#ifndef SOURCE_PLL_INPUT_H
#define SOURCE_PLL_INPUT_H

#include "source/design.h"

struct pll_input {
    int64_t hz;           /* 0 if no PLL states one, or two disagree */
    const char *location; /* of the setting */
};

struct pll_input pll_input_of(const struct design *design);

#endif
