/* A place at which a repair may be made. A repair returns what it did there, or NULL. */
#ifndef SOURCE_VHDL_REPAIR_SITE_H
#define SOURCE_VHDL_REPAIR_SITE_H

#include "source/vhdl/library.h"

struct site {
    const struct vhdl_library *library;
    const struct vhdl_unit *unit;
    struct token *at;
    strings complaints; /* those that the repair answers */
};

/* Whether a complaint that has `words` in it is on the token's line. */
bool is_complained_of(const struct site *site, const struct token *at, const char *words);

/* Whether any complaint is on a line of those tokens. */
bool is_any_complained_of(const struct site *site, const struct token *first,
                          const struct token *end);

/* Has the last choice of each `case` or `select` on `subject` stand for all that are not listed. */
void open_last_choices(const struct vhdl_unit *architecture, const char *subject);

#endif
