#include "elab/logic/hierarchy.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_STEPS = 4000000, MOST_BITS = 1 << 16, DEEPEST_CALL = 16, DEEPEST_INSTANCE = 64 };

/* Verilator gives an instance of an interface a variable too, which is named so. */
#define INTERFACE_ENDING "__Viftop"

struct scan {
    struct hierarchy *hierarchy;
    struct process *process;
    struct scope *scope;
    const struct reads *conditions;
    int depth; /* of task calls */
};

static int flat_type_width(const struct syntax_tree *tree, const struct tree_node *node)
{
    const struct tree_node *type = base_type(tree, node);

    if (!is_kind(type, "unpackarraydtype") || !type->first)
        return width_of(tree, node);

    const long long bits = range_length(type->first) * flat_type_width(tree, type);

    return bits <= MOST_BITS ? (int)bits : 0;
}

int flat_width(const struct syntax_tree *tree, const struct tree_node *node)
{
    const int width = flat_type_width(tree, node);

    return width <= MOST_BITS ? width : 0;
}

bool is_statement(const struct tree_node *node)
{
    return is_kind(node, ASSIGNMENTS " begin if case while stmtexpr taskref jumpblock jumpgo") ||
           !*node->type;
}

/* ---- Names ---- */

static struct scope *add_scope(struct scope *parent, const struct tree_node *node, const char *name)
{
    struct scope *scope = NEW(struct scope);
    const int stem = (int)(ends_with(name, "]") ? strcspn(name, "[") : strlen(name));

    *scope = (struct scope){.node = node, .parent = parent, .path = "", .name = ""};
    if (!parent)
        return scope;
    scope->path = format("%s\\%.*s %s.", parent->path, stem, name, name + stem);
    scope->name = format("%s%s.", parent->name, name);
    scope->is_in_routine = parent->is_in_routine || is_kind(node, "func task");
    scope->is_in_cell = parent->is_in_cell;
    table_put(&parent->scopes, name, scope);
    return scope;
}

static void declare_variable(const struct hierarchy *hierarchy, struct scope *scope,
                             const struct tree_node *node)
{
    struct variable *variable = NEW(struct variable);

    *variable = (struct variable){.name = node->name,
                                  .node = node,
                                  .scope = scope,
                                  .width = flat_width(hierarchy->tree, node)};
    table_put(&scope->variables, node->name, variable);
    if (!same(node->direction, "inout") || scope->is_in_routine)
        return;
    variable->drive = NEW(struct variable);
    *variable->drive = *variable;
    variable->drive->drive = NULL;
    variable->drive->is_drive = true;
}

static void declare_all(struct hierarchy *hierarchy, struct scope *scope,
                        const struct tree_node *holder, int depth);

static struct scope *declare_module(struct hierarchy *hierarchy, struct scope *parent,
                                    const struct tree_node *module, const char *name, int depth)
{
    struct scope *scope = add_scope(parent, module, name);

    scope->is_instance = true;
    scope->is_in_cell = parent && hierarchy->is_cell_file(module->file);
    if (depth >= DEEPEST_INSTANCE)
        hierarchy->steps_left = -1;
    declare_all(hierarchy, scope, module, depth + 1);
    return scope;
}

/* The names of an array's instances, from that with the lowest bits of each port; or just its own.
 */
static strings instance_names(const struct tree_node *instance)
{
    const struct tree_node *range = instance->first;
    strings names = {0};

    while (range && !same(range->kind, "range"))
        range = range->next;
    if (!range) {
        PUSH(names, instance->name);
        return names;
    }

    const int left = constant_number(range->first), right = constant_number(range->last);

    for (int i = 0; i < range_length(range) && i < MOST_BITS; i++)
        PUSH(names, format("%s[%d]", instance->name, left < right ? right - i : right + i));
    return names;
}

