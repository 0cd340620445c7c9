#include "source/reach.h"

#include <string.h>

#include "source/arguments.h"
#include "source/cell_model.h"
#include "source/statements.h"

#define VARIABLES "reg integer parameter localparam genvar"
#define GATES LOGIC_GATES " tran tranif0 tranif1 nmos pmos cmos rtran rnmos rpmos alias"

/* Past this many, the instances of a module share one scope. */
enum { MAX_SCOPES = 2000, DEEPEST_STATEMENT = 200 };

/* One instance of a module. */
struct scope {
    const struct unit *unit;
    struct scope **inner; /* for each of the unit's instances; NULL where that has no source */
    struct table names;   /* those that are reached */
    struct table *driven; /* by driven_names, once it is needed */
    size_t followed; /* how many, here and just below, were reached when it was last followed */
};

struct reach {
    const struct outline *outline;
    LIST(struct scope *) scopes; /* the top's is first */
    struct scope **shared;       /* for each unit */
    bool is_lost;
};

static bool is_net_name(const struct token *at)
{
    return at->kind == TOKEN_WORD && !is_keyword(at) && !(is(at - 1, ".") && is(at + 1, "("));
}

static bool reads_reached(const struct scope *scope, const struct token *first,
                          const struct token *end)
{
    for (const struct token *at = first; at < end; at++)
        if (is_net_name(at) && table_get(&scope->names, identifier(at)))
            return true;
    return false;
}

/* Marks what is written, where these tokens stand for a target: their names, less the indexes. */
static void mark_targets(struct reach *reach, struct scope *scope, const struct token *first,
                         const struct token *end, const struct table *spared)
{
    for (const struct token *at = first; at < end; at = is(at, "[") ? after_brackets(at) : at + 1) {
        reach->is_lost |= is(at, ".") && at > first && at[-1].kind == TOKEN_WORD;
        if (is_net_name(at) && !port_has_direction(scope->unit, identifier(at), NET_INPUT) &&
            !(spared && table_get(spared, identifier(at))))
            table_add(&scope->names, identifier(at));
    }
}

/* The first token of what is assigned by the = or <= at `sign`. */
static const struct token *target_start(const struct token *sign)
{
    const struct token *at = sign - 1;

    at -= is_any(at, "+ - * / % & | ^"); /* as in += */
    for (int depth = 0; at->kind != TOKEN_END; at--) {
        depth += is_any(at, "] }") - is_any(at, "[ {");
        if (depth <= 0 && !is_any(at, "[ .") && !is(at - 1, "."))
            break;
    }
    return at;
}

/* The direction of the port that a connection goes to; NET_INOUT if it cannot be told. */
static net_direction direction_of(const struct instance *instance, argument_list connections,
                                  const struct argument *connection, const char **port_name)
{
    const size_t position = (size_t)(connection - connections.at);
    const char *name = connection->name ? identifier(connection->name) : NULL;
    const struct unit *unit = instance->unit;
    const struct cell_model *model = instance->model;
    const struct net *port = !unit                          ? NULL
                             : name                         ? port_called(unit, name)
                             : position < unit->ports.count ? &unit->ports.at[position]
                                                            : NULL;
    const struct cell_port *pin = !model                          ? NULL
                                  : name                          ? cell_port_called(model, name)
                                  : position < model->ports.count ? &model->ports.at[position]
                                                                  : NULL;

    *port_name = port ? port->name : "";
    return port ? port->direction : pin ? pin->direction : NET_INOUT;
}

/* The names that are assigned a Z, or the value of such a name. */
static struct table floating_names(const struct unit *unit)
{
    struct table floating = {0};

    for (size_t known = SIZE_MAX; known != floating.count;) {
        const char *target = NULL;

        known = floating.count;
        for (const struct token *at = unit->first; at < unit->end; at++)
            if (is(at, ";"))
                target = NULL;
            else if (!target && is_any(at, "= <="))
                target = identifier(target_start(at));
            else if (target &&
                     (at->kind == TOKEN_NUMBER ? strpbrk(at->text, "zZ") != NULL
                                               : table_get(&floating, identifier(at)) != NULL))
                table_add(&floating, target);
    }
    return floating;
}

