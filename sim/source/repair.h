/* Repairs: small edits that make a simulator take a module as a synthesis tool does.
 *
 * A pass finds each place that might need one, and asks `wants_repair` whether to make it. So the
 * same passes serve to list what could be repaired, and to make just the chosen repairs. */
#ifndef SOURCE_REPAIR_H
#define SOURCE_REPAIR_H

#include "source/staging.h"
#include "source/statements.h"
#include "source/verilog_index.h"

struct repair_log {
    const struct verilog_index *index;
    const struct outline *outline;
    power_up_needs needs;
    bool makes_all;      /* to list them */
    struct table chosen; /* keys */
    struct table logged; /* keys */
    repairs made;
};

/* Whether to make this repair, which is logged if so. Places that share a `subject` are repaired
 * together and logged once; with NULL, the place stands alone. */
bool wants_repair(struct repair_log *log, repair_kind kind, const struct token *at,
                  const char *subject, const char *description);
/* Logs a repair without which the design is known to run wrongly, though it may well build. */
void require_repair(struct repair_log *log, const struct token *at, const char *description);

/* Those that require_repair logs: an `always` that never waits, $finish in hardware, and
 * if `is_traced`, $dumpvars. */
void make_required_repairs(struct repair_log *log, const struct unit *module, bool is_traced);

/* A required repair: a block whose list lacks a signal that it reads becomes `always @*`. */
void complete_sensitivity_lists(struct repair_log *log, const struct unit *module);

/* A required repair, for `wire sclk = pin;` where `assign pin = sclk;` is meant. */
void turn_backward_wires(struct repair_log *log, const struct unit *module);

/* Part of the power-up pass. Call it after all that wrap statements. */
void start_logic_blocks(const struct repair_log *log, const struct unit *module);

/* Under four-state logic, for functions that read their module's signals. Call it before the
 * repairs that copy statements. */
void follow_function_inputs(const struct repair_log *log, const struct unit *module);

/* For $error and its kin outside any block. A simulator always gets this edit. */
void run_elaboration_tasks(struct repair_log *log, const struct unit *module);

/* A required repair, for `n = n + 1` with no clock. Call it after complete_sensitivity_lists. */
void repair_runaways(struct repair_log *log, const struct unit *module);

/* A required repair, for first values in an `always`. Call it after all that wrap statements. */
void move_block_variables(struct repair_log *log, const struct unit *module);

/* Keywords as names, stray semicolons, unnamed instances, `unique`, `automatic` and
 * $dumpvars. Returns the first keyword that the module declares as a name, or NULL. */
const struct token *repair_syntax(struct repair_log *log, const struct unit *module);

/* Spare commas, repeated ports, defaults of inputs, and connections that do not fit. */
void repair_port_lists(struct repair_log *log, const struct unit *module);

/* Names that are declared twice or too late, and wires that are written as registers. Call it
 * after repair_syntax. */
void repair_declarations(struct repair_log *log, const struct unit *module);
/* Call it after repair_declarations. */
void move_late_parameters(struct repair_log *log, const struct unit *module);

/* For arrays that only pass whole between others, whose words are narrower. It is required, since
 * Verilator finds the fault only after it has read the design. */
void narrow_passing_arrays(struct repair_log *log, const struct unit *module);

/* For the outputs of tasks, where the argument may have another width. */
void fit_task_arguments(struct repair_log *log, const struct unit *module);

/* Verilator must unroll a loop that writes an array with <=, and a long one then slows every clock.
 * If the loop does not read the array, as when it clears a memory, the <= can be an =. */
void write_arrays_at_once(struct repair_log *log, const struct unit *module);
/* Whether it has a loop for which only Verilator can tell if that is needed. */
bool has_doubtful_array_loop(const struct unit *module);

/* Too many digits, `4'd9?`, an unknown escape in a string, and $clog2 of a real number. */
void repair_literals(struct repair_log *log, const struct unit *module);
/* A required repair. Verilator takes the X in `q == 1'bx` for a 0, and so finds it true. */
void repair_unknown_comparisons(struct repair_log *log, const struct unit *module);
/* A required repair, for an index that is a constant or the counter of a `for`. */
void drop_writes_past_arrays(struct repair_log *log, const struct unit *module);

#endif