static void declare_all(struct hierarchy *hierarchy, struct scope *scope,
                        const struct tree_node *holder, int depth)
{
    for (const struct tree_node *node = holder->first; node && --hierarchy->steps_left >= 0;
         node = node->next) {
        if (same(node->kind, "var")) {
            declare_variable(hierarchy, scope, node);
        } else if (same(node->kind, "instance")) {
            const struct tree_node *module = table_get(&hierarchy->modules, node->module);
            const strings names = module ? instance_names(node) : (strings){0};

            EACH (name, names)
                declare_module(hierarchy, scope, module, *name, depth);
        } else if (*node->name && is_kind(node, "begin func task")) {
            declare_all(hierarchy, add_scope(scope, node, node->name), node, depth);
        } else if (node->first && !is_kind(node, ASSIGNMENTS)) {
            declare_all(hierarchy, scope, node, depth);
        }
    }
}

struct scope *scope_within(struct scope *scope, const struct tree_node *node)
{
    struct scope *inner =
        *node->name && same(node->kind, "begin") ? table_get(&scope->scopes, node->name) : NULL;

    return inner ? inner : scope;
}

/* A name is looked for in the blocks around it, up to its module, and then in the packages. */
static void *look_up(const struct hierarchy *hierarchy, const struct scope *scope, const char *name,
                     bool is_scope)
{
    void *found = NULL;

    for (; scope && !found; scope = scope->is_instance ? NULL : scope->parent)
        found = table_get(is_scope ? &scope->scopes : &scope->variables, name);
    EACH (package, hierarchy->packages)
        if (!found)
            found = table_get(is_scope ? &(*package)->scopes : &(*package)->variables, name);
    return found;
}

/* Verilator writes the path gen[0].u as gen__BRA__0__KET__.u. */
static const char *with_brackets(const char *name)
{
    for (const char *at; (at = strstr(name, "__BRA__")) || (at = strstr(name, "__KET__"));)
        name = format("%.*s%c%s", (int)(at - name), name, at[2] == 'B' ? '[' : ']',
                      at + strlen("__BRA__"));
    return name;
}

static struct scope *scope_at(struct scope *from, const char *path)
{
    const strings names = split(with_brackets(path), '.');

    for (; from; from = from->parent) {
        struct scope *scope = from;

        EACH (name, names)
            scope = scope ? table_get(&scope->scopes, *name) : NULL;
        if (scope)
            return scope;
    }
    return NULL;
}

struct variable *variable_named(const struct hierarchy *hierarchy, struct scope *scope,
                                const struct tree_node *node)
{
    return is_kind(node, "varref varxref")
               ? look_up(hierarchy, *node->path ? scope_at(scope, node->path) : scope, node->name,
                         false)
               : NULL;
}

struct scope *routine_named(const struct hierarchy *hierarchy, struct scope *scope,
                            const struct tree_node *call)
{
    struct scope *routine = look_up(hierarchy, scope, call->name, true);

    return routine && is_kind(routine->node, "func task") ? routine : NULL;
}

const struct tree_node *next_argument(const struct scope *routine, const struct tree_node *node)
{
    while (node && !(same(node->kind, "var") && is_one_of(node->direction, "input output inout") &&
                     !same(node->name, routine->node->name)))
        node = node->next;
    return node;
}

/* ---- Reads and writes ---- */

static const struct reads *with_read(struct variable *variable, const struct reads *rest)
{
    if (!variable || (rest && rest->variable == variable))
        return rest;

    struct reads *reads = NEW(struct reads);

    *reads = (struct reads){variable, rest};
    return reads;
}

/* A call reads the function's result, whose own writes lead to all that the function reads. */
const struct reads *reads_of(struct hierarchy *hierarchy, struct scope *scope,
                             const struct tree_node *node, const struct reads *rest)
{
    const struct scope *function =
        same(node->kind, "funcref") ? routine_named(hierarchy, scope, node) : NULL;

    hierarchy->steps_left--;
    for (const struct tree_node *operand = node->first; operand; operand = operand->next)
        rest = reads_of(hierarchy, scope, operand, rest);
    return with_read(function ? table_get(&function->variables, node->name)
                              : variable_named(hierarchy, scope, node),
                     rest);
}

