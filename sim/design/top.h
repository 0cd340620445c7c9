/* Which module is the top of the design. */
#ifndef DESIGN_TOP_H
#define DESIGN_TOP_H

#include "design/outline.h"

/* The one that the job names, or else the root whose ports best suit the module. Refuses, asking
 * for --top, if two are equally good. */
unit *choose_top(const job *asked, const outline *all, guesses *guessed);

#endif
