#include "elab/logic/shared_registers.h"

#include <string.h>

#include "base/process.h"
#include "elab/logic/reach.h"

enum { MOST_REGISTERS = 32, MOST_SPANS = 4096, DEEPEST_CALL = 8, WIDEST_FULL_CASE = 8 };

/* The bits that an assignment writes. After an index that varies, it writes only some of them. */
struct span {
    const struct write *write;
    long long first, end;
    bool is_exact;
};

typedef LIST(struct span) spans;

struct conflict {
    const struct variable *variable;
    const struct write *writes[2];
    strings ports;
};

/* ---- Two writes of one bit ---- */

static bool mentions_z(const struct tree_node *node)
{
    if (same(node->kind, "const"))
        return strstr(node->name, "'b") && strchr(node->name, 'z');
    for (const struct tree_node *operand = node->first; operand; operand = operand->next)
        if (mentions_z(operand))
            return true;
    return false;
}

static bool is_users_driver(const struct write *write)
{
    const struct process *process = write->process;

    return !process->is_in_cell && is_kind(process->node, "always contassign") &&
           is_kind(write->node, ASSIGNMENTS);
}

/* Several `assign`s alone make a wire, whose value the simulator works out rightly. Blocks that
 * assign a Z take turns. */
static bool may_have_rivals(const struct variable *variable)
{
    const struct process *first = NULL;
    bool has_several = false, has_block = false;

    EACH (write, variable->writes)
        if (is_users_driver(write)) {
            first = first ? first : write->process;
            has_several |= write->process != first;
            has_block |= same(write->process->node->kind, "always");
        }
    if (!has_several || !has_block || variable->scope->is_in_routine)
        return false;
    EACH (write, variable->writes)
        if (is_users_driver(write) && mentions_z(write->node->first))
            return false;
    return true;
}

static bool lists_every_value(const struct syntax_tree *tree, const struct tree_node *node)
{
    const int width =
        width_of(tree, is_kind(node->first, "extend") ? node->first->first : node->first);
    bool is_listed[1 << WIDEST_FULL_CASE] = {false};

    if (width == 0 || width > WIDEST_FULL_CASE)
        return false;
    for (const struct tree_node *item = node->first->next; item; item = item->next)
        for (const struct tree_node *label = item->first; is_kind(label, "const");
             label = label->next)
            if (strchr(label->name, 'h') && (size_t)constant_number(label) < COUNT_OF(is_listed))
                is_listed[constant_number(label)] = true;
    return !memchr(is_listed, false, (size_t)1 << width);
}

/* Whether the statement lies in the default of a case that lists every value. Synthesis drops that,
 * so working designs have stray assignments there. */
static bool is_in_dead_default(const struct syntax_tree *tree, const struct tree_node *holder,
                               const struct tree_node *statement, bool is_dead)
{
    for (const struct tree_node *node = holder->first; node; node = node->next) {
        const bool is_default =
            same(node->kind, "caseitem") && node->first && is_statement(node->first);

        if (node == statement)
            return is_dead;
        if (is_in_dead_default(tree, node, statement,
                               is_dead || (is_default && lists_every_value(tree, holder))))
            return true;
    }
    return false;
}

/* Empty if the target is no part of the variable. */
static struct span span_of(const struct hierarchy *hierarchy, const struct variable *variable,
                           const struct write *write, const struct tree_node *target)
{
    if (!is_kind(target, "sel arraysel") || !child(target, 1)) {
        const bool is_it = variable_named(hierarchy, write->process->scope, target) == variable;

        return (struct span){write, 0, is_it ? variable->width : 0, is_it};
    }

    struct span span = span_of(hierarchy, variable, write, target->first);
    const struct tree_node *index = child(target, 1);
    const long long width = flat_width(hierarchy->tree, target);

    span.is_exact &= same(index->kind, "const");
    if (span.is_exact) {
        span.first += constant_number(index) * (same(target->kind, "sel") ? 1 : width);
        span.end = span.first + width;
    }
    return span;
}

static void add_spans(const struct hierarchy *hierarchy, const struct variable *variable,
                      const struct write *write, const struct tree_node *target, spans *found)
{
    if (is_kind(target, "concat")) {
        add_spans(hierarchy, variable, write, target->first, found);
        add_spans(hierarchy, variable, write, target->last, found);
        return;
    }

    const struct span span = span_of(hierarchy, variable, write, target);

    if (span.first < span.end && found->count < MOST_SPANS)
        PUSH(*found, span);
}

/* Two indices that vary may never meet, or may be the two ports of a memory. */
static bool surely_meets(const struct span *exact, const struct span *other)
{
    return exact->is_exact &&
           (other->is_exact ? exact->first < other->end && other->first < exact->end
                            : exact->first <= other->first && other->end <= exact->end);
}

static bool find_rival_writes(const struct hierarchy *hierarchy, struct conflict *conflict)
{
    spans found = {0};

    EACH (write, conflict->variable->writes)
        if (is_users_driver(write) &&
            !is_in_dead_default(hierarchy->tree, write->process->node, write->node, false))
            add_spans(hierarchy, conflict->variable, write, child(write->node, 1), &found);
    EACH (later, found)
        for (const struct span *earlier = found.at; earlier < later; earlier++)
            if (earlier->write->process != later->write->process &&
                (surely_meets(earlier, later) || surely_meets(later, earlier))) {
                conflict->writes[0] = earlier->write;
                conflict->writes[1] = later->write;
                return true;
            }
    return false;
}

/* ---- Temporaries ---- */

