/* A design as a value: the part of Verilog and VHDL that means the same in both.
 *
 * The two operands of an operator always have one type and one width, and so do the two sides of an
 * assignment. That is what keeps Verilog, which widens by context, equal to VHDL, which does not.
 * Everything is allocated from the pool. */
#ifndef FUZZ_DESIGNS_RTL_H
#define FUZZ_DESIGNS_RTL_H

#include "base/text.h"

typedef const struct expression *expression;
typedef const struct statement *statement;
typedef LIST(expression) expressions;

typedef enum {
    TYPE_BIT,
    TYPE_VECTOR,  /* unsigned; it wraps */
    TYPE_INTEGER, /* must stay in the range that its width gives, or VHDL would stop */
    TYPE_STATE    /* one of the design's `states` */
} type_kind;

struct type {
    type_kind kind;
    int width;
};

#define BIT ((struct type){TYPE_BIT, 1})
#define VECTOR(width) ((struct type){TYPE_VECTOR, width})

typedef enum { INNER, INPUT, OUTPUT, INOUT } port_direction;

struct signal {
    const char *name;
    struct type type;
    port_direction direction; /* on the top */
    expression start;         /* what a reset gives it; NULL for 0 */
    bool has_initial_value;   /* `start` is in its declaration too */
    bool is_variable;         /* changes at once, so only one process may use it */
    expressions table;        /* the words of a constant array */
    size_t depth;             /* of an array; 0 for any other signal */
};

typedef enum {
    OP_SIGNAL,
    OP_CONSTANT,
    OP_FLOATING,
    OP_SLICE,   /* of a signal, from bit `value` up; a bit or a vector */
    OP_ELEMENT, /* of the array `signal`, at `left` */
    OP_CHOICE,  /* only as the whole of an assignment's value, or as the `right` of another */
    OP_CONCAT,
    OP_NOT,
    OP_AND,
    OP_OR,
    OP_XOR,
    OP_ADD,
    OP_SUBTRACT,
    OP_EQUAL, /* this and the rest compare, and give a bit */
    OP_UNEQUAL,
    OP_LESS,
    OP_AT_MOST,
    OP_GREATER,
    OP_AT_LEAST,
    OP_SIGNED_LESS
} operation;

struct expression {
    operation operation;
    struct type type;
    struct signal *signal;
    uint64_t value;
    const char *name; /* of a constant that is a state */
    expression condition, left, right;
};

typedef enum { SEQUENCE, ASSIGNMENT, IF, CASE, ASSERTION } statement_kind;

struct statement {
    statement_kind kind;
    expression target, value; /* `value` is also the condition, or what a case selects by */
    /* A sequence's steps, an if's two branches, or a case's: one for each label, then the default.
     * NULL does nothing. */
    LIST(statement) parts;
    expressions labels;
    bool is_fatal;
};

typedef enum { CONTINUOUS, COMBINATIONAL, CLOCKED } process_kind;

struct process {
    process_kind kind;
    int unit; /* 0 is the top; the others are its submodules, whose ports follow from their use */
    statement body;
    expression clock;
    bool is_on_falling_edge;
    expression reset; /* an asynchronous one, or NULL */
    bool reset_level;
    statement on_reset;
};

typedef LIST(struct signal *) signals;

struct rtl {
    signals signals;
    LIST(struct process) processes;
    expressions states;
    int submodule_count;
    /* Habits of writing, which do not change the meaning. */
    bool has_bare_numbers;      /* 5, not 4'd5 or "0101" */
    bool has_listed_inputs;     /* not @* or (all) */
    bool has_synopsys_packages; /* not numeric_std */
    bool has_event_attribute;   /* not rising_edge */
};

/* The bits that a number needs; at least 1. */
int width_for(uint64_t value);
uint64_t all_ones(int width);

/* A name that is taken gets a number. */
expression add_signal(struct rtl *rtl, const char *name, struct type type);
/* Cut to the type's width. */
expression constant(struct type type, uint64_t value);
expression floating(struct type type);
expression bit_of(expression signal, int index);
expression slice_of(expression signal, int lowest, int width);
expression element_of(expression array, expression index);
expression choice(expression condition, expression if_true, expression if_false);
expression concat(expression high, expression low);
expression inverse(expression operand);
expression binary(expression left, operation operation, expression right);
expression with_number(expression left, operation operation, uint64_t right);
/* These two leave out an operand that is NULL. */
expression both(expression left, expression right);
expression either(expression left, expression right);
expression at_level(expression bit, bool level);

statement assign(expression target, expression value);
statement assign_number(expression target, uint64_t value);
statement count_up(expression counter);
/* With no condition, it is `then`. */
statement if_else(expression condition, statement then, statement otherwise);
statement assertion(expression condition, bool is_fatal);
#define STEPS(...) \
    sequence((statement[]){__VA_ARGS__}, sizeof((statement[]){__VA_ARGS__}) / sizeof(statement))
statement sequence(const statement *steps, size_t count);
/* Add each branch, and last the default, whose label is NULL. */
struct statement *new_case(expression selector);
void add_branch(struct statement *selection, expression label, statement body);

#endif
