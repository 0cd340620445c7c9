/* Which variables can affect a design's outputs, through logic or registers. */
#ifndef ELAB_LOGIC_REACH_H
#define ELAB_LOGIC_REACH_H

#include "elab/logic/hierarchy.h"

typedef LIST(struct variable *) variables;

/* Those behind the top's ports of these names, the nearest first. A variable counts whole. Each
 * has `search` as its write_search afterwards, so that must be new to the hierarchy, and not 0. */
variables variables_behind(const struct hierarchy *hierarchy, strings ports, size_t search);

/* With the path to it: "u1.count". */
const char *variable_path(const struct variable *variable);

#endif