/* The names that something else drives whole and always, so that an unknown module only reads them.
 */
static struct table driven_names(const struct unit *unit)
{
    struct table driven = {0};
    const struct table floating = floating_names(unit);
    bool in_declaration = false;

    for (const struct token *at = unit->first; at < unit->end; at++) {
        in_declaration =
            is_any(at, VARIABLES) || (in_declaration && !is_any(at, "; ) = input output inout"));
        if (is_net_name(at) &&
            (in_declaration || (!table_get(&floating, identifier(at)) && is_any(at + 1, "= <=") &&
                                is_any(at - 1, "assign wire ] ; begin else"))))
            table_add(&driven, identifier(at));
    }
    EACH (instance, unit->instances) {
        const argument_list connections = arguments_in(instance->connections);
        const char *port;

        EACH (each, connections)
            if (each->end == each->first + 1 && !instance->is_conditional &&
                direction_of(instance, connections, each, &port) == NET_OUTPUT)
                table_add(&driven, identifier(each->first));
    }
    return driven;
}

/* Marks what an instance may drive through a port. `is_known` is whether we have its logic. */
static void mark_driven(struct reach *reach, struct scope *user, const struct argument *connection,
                        net_direction direction, bool is_known)
{
    if (!is_known && !user->driven) {
        user->driven = NEW(struct table);
        *user->driven = driven_names(user->unit);
    }
    if (direction != NET_INPUT)
        mark_targets(reach, user, connection->first, connection->end,
                     is_known || direction == NET_OUTPUT ? NULL : user->driven);
}

static void follow_instance(struct reach *reach, struct scope *user,
                            const struct instance *instance, const struct token *opening)
{
    const argument_list connections = arguments_in(opening);
    struct scope *inner = user->inner[instance - user->unit->instances.at];
    const bool takes_any = reads_reached(user, opening, after_brackets(opening));

    /* For a name such as `instance.net`. */
    if (inner && inner->names.count > 0)
        table_add(&user->names, identifier(instance->name));
    EACH (each, connections) {
        const char *port;
        const net_direction direction = direction_of(instance, connections, each, &port);

        reach->is_lost |= each->name && is(each->name, "*");
        if (inner && direction != NET_OUTPUT && reads_reached(user, each->first, each->end))
            table_add(&inner->names, port);
        if (inner ? table_get(&inner->names, port) != NULL : takes_any)
            mark_driven(reach, user, each, direction, inner || instance->model);
    }
}

/* All that these tokens write is taken to depend on all that they read. */
static void mark_written(struct reach *reach, struct scope *scope, const struct token *first,
                         const struct token *end, bool is_in_process)
{
    bool writes_any_name = is_any(first, GATES " task");

    for (const struct token *at = first; at < end; at++) {
        if (is_any(at, "= <="))
            mark_targets(reach, scope, target_start(at), at, NULL);
        /* A call of a task, `count++`, or a function's `return`. */
        writes_any_name |=
            is(at, "return") || (is_any(at, "+ -") && is(at + 1, at->text)) ||
            (is_net_name(at) && *at->text != '$' && is_in_process &&
             (is_any(at - 1, "; begin end else ) : always initial") || is(at - 2, ":")) &&
             is_any(at + 1, "( ;"));
    }
    for (const struct token *at = first; writes_any_name && at < end; at++)
        if (is_net_name(at) && !port_has_direction(scope->unit, identifier(at), NET_INPUT))
            table_add(&scope->names, identifier(at));
}

/* A process that is followed statement by statement. */
struct process {
    struct reach *reach;
    struct scope *scope;
    const struct token *end;
    int depth;
    bool is_unclear; /* it has a wait, a jump or the like, so only the whole can be judged */
};

static const struct token *follow_statement(struct process *process, const struct token *first,
                                            bool is_steered);

