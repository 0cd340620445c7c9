/* The guesses in short, for the console of a run that passed. */
#ifndef REPORT_GUESS_SUMMARY_H
#define REPORT_GUESS_SUMMARY_H

#include "base/text.h"
#include "infer/guess.h"

/* At most two lines, which name every guess but leave out its reason and its flags. The first has
 * what was read from the design. The second has what the board, or a person, must do for the
 * verdict to hold: a clock's rate, a tied pin, a pressed button. */
strings guess_summary(guess_list guesses);

#endif
