#include <string.h>

#include "base/files.h"
#include "elab/logic/process.h"

enum { MOST_TURNS = 5000, DEEPEST_CALL = 8, STEPS_FOR_A_TRY = 50000 };

static void set_wire(struct logic *logic, struct wire *wire, gate_id value)
{
    PUSH(logic->undo_log, (struct change){wire, wire->value});
    wire->value = value;
}

/* Goes back to when the log was this long. Returns the values that were lost, the newest first. */
static changes undo(struct logic *logic, size_t mark)
{
    changes lost = {0};

    for (; logic->undo_log.count > mark; logic->undo_log.count--) {
        const struct change change = logic->undo_log.at[logic->undo_log.count - 1];

        PUSH(lost, (struct change){change.wire, change.wire->value});
        change.wire->value = change.value;
    }
    logic->hierarchy.steps_left -= (long)lost.count / 16;
    return lost;
}

static bool is_new_to_merge(const struct logic *logic, struct wire *wire)
{
    const bool is_new = wire->merge != logic->merges;

    wire->merge = logic->merges;
    return is_new;
}

/* Joins two branches. One was undone, and left `if_true`; the other has run since `mark`. */
static void merge(struct logic *logic, gate_id condition, changes if_true, size_t mark)
{
    const size_t end = logic->undo_log.count;

    logic->merges++;
    EACH (change, if_true)
        if (is_new_to_merge(logic, change->wire))
            set_wire(logic, change->wire,
                     gate_mux(&logic->circuit, condition, change->value, change->wire->value));
    for (size_t i = mark; i < end; i++) {
        const struct change before = logic->undo_log.at[i];

        if (is_new_to_merge(logic, before.wire))
            before.wire->value =
                gate_mux(&logic->circuit, condition, before.value, before.wire->value);
    }
    pool_free(if_true.at);
}

static void give_up(struct logic *logic)
{
    if (logic->process)
        logic->process->is_unreadable = true;
}

static void assign_selection(struct logic *logic, struct selection selection, struct word value)
{
    struct variable *variable =
        selection.variable->drive ? selection.variable->drive : selection.variable;
    const gate_id guard = gate_mux(&logic->circuit, logic->jumped.value, GATE_0, selection.guard);

    for (int i = 0; i < value.width && selection.offset + i < variable->width; i++) {
        if (selection.offset + i < 0)
            continue;

        struct wire *wire = wire_at(logic, variable, selection.offset + i);

        set_wire(logic, wire, gate_mux(&logic->circuit, guard, value.bits[i], wire->value));
    }
}

/* The value goes into the target from its bit `offset` on. */
static void assign(struct logic *logic, struct scope *scope, const struct tree_node *target,
                   int offset, struct word value, bool is_deferred)
{
    const int width = flat_width(logic->hierarchy.tree, target);
    selections found = {0};

    if (offset < 0)
        value = word_part(value, -offset, value.width > -offset ? value.width + offset : 0, GATE_0);
    offset = offset < 0 ? 0 : offset;
    if (same(target->kind, "concat") && target->first) {
        assign(logic, scope, target->last, offset, value, is_deferred);
        assign(logic, scope, target->first,
               offset - flat_width(logic->hierarchy.tree, target->last), value, is_deferred);
        return;
    }
    if (!find_selections(logic, scope, target, &found))
        give_up(logic);
    value.width = value.width < width - offset ? value.width : width - offset;
    EACH (selection, found) {
        selection->variable->is_deferred |= is_deferred;
        selection->offset += offset;
        assign_selection(logic, *selection, value);
    }
}

static void run_statements(struct logic *logic, struct scope *scope, const struct tree_node *first);
static void run_statement(struct logic *logic, struct scope *scope, const struct tree_node *node);

static void run_if(struct logic *logic, struct scope *scope, const struct tree_node *node)
{
    const gate_id condition =
        word_is_true(&logic->circuit, expression_value(logic, scope, node->first));
    const size_t mark = logic->undo_log.count;

    if (condition != GATE_0 && child(node, 1))
        run_statement(logic, scope, child(node, 1));
    if (condition == GATE_1)
        return;

    const changes if_true = undo(logic, mark);

    if (child(node, 2))
        run_statement(logic, scope, child(node, 2));
    merge(logic, condition, if_true, mark);
}

/* ---- Case statements ---- */

struct case_item {
    gate_id matches;
    const struct tree_node *statements;
};

static const char *source_line_at(struct logic *logic, const char *file, int line)
{
    strings *lines = table_get(&logic->file_lines, file);

    if (!lines) {
        const char *path = path_in(logic->folder, file);
        const struct buffer text =
            is_plain_file(path) ? read_file(NULL, path, 1024 * MIB) : (struct buffer){0};

        lines = NEW(strings);
        *lines = split(text_of(&text), '\n');
        table_put(&logic->file_lines, file, lines);
    }
    return line >= 1 && (size_t)line <= lines->count ? lines->at[line - 1] : "";
}