/* A walk through one process, in the order in which it runs. */
struct use {
    const struct hierarchy *hierarchy;
    const struct variable *variable;
    bool is_assigned; /* with =, on every path so far */
    bool reads_old_value;
    int depth; /* of task calls */
};

static void follow_use(struct use *use, struct scope *scope, const struct tree_node *node);

static void follow_children(struct use *use, struct scope *scope, const struct tree_node *node)
{
    for (const struct tree_node *each = node->first; each; each = each->next)
        follow_use(use, scope, each);
}

static void follow_target(struct use *use, struct scope *scope, const struct tree_node *target,
                          bool is_blocking)
{
    if (variable_named(use->hierarchy, scope, target) == use->variable)
        use->is_assigned |= is_blocking;
    for (const struct tree_node *part = target->first; part; part = part->next)
        if (part == target->first || same(target->kind, "concat"))
            follow_target(use, scope, part, is_blocking);
        else
            follow_use(use, scope, part);
}

/* A branch that is not written out is taken never to run, which errs towards a temporary. */
static void follow_branches(struct use *use, struct scope *scope, const struct tree_node *node)
{
    follow_use(use, scope, node->first);

    const bool was_assigned = use->is_assigned;
    bool is_always_assigned = true;

    for (const struct tree_node *branch = node->first->next; branch; branch = branch->next) {
        use->is_assigned = was_assigned;
        follow_use(use, scope, branch);
        is_always_assigned &= use->is_assigned || !branch->first;
    }
    use->is_assigned = is_always_assigned;
}

static void follow_use(struct use *use, struct scope *scope, const struct tree_node *node)
{
    if (is_kind(node, ASSIGNMENTS) && child(node, 1)) {
        follow_use(use, scope, node->first);
        follow_target(use, scope, child(node, 1), same(node->kind, "assign"));
    } else if (is_kind(node, "if case") && child(node, 1)) {
        follow_branches(use, scope, node);
    } else if (same(node->kind, "taskref")) {
        struct scope *task = routine_named(use->hierarchy, scope, node);

        if (task && use->depth < DEEPEST_CALL) {
            use->depth++;
            follow_children(use, task, task->node);
            use->depth--;
        }
    } else if (variable_named(use->hierarchy, scope, node) == use->variable) {
        use->reads_old_value |= !use->is_assigned;
    } else if (!same(node->kind, "senitem") || is_one_of(node->direction, "pos neg both")) {
        follow_children(use, scope_within(scope, node), node);
    }
}

static bool is_read_by(const struct write *write, const struct variable *variable)
{
    for (const struct reads *read = write->reads; read; read = read->rest)
        if (read->variable == variable)
            return true;
    return false;
}

static bool reads_old_value(const struct hierarchy *hierarchy, const struct process *process,
                            const struct variable *variable)
{
    struct use use = {.hierarchy = hierarchy, .variable = variable};

    /* A function runs inside its caller, which may have assigned the variable. */
    if (process->kind == PROCESS_INITIAL || same(process->node->kind, "func"))
        return false;
    follow_use(&use, process->scope, process->node);
    return use.reads_old_value || process->port == variable;
}

/* Whether each process that uses it assigns it first, as with the variable of a loop. Synthesis
 * then makes no register of it. */
static bool is_temporary(const struct hierarchy *hierarchy, const struct variable *variable,
                         variables readers)
{
    struct table seen = {0};

    if (variable->scope == hierarchy->top && same(variable->node->direction, "output"))
        return false;
    EACH (reader, readers)
        EACH (write, (*reader)->writes)
            if (is_read_by(write, variable) &&
                table_add(&seen, format("%p", (void *)write->process)) &&
                reads_old_value(hierarchy, write->process, variable))
                return false;
    return true;
}

/* ---- The facts ---- */

static struct shared_register shared_register_of(const struct conflict *conflict)
{
    struct shared_register shared = {.name = variable_path(conflict->variable)};

    for (size_t i = 0; i < COUNT_OF(shared.writes); i++) {
        shared.writes[i].file = copy_of(conflict->writes[i]->node->file);
        shared.writes[i].line = conflict->writes[i]->node->line;
    }
    EACH (port, conflict->ports)
        PUSH(shared.ports, *port);
    return shared;
}

void find_shared_registers(const struct syntax_tree *tree, struct tree_sources sources,
                           struct design_facts *facts)
{
    struct arena *own = arena_create(), *outer = arena_enter(own);
    const struct hierarchy hierarchy = lay_out_hierarchy(tree, sources.top, sources.is_cell_file);
    LIST(struct conflict) conflicts = {0};
    strings outputs = {0};
    size_t search = 1;

    EACH (port, facts->ports)
        if (port->net.direction != NET_INPUT)
            PUSH(outputs, port->net.name);

    const variables behind = variables_behind(&hierarchy, outputs, search);

    EACH (variable, behind) {
        struct conflict conflict = {.variable = *variable};

        if (conflicts.count < MOST_REGISTERS && may_have_rivals(*variable) &&
            find_rival_writes(&hierarchy, &conflict) &&
            !is_temporary(&hierarchy, *variable, behind))
            PUSH(conflicts, conflict);
    }
    for (size_t i = 0; conflicts.count && i < outputs.count; i++) {
        pool_free(variables_behind(&hierarchy, ARGUMENTS(outputs.at[i]), ++search).at);
        EACH (conflict, conflicts)
            if (conflict->variable->write_search == search)
                PUSH(conflict->ports, outputs.at[i]);
    }
    arena_enter(outer);
    EACH (conflict, conflicts)
        PUSH(facts->shared_registers, shared_register_of(conflict));
    arena_destroy(own);
}
