/* All that gives a value to the signals and variables of a VHDL design. */
#ifndef SOURCE_VHDL_LINES_ASSIGNMENTS_H
#define SOURCE_VHDL_LINES_ASSIGNMENTS_H

#include "source/vhdl/lines/parts.h"

/* A part of an object that one driver assigns, perhaps in many statements. `db` and `db(7)` are two
 * targets. */
struct vhdl_target {
    size_t number;                    /* its place among the design's */
    LIST(const struct token *) names; /* after the first, each is a procedure's for a part of it */
    struct object_part part;          /* as far as it can be told with no generics */
    const struct vhdl_driver *driver;
    size_t arm_count;
    bool is_clocked;  /* it is assigned at an edge, or after a wait */
    bool is_passed;   /* to a procedure that assigns it, or by that procedure's callers */
    bool is_shadowed; /* set by choose_shadowed_targets */
};

/* One value of an assignment. A `when` or a `select` has several. */
struct vhdl_arm {
    size_t number;                   /* its place among the design's, from 1 */
    const struct token *name;        /* that it assigns; of a call, the procedure's */
    const struct token *value, *end; /* NULL if it has no value of its own to follow */
    int line;
    const struct vhdl_statement *statement;
};

/* An assignment, or the call of a procedure. */
struct vhdl_statement {
    struct token *before;      /* the last token before it and its label */
    struct token *first, *end; /* past the label; and the `;` */
    LIST(struct vhdl_arm *) arms;
    LIST(struct vhdl_target *) targets;
    /* If it is the call of a procedure whose own statements are known. The call's `targets` are
     * then the procedure's, one for one, under the caller's names. */
    struct vhdl_driver *callee;
};

/* A concurrent statement or a procedure. */
struct vhdl_driver {
    size_t number;                        /* its place among the design's */
    const struct vhdl_unit *architecture; /* NULL for a procedure */
    struct token *before, *end;           /* as of a statement */
    const struct vhdl_subprogram *procedure;
    const struct vhdl_instance *instance; /* if it is one */
    bool is_behind_pins;                  /* that instance; set by choose_shadowed_targets */
    LIST(struct vhdl_statement *) statements;
    LIST(struct vhdl_target *) targets; /* a procedure's are only those of its signal parameters */
};

struct vhdl_assignments {
    const struct vhdl_objects *objects;
    LIST(struct vhdl_driver *) drivers;
    LIST(struct vhdl_target *) targets;
    LIST(struct vhdl_arm *) arms;
};

/* Of the used units, whose tokens must have no replacements. */
struct vhdl_assignments *find_assignments(const struct vhdl_library *library);

struct object_part part_of_target(const struct vhdl_scope *scope, const struct vhdl_target *target);

#endif