/* Whether the user promises that some item always matches, so that synthesis needs no latch. The
 * tree does not say, so the source is read. */
static bool is_declared_full(struct logic *logic, const struct tree_node *node)
{
    const char *line = source_line_at(logic, node->file, node->line);
    const char *above = trimmed(source_line_at(logic, node->file, node->line - 1));
    const char *keyword = strstr(line, "case");
    const char *before = trimmed(copy_part(line, keyword ? (size_t)(keyword - line) : 0));

    return ends_with(before, "unique") || ends_with(before, "priority") ||
           strstr(line, "full_case") || (ends_with(above, "*)") && strstr(above, "full_case"));
}

static gate_id label_matches(struct logic *logic, struct scope *scope, struct word selector,
                             const struct tree_node *label)
{
    struct circuit *circuit = &logic->circuit;

    if (!same(label->kind, "insiderange") || !label->first)
        return word_matches(circuit, selector, expression_value(logic, scope, label));

    const struct word low = expression_value(logic, scope, label->first);
    const struct word high = expression_value(logic, scope, label->last);

    return gate_not(circuit, gate_or(circuit, word_is_less(circuit, selector, low, false),
                                     word_is_less(circuit, high, selector, false)));
}

static bool assigns_anything(const struct tree_node *first)
{
    for (const struct tree_node *node = first; node; node = node->next)
        if (is_kind(node, ASSIGNMENTS " taskref") || assigns_anything(node->first))
            return true;
    return false;
}

/* The last item is taken if no other matches. Halving keeps a long table's gates shallow. Returns
 * whether any of the items matches. */
static gate_id run_items(struct logic *logic, struct scope *scope, const struct case_item *items,
                         size_t count)
{
    const size_t mark = logic->undo_log.count, half = count / 2;

    if (count == 1) {
        run_statements(logic, scope, items->statements);
        return items->matches;
    }

    const gate_id first_matches = run_items(logic, scope, items, half);
    const changes if_first = undo(logic, mark);
    const gate_id second_matches = run_items(logic, scope, items + half, count - half);

    merge(logic, first_matches, if_first, mark);
    return gate_or(&logic->circuit, first_matches, second_matches);
}

static void run_case(struct logic *logic, struct scope *scope, const struct tree_node *node)
{
    const struct word selector = expression_value(logic, scope, node->first);
    LIST(struct case_item) items = {0};
    struct case_item otherwise = {GATE_1, NULL};

    for (const struct tree_node *each = node->first->next; each; each = each->next) {
        struct case_item item = {GATE_0, each->first};

        if (!same(each->kind, "caseitem"))
            continue;
        for (; item.statements && !is_statement(item.statements);
             item.statements = item.statements->next)
            item.matches = gate_or(&logic->circuit, item.matches,
                                   label_matches(logic, scope, selector, item.statements));
        if (item.statements == each->first)
            otherwise.statements = item.statements;
        else if (item.matches != GATE_0)
            PUSH(items, item);
    }
    if (items.count == 0 || assigns_anything(otherwise.statements) ||
        !is_declared_full(logic, node))
        PUSH(items, otherwise);
    run_items(logic, scope, items.at, items.count);
}

/* ---- Loops and calls ---- */

/* A counter's value in one turn, which it keeps if a break or return has ended the loop by then. */
struct loop_exit {
    gate_id is_taken;
    const struct tree_node *counter;
    struct word value;
};

typedef LIST(struct loop_exit) loop_exits;

/* The counter stays a constant while the loop is unrolled, even where a break may have ended it. */
static void step_loop(struct logic *logic, struct scope *scope, const struct tree_node *step,
                      loop_exits *exits)
{
    const gate_id jumped = logic->jumped.value;

    for (const struct tree_node *at = step ? step->first : NULL; at; at = at->next)
        if (jumped != GATE_0 && is_kind(at, ASSIGNMENTS) && child(at, 1))
            PUSH(*exits, (struct loop_exit){jumped, child(at, 1),
                                            expression_value(logic, scope, child(at, 1))});
    logic->jumped.value = GATE_0;
    run_statements(logic, scope, step);
    logic->jumped.value = jumped;
}

/* Gives each counter its value at the earliest exit that was taken. */
static void leave_loop(struct logic *logic, struct scope *scope, loop_exits exits)
{
    const gate_id jumped = logic->jumped.value;

    for (size_t i = exits.count; i-- > 0;) {
        logic->jumped.value = gate_not(&logic->circuit, exits.at[i].is_taken);
        assign(logic, scope, exits.at[i].counter, 0, exits.at[i].value, false);
    }
    logic->jumped.value = jumped;
}

