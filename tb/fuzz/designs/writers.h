/* A design as source text. Both languages use the same names for its units, ports and signals. */
#ifndef FUZZ_DESIGNS_WRITERS_H
#define FUZZ_DESIGNS_WRITERS_H

#include "fuzz/designs/rtl.h"

const char *verilog_text(const struct rtl *rtl);
const char *vhdl_text(const struct rtl *rtl);

/* Adds a line to `buffer`, indented by `depth` levels. */
#define LINE(buffer, depth, pattern, ...) \
    append_format(buffer, "%*s" pattern "\n", 4 * (depth), "", ##__VA_ARGS__)

/* Whether an operand may be written as a plain number, which both languages take as an integer. */
static inline bool is_small_number(expression operand)
{
    return operand->operation == OP_CONSTANT && operand->type.kind == TYPE_VECTOR &&
           operand->value <= INT32_MAX;
}

#endif
