/* What the user did not say, and the program worked out. Each guess is printed. */
#ifndef INFER_GUESS_H
#define INFER_GUESS_H

#include "base/text.h"

/* Something that the tool worked out, and the flag that would say the same. */
struct guess {
    const char *what;   /* such as "top", "clock", "reset" or "pins" */
    const char *text;   /* "clk at 50 MHz" */
    const char *reason; /* "from its name", which a summary leaves out; or NULL */
    strings flags;      /* {"--clock", "clk=50MHz"} */
};

typedef LIST(struct guess) guess_list;

static inline const char *guess_with_reason(const struct guess *guess)
{
    return guess->reason ? format("%s, %s", guess->text, guess->reason) : guess->text;
}

#endif