/* Its four parts are what comes before the test, the test, the body and the step. */
static void run_loop(struct logic *logic, struct scope *scope, const struct tree_node *node)
{
    const struct tree_node *test = is_kind(child(node, 1), "begin") ? child(node, 1)->first : NULL;
    loop_exits exits = {0};

    for (int turn = 0; test && child(node, 2) && turn < MOST_TURNS; turn++) {
        run_statement(logic, scope, node->first);

        const gate_id goes_on = word_is_true(&logic->circuit, expression_value(logic, scope, test));

        if (goes_on == GATE_0) {
            leave_loop(logic, scope, exits);
            return;
        }
        if (goes_on != GATE_1)
            break;
        run_statement(logic, scope, child(node, 2));
        step_loop(logic, scope, child(node, 3), &exits);
    }
    give_up(logic);
}

static void forget_locals(struct logic *logic, const struct scope *scope)
{
    for (size_t i = 0; i < scope->variables.capacity; i++) {
        struct variable *variable = scope->variables.slots[i].value;

        for (int offset = 0; variable && offset < variable->width; offset++)
            set_wire(logic, wire_at(logic, variable, offset), GATE_X);
    }
    for (size_t i = 0; i < scope->scopes.capacity; i++)
        if (scope->scopes.slots[i].value)
            forget_locals(logic, scope->scopes.slots[i].value);
}

struct argument {
    struct variable *variable;
    const struct tree_node *actual;
    struct word value;
};

struct word run_call(struct logic *logic, struct scope *scope, const struct tree_node *call)
{
    struct scope *routine = routine_named(&logic->hierarchy, scope, call);
    LIST(struct argument) arguments = {0};

    if (!routine || !routine->is_in_routine || logic->call_depth >= DEEPEST_CALL)
        return (struct word){0};
    for (const struct tree_node *actual = call->first,
                                *declared = next_argument(routine, routine->node->first);
         actual && declared;
         actual = actual->next, declared = next_argument(routine, declared->next))
        if (actual->first)
            PUSH(arguments,
                 (struct argument){table_get(&routine->variables, declared->name), actual->first,
                                   expression_value(logic, scope, actual->first)});
    forget_locals(logic, routine);
    EACH (argument, arguments)
        if (!same(argument->variable->node->direction, "output"))
            assign_selection(logic, (struct selection){GATE_1, argument->variable, 0},
                             argument->value);
    logic->call_depth++;
    run_statements(logic, routine, routine->node->first);
    logic->call_depth--;
    EACH (argument, arguments)
        if (!same(argument->variable->node->direction, "input"))
            assign(logic, scope, argument->actual, 0, variable_value(logic, argument->variable),
                   false);

    struct variable *result = table_get(&routine->variables, call->name);

    return result ? variable_value(logic, result) : (struct word){0};
}

static void run_statement(struct logic *logic, struct scope *scope, const struct tree_node *node)
{
    const gate_id jumped = logic->jumped.value;

    if (--logic->hierarchy.steps_left < 0)
        return;
    if (is_kind(node, ASSIGNMENTS) && child(node, 1)) {
        assign(logic, scope, child(node, 1), 0, expression_value(logic, scope, node->first),
               same(node->kind, "assigndly"));
    } else if (same(node->kind, "if") && node->first) {
        run_if(logic, scope, node);
    } else if (same(node->kind, "case") && node->first) {
        run_case(logic, scope, node);
    } else if (same(node->kind, "while")) {
        run_loop(logic, scope, node);
    } else if (same(node->kind, "taskref")) {
        run_call(logic, scope, node);
    } else if (same(node->kind, "jumpgo")) {
        set_wire(logic, &logic->jumped, GATE_1);
    } else if (same(node->kind, "jumpblock")) {
        run_statements(logic, scope, node->first);
        set_wire(logic, &logic->jumped, jumped);
    } else if (is_kind(node, "begin always initial initialstatic initialautomaticstmt stmtexpr")) {
        run_statements(logic, scope_within(scope, node), node->first);
    } else if (is_kind(node, "readmem assigncont") || assigns_anything(node->first)) {
        give_up(logic);
    }
}

static void run_statements(struct logic *logic, struct scope *scope, const struct tree_node *first)
{
    for (const struct tree_node *node = first; node; node = node->next)
        run_statement(logic, scope, node);
}

/* ---- Processes ---- */

static bool is_register_of_cell(const struct variable *variable)
{
    const struct process *process = variable->writes.count ? variable->writes.at->process : NULL;

    EACH (write, variable->writes)
        if (write->process && write->process->kind == PROCESS_STATE)
            process = write->process;
    return process && process->kind == PROCESS_STATE && process->is_in_cell &&
           !variable->scope->is_in_routine;
}

