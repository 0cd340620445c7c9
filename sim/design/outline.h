/* The modules in Verilog source, and what each holds. This is no parser: it finds enough to make
 * guesses with, and leaves every judgement of the code to the simulator. */
#ifndef DESIGN_OUTLINE_H
#define DESIGN_OUTLINE_H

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
    const token *body;  /* past the header's semicolon */
    nets ports;         /* in order; a range that is not plain numbers is taken as [7:0] */
    LIST(parameter) parameters;
    LIST(instance) instances;
    bool used; /* by the top */
};

typedef struct {
    token_list source;
    LIST(unit) units;
} outline;

outline *outline_of(const char *preprocessed);

/* NULL if it has none. */
net *port_called(const unit *of, const char *name);

/* Marks `top` and all below it as used. */
void mark_used(unit *top);

#endif
