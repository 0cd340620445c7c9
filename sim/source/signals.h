/* The ports, nets and variables that a module declares, in any of its scopes. */
#ifndef SOURCE_SIGNALS_H
#define SOURCE_SIGNALS_H

#include "base/hash.h"
#include "source/tokens.h"

/* One name in a declaration. `output q; reg q;` has two. */
struct declaration {
    struct token *head, *type_end; /* "output reg [3:0]", which it may share with others */
    struct token *shape;           /* its "signed [3:0]", up to `type_end` */
    struct token *name, *value;    /* `value` is its =, or else `stop` */
    struct token *stop;            /* the comma, semicolon or bracket after it */
    const char *direction, *kind;  /* "" if it gives none; a kind may be a type of the user's */
    const struct token *routine;   /* the `task` or `function` that it is in, or NULL */
    bool is_local;                 /* to a routine, a block or a generate branch */
    const struct declaration *namesake; /* the module's next of the same name */
};

typedef LIST(struct declaration) declaration_list;

struct unit;

/* For outline.c: fills in the module's declarations. */
void read_declarations(struct unit *module);

/* The first of that name, or NULL. */
const struct declaration *declaration_of(const struct unit *module, const char *name);
/* The declaration that gives the name its kind, outside any routine; failing that, its direction.
 * NULL if there is none, or if several give it a kind. */
const struct declaration *signal_called(const struct unit *module, const char *name);

bool is_variable(const struct declaration *declaration);
/* Whether its type is the user's, such as a struct. */
bool has_named_type(const struct declaration *declaration);
bool is_array(const struct declaration *declaration);
/* The opening bracket of its packed range, which its port's declaration may give; or NULL. */
const struct token *range_of(const struct unit *module, const struct declaration *declaration);
/* As it is written, or "". */
const char *range_text(const struct unit *module, const struct declaration *declaration);
/* That of a variable which can hold its value, as in "reg signed [3:0]". */
const char *variable_type(const struct unit *module, const struct declaration *declaration);

#endif