/* Our model of a cell such as an ODDR has gates after its registers, but the real cell's output is
 * as clean as a register's. */
bool is_combinational(const struct write *write)
{
    const struct process *process = write->process;

    if (!process || process->kind == PROCESS_STATE || process->kind == PROCESS_INITIAL ||
        process->is_unreadable)
        return false;
    for (const struct reads *read = write->reads; read && process->is_in_cell; read = read->rest)
        if (is_register_of_cell(read->variable))
            return false;
    return true;
}

/* An array that only `initial` blocks fill. */
static bool is_rom(const struct logic *logic, const struct variable *variable)
{
    EACH (write, variable->writes)
        if (!write->process || write->process->kind != PROCESS_INITIAL)
            return false;
    return variable->node && width_of(logic->hierarchy.tree, variable->node) == 0;
}

/* Of two drivers, one should be Z. So AND joins them where a Z counts as 1, and OR where as 0. */
static void define_wire(struct logic *logic, struct wire *wire, gate_id value,
                        const struct process *process)
{
    struct circuit *circuit = &logic->circuit;

    if (wire->process && process->kind != PROCESS_INITIAL && wire->definition != GATE_Z)
        value = value == GATE_Z
                    ? wire->definition
                    : gate_mux(circuit, GATE_Z, gate_and(circuit, value, wire->definition),
                               gate_or(circuit, value, wire->definition));
    wire->definition = value;
    wire->process = process;
}

/* Ends the running process. Returns the last value of each variable's wire that it changed. */
static changes end_process(struct logic *logic, size_t mark)
{
    changes made = undo(logic, mark);
    size_t kept = 0;

    logic->process = NULL;
    logic->merges++;
    EACH (change, made) {
        struct variable *variable = change->wire->variable;

        if (!variable || !is_new_to_merge(logic, change->wire))
            continue;
        variable->is_deferred = false;
        if (!variable->scope->is_in_routine && change->value != change->wire->leaf)
            made.at[kept++] = *change;
    }
    made.count = kept;
    return made;
}

static void run_process(struct logic *logic, struct process *process)
{
    const size_t mark = logic->undo_log.count;

    logic->process = process;
    process->has_run = true;
    if (process->kind == PROCESS_INPUT) {
        const struct word value = word_part(expression_value(logic, process->scope, process->node),
                                            process->port_offset, process->port->width, GATE_0);

        for (int i = 0; i < value.width; i++)
            set_wire(logic, wire_at(logic, process->port, i), value.bits[i]);
    } else if (process->kind == PROCESS_OUTPUT) {
        assign(logic, process->scope, process->node, process->port_offset,
               variable_value(logic, process->port), false);
    } else {
        run_statement(logic, process->scope, process->node);
    }

    const changes made = end_process(logic, mark);

    EACH (change, made)
        if (!process->is_unreadable &&
            (process->kind != PROCESS_INITIAL || is_rom(logic, change->wire->variable)))
            define_wire(logic, change->wire, change->value, process);
    pool_free(made.at);
}

bool try_process(struct logic *logic, const struct process *process, changes levels,
                 changes *effect)
{
    const size_t mark = logic->undo_log.count;
    const long steps_left = logic->hierarchy.steps_left;
    struct process copy = *process;

    logic->process = &copy;
    logic->hierarchy.steps_left = STEPS_FOR_A_TRY;
    EACH (level, levels)
        set_wire(logic, level->wire, level->value);
    run_statement(logic, process->scope, process->node);
    *effect = end_process(logic, mark);

    const bool is_whole = !copy.is_unreadable && logic->hierarchy.steps_left >= 0;

    logic->hierarchy.steps_left = steps_left;
    return is_whole;
}

static void define_parameter(struct logic *logic, struct variable *variable)
{
    struct process *process = NEW(struct process);
    const struct word value = expression_value(logic, variable->scope, variable->node);

    *process = (struct process){PROCESS_INITIAL, variable->node, variable->scope, .has_run = true};
    for (int i = 0; i < value.width; i++)
        define_wire(logic, wire_at(logic, variable, i), value.bits[i], process);
}

void define_variable(struct logic *logic, struct variable *variable)
{
    if (variable->is_defined || variable->width == 0)
        return;
    variable->is_defined = true;
    if (variable->writes.count == 0 && is_kind(variable->node->first, "const initarray"))
        define_parameter(logic, variable);

    const bool is_filled = is_rom(logic, variable);

    EACH (write, variable->writes)
        if ((is_filled || is_combinational(write)) && !write->process->has_run)
            run_process(logic, write->process);
}
