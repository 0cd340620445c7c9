/* The processes and assignments of an architecture, found among its tokens. */
#ifndef SOURCE_VHDL_STATEMENTS_H
#define SOURCE_VHDL_STATEMENTS_H

#include "source/vhdl/library.h"

struct vhdl_process {
    struct token *head, *begin, *end; /* `process`, its own `begin`, and the `end` that closes it */
};

typedef LIST(struct vhdl_process) vhdl_processes;
typedef LIST(struct token *) vhdl_targets;

/* Whether it is an architecture that the top needs. */
bool is_used_architecture(const struct vhdl_unit *unit);
vhdl_processes processes_of(const struct vhdl_unit *architecture);
/* The name that each assignment outside the processes assigns. */
vhdl_targets concurrent_targets(const struct vhdl_unit *architecture);
/* The `begin` that ends the declarations of the architecture or process at `head`. */
struct token *own_begin(const struct token *head);

/* Those of an architecture's signals and of its entity's ports. */
struct table signal_names(const struct vhdl_library *library, const struct vhdl_unit *unit);

/* The name of what an instance is of, if `map` is the first word of its `port map`; or NULL. */
const struct token *instantiated(const struct token *map);
/* Whether `at` is the name that a statement such as `name(3).field <= value;` assigns. */
bool is_target(const struct token *at);
/* The bounds of a name such as `board.keys(0)`, from any word of it. */
struct token *start_of_name(const struct token *word);
struct token *end_of_name(const struct token *word);
/* Whether the value that starts at `at` names nothing. */
bool is_all_literals(const struct token *at);
/* Whether `at` is the clock's name in `rising_edge(clk)`, `clk'event` or the like. */
bool is_clock(const struct token *at);

/* The first such name before `end`, or NULL. */
struct token *next_clock(const struct token *at, const struct token *end);
/* The `elsif`, the `else` or the `if` of `end if` that closes the branch in which `at` lies. */
const struct token *end_of_branch(const struct token *at);
/* The token after the sequential statement that starts at `at`, with all that is nested in it. */
struct token *after_sequential(const struct token *at);

/* Whether a statement that calls a procedure has its name at `at`. */
bool is_procedure_call(const struct token *at);

/* The `end` that closes the statements of a subprogram, which start at `begin`. */
struct token *end_of_statements(const struct token *begin);
/* Whether `name = '0'` or `name = '1'` starts at `at`. */
bool is_level_test(const struct token *at, const char *name);
/* The process's `wait`, if it has just one and that is nested in nothing; otherwise NULL. */
struct token *only_wait(const struct vhdl_process *process);
/* Whether it has a sensitivity list, or ends with a `wait;` or a `wait on` in place of one. */
bool is_like_list(const struct vhdl_process *process);
/* The second `clk` of a process that is just `process (clk) begin if clk = '1' then ... end if;`,
 * or NULL. Only its sensitivity list makes that an edge. */
struct token *implied_clock(const struct vhdl_process *process);
/* The next token of a process, but past the statements that only run at a clock's edge. Of the
 * condition that guards those, only the clock is visited. */
struct token *next_unclocked(const struct token *at);

#endif
