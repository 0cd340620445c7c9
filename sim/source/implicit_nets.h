/* Nets that are never declared. A misspelt name becomes a new wire in silence, and that is a common
 * cause of a dead pin. */
#ifndef SOURCE_IMPLICIT_NETS_H
#define SOURCE_IMPLICIT_NETS_H

#include "source/design.h"
#include "source/outline.h"

/* Each is a name, and the place of its first use as a tool gives it. */
typedef LIST(struct located_text) implicit_nets;

/* Adds a remark that names those which a tool has warned of. */
void name_implicit_nets(struct design *design, implicit_nets found);

/* The names that some used module has in a connection, or as the target of an `assign`. Verilog
 * declares a net by itself only there. */
struct table names_that_may_be_implicit(const struct design *design);

/* The undeclared name in such a place that was most likely meant to be `net`, or NULL. */
const char *misspelling_of(const struct unit *module, const char *net);

#endif
