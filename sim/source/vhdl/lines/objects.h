/* What each name in a VHDL design stands for. */
#ifndef SOURCE_VHDL_LINES_OBJECTS_H
#define SOURCE_VHDL_LINES_OBJECTS_H

#include "source/vhdl/library.h"

/* The unit, process or subprogram that declares something. `first` is NULL for a package. */
struct vhdl_region {
    const struct token *first, *end;
};

bool is_in_region(struct vhdl_region region, const struct token *at);

struct vhdl_subprogram {
    struct token *head, *begin, *end; /* `procedure` or `function`, its `begin`, and its `end` */
    declarations parameters;
    struct vhdl_region region;
};

typedef enum {
    OBJECT_SIGNAL,
    OBJECT_PORT,
    OBJECT_VARIABLE,
    OBJECT_PARAMETER,
    OBJECT_CONSTANT,
    OBJECT_GENERIC,
    OBJECT_ALIAS,
    OBJECT_INDEX /* of a `for`; its declaration has only a name */
} object_kind;

struct vhdl_object {
    object_kind kind;
    struct vhdl_declaration declaration;      /* an alias's `type` is NULL if none is written */
    struct vhdl_region region;                /* but only from its declaration on */
    const struct vhdl_subprogram *subprogram; /* that declares it, or NULL */
    bool is_in_generate;                      /* so there may be one for each round */
    const struct vhdl_object *namesake;       /* one that was declared before it */
};

struct vhdl_objects {
    const struct vhdl_library *library;
    struct table by_name; /* the last of each */
    LIST(struct vhdl_subprogram *) subprograms;
};

/* Of the used units. */
const struct vhdl_objects *find_objects(const struct vhdl_library *library);
/* What the word means where it stands; NULL if it is a type, a function or the like. */
const struct vhdl_object *object_at(const struct vhdl_objects *objects, const struct token *word);
/* Its port or signal with that name, in lower case; or NULL. */
const struct vhdl_object *object_of_architecture(const struct vhdl_objects *objects,
                                                 const struct vhdl_unit *architecture,
                                                 const char *name);

/* The first word of the next simple statement at or after `at`, past its label and the words of
 * any `if`, `case` or loop; or the `end` of the process or subprogram. */
struct token *next_simple_statement(const struct token *at);

#endif
