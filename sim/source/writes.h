/* The assignments in a procedural statement, in the order of its text. */
#ifndef SOURCE_WRITES_H
#define SOURCE_WRITES_H

#include "source/statements.h"

/* Whether a <= to the register has been made, so far in a pass through the block. */
typedef enum { PENDING_NEVER, PENDING_SOMETIMES, PENDING_ALWAYS } pending_write;

/* One target of an assignment; a concatenation has several. */
struct write {
    struct token *name, *end; /* with its selects */
    struct token *statement, *sign, *semicolon;
    bool is_blocking;
    pending_write pending;    /* before it; known only where one register is followed */
    const struct token *loop; /* the innermost that it is in, or NULL */
};

typedef LIST(struct write) writes;

struct write_search {
    const char *name;            /* of the register to follow; NULL to list every write */
    const struct token *call;    /* of a task, which counts as an = to the register; or NULL */
    const struct unit *tasks_of; /* if set, the calls of this module's tasks are followed */
    bool counts_every_write;     /* so that `pending` tells of an earlier = too */
    bool finds_members;          /* such as `pins.e`, whose `name` is then `pins` */
};

/* The counter in the head of a `for` is left out. */
writes writes_in(struct token *statement, struct write_search search);
/* Those of all its processes, tasks and functions. */
writes writes_of_module(const struct unit *module);
writes writes_and_member_writes_of(const struct unit *module);

/* The first token of what it assigns, past any delay. */
struct token *assigned_value(const struct write *write);

#endif
