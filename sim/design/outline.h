/* The modules in Verilog source, and what each holds. This is no parser: it finds enough to make
 * guesses with, and leaves every judgement of the code to the simulator. */
#ifndef DESIGN_OUTLINE_H
#define DESIGN_OUTLINE_H

#include "design/preprocess.h"
#include "design/tokens.h"
#include "wiring/wiring.h"

typedef struct unit unit;

typedef struct {
    const token *type, *name;
    const token *connections; /* the opening bracket */
    unit *of;                 /* NULL if no source defines it */
} instance;

typedef struct {
    const char *name;
    const token *value; /* the first token of its default */
    bool local;
} parameter;

struct unit {
    const char *name;
    token *first, *end; /* from `module` to past `endmodule` */
    token *body;        /* past the header's semicolon */
    nets ports;         /* in order; a range that is not plain numbers is taken as [7:0] */
    LIST(parameter) parameters;
    LIST(instance) instances;
    source_file *origin;
    bool used; /* by the top */
};

typedef struct {
    expanded_sources input;
    token_list source;
    LIST(unit) units;
} outline;

outline *outline_of(expanded_sources input);

/* Of several copies of a module, takes the one closest to `top`, or if that is NULL to its user. */
void link_instances(outline *all, const unit *top);

bool is_within(const outline *all, const source_file *file, const token *at);
/* Whether they differ only in spacing and comments. */
bool same_source(const unit *a, const unit *b);

/* NULL if it has none. */
net *port_called(const unit *of, const char *name);

/* Marks `top` and all below it as used. */
void mark_used(unit *top);

#endif