/* A reached label steers every item. Returns the `endcase`. */
static const struct token *follow_cases(struct process *process, const struct token *first,
                                        bool is_steered)
{
    const struct token *at = first;
    bool has_reached_label = false;

    while (at < process->end && !process->is_unclear && !is(at, "endcase")) {
        const struct token *colon = find_at_same_depth(at, ": default ?");

        process->is_unclear |= is(colon, "?") || colon >= process->end;
        has_reached_label |= reads_reached(process->scope, at, colon);
        at = follow_statement(process, colon + 1 + is(colon + 1, ":"), is_steered);
    }
    if (has_reached_label && !process->is_unclear)
        mark_written(process->reach, process->scope, first, at, true);
    return at;
}

static const struct token *follow_simple_statement(struct process *process,
                                                   const struct token *first, bool is_steered)
{
    const struct token *end = find_at_same_depth(first, ";");

    for (const struct token *at = first; at < end; at++)
        process->is_unclear |=
            is_any(at, "@ begin end if else case casez casex endcase wait disable break continue "
                       "forever do fork foreach");
    if (is_steered || reads_reached(process->scope, first, end))
        mark_written(process->reach, process->scope, first, end + 1, true);
    return end + 1;
}

/* What a statement writes depends on what it reads, and on the conditions around it. `is_steered`
 * is whether one of those is reached. Returns the token after it. */
static const struct token *follow_statement(struct process *process, const struct token *first,
                                            bool is_steered)
{
    first += is_any(first, "unique priority");
    process->is_unclear |= first >= process->end || process->depth > DEEPEST_STATEMENT;
    if (process->is_unclear)
        return process->end;

    const bool has_head =
        is_any(first, "if case casez casex for while repeat") && is(first + 1, "(");
    const struct token *at = has_head ? after_brackets(first + 1) : first + 1;

    if (!has_head && !is(first, "begin"))
        return follow_simple_statement(process, first, is_steered);
    is_steered |= reads_reached(process->scope, first, at);
    if (is_steered && is(first, "for"))
        mark_written(process->reach, process->scope, first, at, true);
    process->depth++;
    if (is(first, "begin")) {
        for (at += is(at, ":") ? 2 : 0; at < process->end && !is(at, "end");)
            at = follow_statement(process, at, is_steered);
        at += is(at + 1, ":") ? 3 : 1;
    } else if (starts_with(first->text, "case")) {
        at = follow_cases(process, at, is_steered) + 1;
    } else {
        at = follow_statement(process, at, is_steered);
        if (is(first, "if") && is(at, "else"))
            at = follow_statement(process, at + 1, is_steered);
    }
    process->depth--;
    return at;
}

/* Returns the token after the process, or `first` if it must be judged as a whole. A list without
 * an edge steers nothing, as a synthesiser ignores it. */
static const struct token *follow_process(struct reach *reach, struct scope *scope,
                                          const struct token *first, const struct token *end)
{
    struct process process = {reach, scope, end, 0, false};
    const struct token *body = is(first + 1, "@") ? next_at_same_depth(first + 2) : first + 1;
    bool has_edge = false;

    for (const struct token *at = first; at < body; at++)
        has_edge |= is_any(at, "posedge negedge");

    const struct token *after =
        follow_statement(&process, body, has_edge && reads_reached(scope, first, body));

    return process.is_unclear || after > end ? first : after;
}

/* Follows one process, assignment, declaration, gate, function or task. */
static void follow_item(struct reach *reach, struct scope *scope, const struct token *first,
                        const struct token *end)
{
    const bool is_process = is_any(first, PROCESSES);

    /* A defparam names an instance, but takes nothing from it. */
    if (is(first, "defparam"))
        while (first < end && !is(first, ";"))
            first++;
    if (is_process && reads_reached(scope, first, end))
        first = follow_process(reach, scope, first, end);
    if (reads_reached(scope, first, end))
        mark_written(reach, scope, first, end, is_process);
}