static void note_writes(struct scan scan, const struct tree_node *target,
                        const struct tree_node *assignment)
{
    struct variable *variable = variable_named(scan.hierarchy, scan.scope, target);

    if (variable) {
        variable = variable->drive ? variable->drive : variable;
        PUSH(variable->writes, (struct write){scan.process, assignment, scan.conditions});
    } else if (is_kind(target, "concat")) {
        note_writes(scan, target->first, assignment);
        note_writes(scan, target->last, assignment);
    } else if (target && target->first) {
        for (const struct tree_node *index = target->first->next; index; index = index->next)
            scan.conditions = reads_of(scan.hierarchy, scan.scope, index, scan.conditions);
        note_writes(scan, target->first, assignment);
    }
}

static void scan_statements(struct scan scan, const struct tree_node *first);

static void scan_task_call(struct scan scan, const struct tree_node *call)
{
    struct scope *task = routine_named(scan.hierarchy, scan.scope, call);
    const struct tree_node *argument = task ? next_argument(task, task->node->first) : NULL;

    if (!task || ++scan.depth > DEEPEST_CALL)
        return;
    scan.conditions = reads_of(scan.hierarchy, scan.scope, call, scan.conditions);
    for (const struct tree_node *actual = call->first; actual && argument;
         actual = actual->next, argument = next_argument(task, argument->next)) {
        struct scan output = scan;

        output.conditions = with_read(table_get(&task->variables, argument->name), scan.conditions);
        if (!same(argument->direction, "input"))
            note_writes(output, actual->first, call);
    }
    scan.scope = task;
    scan_statements(scan, task->node->first);
}

/* An expression among statements, such as the test of an `if`, is a condition of all after it. */
static void scan_statements(struct scan scan, const struct tree_node *first)
{
    for (const struct tree_node *node = first; node && --scan.hierarchy->steps_left >= 0;
         node = node->next) {
        struct scan inner = scan;

        if (is_kind(node, "delay eventcontrol wait") && scan.process->kind == PROCESS_LOGIC)
            scan.process->kind = PROCESS_STATE;
        if (is_kind(node, ASSIGNMENTS) && node->first) {
            inner.conditions = reads_of(scan.hierarchy, scan.scope, node->first, scan.conditions);
            note_writes(inner, node->first->next, node);
        } else if (same(node->kind, "readmem")) {
            note_writes(scan, child(node, 1), node);
        } else if (same(node->kind, "taskref")) {
            scan_task_call(scan, node);
        } else if (same(node->kind, "sentree") || (!is_statement(node) && !is_kind(node, "var"))) {
            scan.conditions = reads_of(scan.hierarchy, scan.scope, node, scan.conditions);
        } else {
            inner.scope = scope_within(scan.scope, node);
            scan_statements(inner, node->first);
        }
    }
}

static struct scan add_process(struct hierarchy *hierarchy, struct process process)
{
    struct process *stored = NEW(struct process);

    *stored = process;
    stored->is_in_cell = process.scope->is_in_cell;
    return (struct scan){.hierarchy = hierarchy, .process = stored, .scope = process.scope};
}

static bool has_edge(const struct tree_node *always)
{
    const struct tree_node *events = is_kind(always->first, "sentree") ? always->first : NULL;

    for (const struct tree_node *event = events ? events->first : NULL; event; event = event->next)
        if (is_one_of(event->direction, "pos neg both"))
            return true;
    return false;
}

/* ---- Instances ---- */

/* A port that is connected by position is named by its number. An interface has no number. */
static struct variable *port_named(const struct scope *instance, const char *name)
{
    static const char label[] = "__pinNumber";
    const long number = starts_with(name, label) ? strtol(name + strlen(label), NULL, 10) : 0;
    const struct tree_node *found = NULL;
    long position = 0;

    for (const struct tree_node *node = instance->node->first; node && number; node = node->next) {
        position += same(node->kind, "var");
        if (node->port_number == number || (position == number && !found))
            found = node;
    }
    return table_get(&instance->variables, found ? found->name : name);
}

