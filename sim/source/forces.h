/* `force` and `release`, and `assign` and `deassign` inside a block. Verilator ignores them. */
#ifndef SOURCE_FORCES_H
#define SOURCE_FORCES_H

#include "source/repair.h"

typedef LIST(struct token *) override_keywords;

override_keywords overrides_of(const struct unit *module);
/* The module's first, or NULL. */
const struct token *first_override(const struct unit *module);

/* An override must follow its value for as long as it lasts, but Icarus works out an expression
 * only once. So a variable notes which override holds the target, and a block repeats that one:
 *
 *     force q = ~d;    becomes    begin holder = 1; force q = ~d; end
 *     release q;       becomes    begin holder = 0; release q; end
 *
 * with `always @(~d) if (holder == 1) force q = ~d;` at the end of the module. */
void follow_overrides(struct repair_log *log, const struct unit *module);

#endif
