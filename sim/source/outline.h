/* The modules in Verilog source, and what each holds. This is no parser: it finds enough to make
 * guesses with, and leaves every judgement of the code to the simulator. */
#ifndef SOURCE_OUTLINE_H
#define SOURCE_OUTLINE_H

#include "elab/net.h"
#include "source/preprocess.h"
#include "source/signals.h"
#include "source/tokens.h"

#define TRISTATE_GATES "bufif0 bufif1 notif0 notif1"
#define LOGIC_GATES "and nand or nor xor xnor buf not " TRISTATE_GATES

struct cell_model;
struct error;
struct unit;

struct instance {
    const struct token *type, *name; /* the same, if it has no name */
    const struct token *connections; /* the opening bracket */
    struct unit *unit;               /* NULL if no source defines it */
    bool is_conditional;             /* in a generate branch, which may not be taken */
    const struct cell_model *model;  /* ours, once source/cell_binding.h has found one */
    const struct error *error;       /* why our model cannot stand for it, or NULL */
};

struct parameter {
    const char *name;
    const struct token *value; /* the first token of its default */
    bool local;
};

struct unit {
    const char *name;
    struct token *first, *end; /* from `module` to past `endmodule` */
    struct token *body;        /* past the header's semicolon */
    nets ports;                /* in order; a range that is not plain numbers is taken as [7:0] */
    LIST(struct parameter) parameters;
    LIST(struct instance) instances;
    declaration_list declarations;
    struct source_file *origin;
    struct table ports_by_name, declarations_by_name;
    struct table tasks;     /* the keyword of each, by its name */
    struct unit *next_copy; /* the next module of the same name */
    bool has_delay;
    bool used; /* by the top */
};

struct outline {
    struct expanded_sources input;
    struct token_list source;
    LIST(struct unit) units;
    struct table units_by_name; /* the first of each name */
    struct table other_units;   /* the source_file of each package, interface and primitive */
};

typedef LIST(struct unit *) unit_list;

struct outline *outline_of(struct expanded_sources input);

/* Of several copies of a module, takes the one closest to `top`, or if that is NULL to its user. */
void link_instances(struct outline *outline, const struct unit *top);

bool is_within(const struct outline *outline, const struct source_file *file,
               const struct token *at);
/* The file's first token, or if it has none, the one that follows it. */
struct token *first_token_of(const struct outline *outline, const struct source_file *file);
/* Whether they differ only in spacing and comments. */
bool same_source(const struct unit *a, const struct unit *b);

/* NULL if it has none. */
struct net *port_called(const struct unit *unit, const char *name);

bool port_has_direction(const struct unit *unit, const char *name, net_direction direction);

/* Marks `top` and all below it as used, and returns those that were not yet. */
unit_list mark_used(struct unit *top);

/* Whether a word that SystemVerilog reserves stands where an instance's name does, as in
 * `system interface (.clk(clk))`. */
bool may_name_instance(const struct token *word);

/* Whether this # is a delay, and not the start of an instance's parameters. `instance` is a cursor
 * for a walk through the module: start it at 0, and ask about tokens in their order. */
bool is_delay(const struct unit *unit, const struct token *at, size_t *instance);

#endif