static void connect_port(struct hierarchy *hierarchy, struct scope *outer, struct scope *instance,
                         const struct tree_node *connection, int index)
{
    struct variable *port = port_named(instance, connection->name);
    const struct tree_node *net = connection->first;

    if (!port)
        return;
    if (is_kind(base_type(hierarchy->tree, port->node), "ifacerefdtype")) {
        const size_t ending = ends_with(net->name, INTERFACE_ENDING) ? strlen(INTERFACE_ENDING) : 0;

        table_put(&instance->scopes, port->name,
                  scope_at(outer, copy_part(net->name, strlen(net->name) - ending)));
        return;
    }

    struct process process = {.kind = PROCESS_INPUT, .node = net, .scope = outer, .port = port};

    if (flat_width(hierarchy->tree, net) > port->width)
        process.port_offset = index * port->width;
    if (!same(port->node->direction, "output"))
        PUSH(port->writes, (struct write){add_process(hierarchy, process).process, net,
                                          reads_of(hierarchy, outer, net, NULL)});
    if (same(port->node->direction, "input"))
        return;
    process.kind = PROCESS_OUTPUT;
    process.port = port->drive ? port->drive : port;

    struct scan scan = add_process(hierarchy, process);

    scan.conditions = with_read(process.port, NULL);
    note_writes(scan, net, net);
}

static void add_processes(struct hierarchy *hierarchy, struct scope *scope,
                          const struct tree_node *holder);

static void add_instance(struct hierarchy *hierarchy, struct scope *scope,
                         const struct tree_node *node)
{
    const strings names = instance_names(node);

    EACH (name, names) {
        struct scope *instance = table_get(&scope->scopes, *name);

        if (!instance)
            return;
        for (const struct tree_node *port = node->first; port; port = port->next)
            if (same(port->kind, "port") && port->first)
                connect_port(hierarchy, scope, instance, port, (int)(name - names.at));
        add_processes(hierarchy, instance, instance->node);
    }
}

static void add_processes(struct hierarchy *hierarchy, struct scope *scope,
                          const struct tree_node *holder)
{
    for (const struct tree_node *node = holder->first; node && hierarchy->steps_left >= 0;
         node = node->next) {
        struct process process = {.kind = PROCESS_LOGIC, .node = node, .scope = scope};

        if (same(node->kind, "instance")) {
            add_instance(hierarchy, scope, node);
        } else if (same(node->kind, "begin")) {
            add_processes(hierarchy, scope_within(scope, node), node);
        } else if (is_kind(node, ASSIGNMENTS) && node->first) {
            struct scan scan = add_process(hierarchy, process);

            scan.conditions = reads_of(hierarchy, scope, node->first, NULL);
            note_writes(scan, node->first->next, node);
        } else if (is_kind(node, "always initial initialstatic func")) {
            if (same(node->kind, "func"))
                process.scope = table_get(&scope->scopes, node->name);
            if (starts_with(node->kind, "initial"))
                process.kind = PROCESS_INITIAL;
            else if (same(node->kind, "func") || has_edge(node))
                process.kind = PROCESS_STATE;
            scan_statements(add_process(hierarchy, process), node->first);
        }
    }
}

struct hierarchy lay_out_hierarchy(const struct syntax_tree *tree, const char *top,
                                   cell_file_test *is_cell_file)
{
    struct hierarchy hierarchy = {
        .tree = tree, .is_cell_file = is_cell_file, .steps_left = MOST_STEPS};

    for (const struct tree_node *node = netlist_of(tree)->first; node; node = node->next)
        if (is_kind(node, "module iface"))
            table_put(&hierarchy.modules, node->name, node);
        else if (same(node->kind, "package"))
            PUSH(hierarchy.packages, declare_module(&hierarchy, NULL, node, "", 0));
    hierarchy.top = declare_module(&hierarchy, NULL, table_get(&hierarchy.modules, top), "", 0);
    add_processes(&hierarchy, hierarchy.top, hierarchy.top->node);
    return hierarchy;
}
