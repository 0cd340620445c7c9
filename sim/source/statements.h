/* The statements and blocks of a Verilog module, as far as repairs need to know them. */
#ifndef SOURCE_STATEMENTS_H
#define SOURCE_STATEMENTS_H

#include "source/outline.h"

#define PROCESSES "always always_ff always_comb always_latch initial"

struct clocked_block {
    const struct token *edge; /* the first in its list */
    struct token *body, *end;
    bool is_generated; /* so that there may be several of it */
};

typedef LIST(struct clocked_block) clocked_blocks;

clocked_blocks clocked_blocks_of(const struct unit *module);

/* The token after the statement that starts at `at`. */
const struct token *after_statement(const struct token *at);
/* The token after the process, task, function or concurrent assertion that starts at `at`; NULL if
 * none does. */
struct token *after_procedure(const struct token *at);
/* The first of `texts` outside any brackets, or else the end of the module. */
struct token *find_at_same_depth(const struct token *at, const char *texts);

/* The first `text` outside any brackets, or else `end`. */
struct token *find_before(const struct token *at, const struct token *end, const char *text);
/* The colon that belongs to the ? or the [ at `opening`, or else `end`. */
struct token *colon_of(const struct token *opening, const struct token *end);
bool is_past_module(const struct token *at);

struct range_ends {
    const char *low, *high;
};

/* As expressions, from the opening bracket. */
struct range_ends ends_of(const struct token *range);

/* Whether `at` is this name, and not a port or a member that is called so. */
bool mentions(const struct token *at, const char *name);
bool is_in_initial(const struct unit *module, const struct token *at);
/* The sign of the assignment that has this name as its target, or as a part of it; or NULL. */
const struct token *assignment_to(const struct token *name);

/* Makes the statement `begin BEFORE statement AFTER end`, inside any earlier such wrapping. The
 * statement's own tokens are left as they are. */
void wrap_statement(struct token *first, struct token *last, const char *before, const char *after);
/* Adds text after the token, and after all that was added there before. */
void add_after(struct token *at, const char *text);
/* Adds a declaration, an `assign` or the like at the end of the module. */
void add_item(const struct unit *module, const char *text);

#endif
