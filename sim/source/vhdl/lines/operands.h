/* Which part of an expression gives some bits of its value. */
#ifndef SOURCE_VHDL_LINES_OPERANDS_H
#define SOURCE_VHDL_LINES_OPERANDS_H

#include "source/vhdl/lines/parts.h"

struct operand {
    const struct token *first, *end;
    selectors bits; /* of its value */
};

/* Goes into brackets, `not`, conversions, concatenations and aggregates, as far as it can. */
struct operand innermost_operand(const struct vhdl_scope *scope, struct operand operand);

/* Whether the word names a signal, a port or a variable. */
bool names_varying(const struct vhdl_scope *scope, const struct token *word);
/* Whether it is only a fixed part of one of those. */
bool is_plain_copy(const struct vhdl_scope *scope, struct operand operand);
/* Whether the name that starts at the word is of one `std_logic` or `bit` of a signal or a port,
 * and means the same outside its process. */
bool names_one_bit(const struct vhdl_scope *scope, const struct token *word);

#endif