static void follow_scope(struct reach *reach, struct scope *scope)
{
    const struct unit *unit = scope->unit;
    const struct token *first = unit->body;
    size_t next_instance = 0;
    int depth = 0;

    for (const struct token *at = unit->body; at < unit->end; at++) {
        const bool is_instance =
            next_instance < unit->instances.count && unit->instances.at[next_instance].type == at;

        if (is_instance || is_any(at, PROCESSES " function task defparam") ||
            (depth <= 0 && is_any(at, "assign wire logic input output inout " VARIABLES)) ||
            (is_any(at, GATES) && is_any(at - 1, "; begin end endcase generate endgenerate"))) {
            follow_item(reach, scope, first, at);
            first = at;
            depth = 0;
        }
        depth += is_any(at, "begin case casez casex function task") -
                 is_any(at, "end endcase endfunction endtask");
        next_instance += is_instance;
    }
    follow_item(reach, scope, first, unit->end);
    EACH (instance, unit->instances) {
        reach->is_lost |=
            table_get(&reach->outline->other_units, identifier(instance->type)) != NULL;
        for (const struct token *at = instance->connections; at; at = next_connections(at))
            follow_instance(reach, scope, instance, at);
    }
}

static struct scope *add_scope(struct reach *reach, const struct unit *unit)
{
    struct scope **shared = &reach->shared[unit - reach->outline->units.at];

    if (*shared && reach->scopes.count >= MAX_SCOPES)
        return *shared;
    *shared = NEW(struct scope);
    (*shared)->unit = unit;
    (*shared)->inner = pool_alloc(unit->instances.count * sizeof(struct scope *));
    PUSH(reach->scopes, *shared);
    return *shared;
}

static struct reach empty_reach(const struct outline *outline, const struct unit *top)
{
    struct reach reach = {.outline = outline,
                          .shared = pool_alloc(outline->units.count * sizeof(struct scope *))};

    add_scope(&reach, top);
    for (size_t i = 0; i < reach.scopes.count; i++) {
        struct scope *scope = reach.scopes.at[i];

        EACH (instance, scope->unit->instances)
            if (instance->unit)
                scope->inner[instance - scope->unit->instances.at] =
                    add_scope(&reach, instance->unit);
    }
    return reach;
}

static size_t count_reached(const struct scope *scope)
{
    size_t count = scope->names.count;

    for (size_t i = 0; i < scope->unit->instances.count; i++)
        count += scope->inner[i] ? scope->inner[i]->names.count : 0;
    return count;
}

static struct table spread_to_top(struct reach *reach)
{
    for (bool has_grown = true; has_grown && !reach->is_lost;) {
        has_grown = false;
        EACH (scope, reach->scopes)
            if ((*scope)->followed != count_reached(*scope)) {
                (*scope)->followed = count_reached(*scope);
                follow_scope(reach, *scope);
                has_grown = true;
            }
    }
    if (reach->is_lost)
        table_add(&reach->scopes.at[0]->names, "*");
    return reach->scopes.at[0]->names;
}

struct table names_reached_by_variable(const struct outline *outline, const struct unit *top,
                                       const struct unit *user, const char *name)
{
    struct reach reach = empty_reach(outline, top);

    EACH (scope, reach.scopes)
        if ((*scope)->unit == user)
            table_add(&(*scope)->names, name);
    return spread_to_top(&reach);
}

static void mark_outputs(struct reach *reach, struct scope *user, const struct instance *core)
{
    for (const struct token *at = core->connections; at; at = next_connections(at)) {
        const argument_list connections = arguments_in(at);

        EACH (each, connections) {
            const char *port;
            const net_direction direction = direction_of(core, connections, each, &port);

            reach->is_lost |= each->name && is(each->name, "*");
            mark_driven(reach, user, each, direction, false);
        }
    }
}

struct table names_reached(const struct outline *outline, const struct unit *top,
                           const struct unit *user, const struct instance *core)
{
    struct reach reach = empty_reach(outline, top);

    EACH (scope, reach.scopes)
        if ((*scope)->unit == user)
            mark_outputs(&reach, *scope, core);
    return spread_to_top(&reach);
}
