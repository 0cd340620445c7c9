/* A Verilog expression, taken apart only as far as a bit can be followed through it. */
#ifndef SOURCE_ORIGINS_EXPRESSION_H
#define SOURCE_ORIGINS_EXPRESSION_H

#include "base/hash.h"
#include "source/tokens.h"

/* A member of a struct or an interface is a signal of its own, with this before each part of its
 * name. No name has a blank, and an escaped one must be followed by one. */
#define MEMBER_MARK " ."

typedef enum {
    EXPRESSION_CONSTANT,
    EXPRESSION_SIGNAL,        /* with at most one select, whose signals are its `operands` */
    EXPRESSION_CONCATENATION, /* of its `parts`, once or repeated */
    EXPRESSION_CHOICE,        /* of its two `parts`, by a condition on its `operands` */
    EXPRESSION_LOGIC          /* any other function of its `operands` */
} expression_kind;

typedef LIST(struct expression *) expressions;

struct expression {
    expression_kind kind;
    const struct token *first, *end; /* NULL for a signal that `.*` connects */
    const char *name;                /* of a signal */
    const struct token *select;      /* its opening bracket, or NULL */
    expressions parts, operands;
    const struct token *condition, *condition_end;
    bool floats; /* it is made of nothing but Z */
    int record;  /* the number under which snapshots tell of it; 0 if they do not */
};

/* Parentheses and inversions leave each bit in its place, so they are left out. A name that is not
 * in `signals` is a constant. With NULL, every name is a signal, as in an assignment's target. */
struct expression *parse_expression(const struct token *first, const struct token *end,
                                    const struct table *signals);
/* The same, but as logic whatever its form. */
struct expression *parse_logic(const struct token *first, const struct token *end,
                               const struct table *signals);
/* `condition ? if_true : if_false`, where a NULL branch is Z. */
struct expression *choice_between(const struct expression *condition, struct expression *if_true,
                                  struct expression *if_false, const struct table *signals);
struct expression *whole_signal(const char *name);

#endif
