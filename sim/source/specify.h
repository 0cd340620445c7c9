/* The `specify` blocks of a module. Verilator ignores them. */
#ifndef SOURCE_SPECIFY_H
#define SOURCE_SPECIFY_H

#include "source/arguments.h"

/* As in `if (s) (posedge c => (q +: d)) = (20, 30);`. */
struct module_path {
    struct token *first, *semicolon;
    const struct token *condition;       /* its opening bracket, or NULL */
    struct token *sources, *sources_end; /* with any edge, so that they make a list of events */
    LIST(const struct token *) outputs;  /* each name, which a select may follow */
    struct token *sign;                  /* the = before the delays */
};

typedef LIST(struct module_path) module_paths;

module_paths paths_of(const struct unit *module);
/* Each as an expression. */
strings delays_of(const struct module_path *path);
/* False if all its delays are plainly 0. */
bool takes_time(const struct module_path *path);
/* The first, such as $setup; or NULL. */
const struct token *first_timing_check(const struct unit *module);

#endif
