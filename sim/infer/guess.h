/* What the user did not say, and the program worked out. Each guess is printed. */
#ifndef INFER_GUESS_H
#define INFER_GUESS_H

#include "base/pool.h"

/* Something that the tool worked out, and the flag that would say the same. A reason in `text`
 * comes last, after ", from", ", since" or ", which": report/guess_summary.c cuts it off there. */
struct guess {
    const char *what; /* such as "top", "clock", "reset" or "pins" */
    const char *text; /* "rst_n, active low" */
    strings flags;    /* {"--reset", "rst_n:low"} */
};

typedef LIST(struct guess) guess_list;

#endif
