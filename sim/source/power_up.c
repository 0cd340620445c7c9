#include "source/power_up.h"

#include "source/repair.h"

/* For each module, a flag for each of its ports: whether some instance feeds it from anything but
 * an input of the top. */
struct port_sources {
    const struct outline *outline;
    bool **is_derived;
};

struct module_port {
    const struct unit *unit;
    const struct net *port;
};

static bool *derived_flag(const struct port_sources *sources, struct module_port port)
{
    return &sources->is_derived[port.unit - sources->outline->units.at][port.port->identity];
}

static bool is_top_input(const struct port_sources *sources, const struct unit *unit,
                         const struct token *name)
{
    const struct net *port = name ? port_called(unit, identifier(name)) : NULL;

    return port && port->direction == NET_INPUT &&
           !*derived_flag(sources, (struct module_port){unit, port});
}

/* The one name that a connection consists of, or NULL. `port` is set if it is by name. */
static const struct token *connected_name(const struct instance *instance, const struct token *at,
                                          const struct net **port)
{
    if (!is(at, "."))
        return is_any(at + 1, ", )") ? at : NULL;
    *port = port_called(instance->unit, identifier(at + 1));
    return !is(at + 2, "(") ? at + 1 : is(at + 4, ")") ? at + 3 : NULL;
}

static void note_connections(const struct port_sources *sources, const struct unit *user,
                             const struct instance *instance)
{
    const struct token *const end = after_brackets(instance->connections);
    const nets ports = instance->unit->ports;
    size_t position = 0;

    for (const struct token *at = instance->connections + 1; at < end;
         at = next_at_same_depth(at)) {
        const struct net *port = position < ports.count ? &ports.at[position] : NULL;

        position += is(at, ",");
        if (!is_any(at - 1, "( ,") || is_any(at, ", )"))
            continue;
        if (is(at + 1, "*") && is(at, ".")) {
            EACH (any, ports)
                *derived_flag(sources, (struct module_port){instance->unit, any}) = true;
            continue;
        }

        const struct token *name = connected_name(instance, at, &port);

        if (port && !is_top_input(sources, user, name))
            *derived_flag(sources, (struct module_port){instance->unit, port}) = true;
    }
}

/* Visits each module after all that instantiate it. */
static struct port_sources trace_ports(const struct outline *outline, const struct unit *top)
{
    const struct unit *const first = outline->units.at;
    const struct port_sources sources = {outline,
                                         pool_alloc(outline->units.count * sizeof(bool *))};
    size_t *users_left = pool_alloc(outline->units.count * sizeof *users_left);
    LIST(const struct unit *) ready = {0};

    EACH (unit, outline->units) {
        sources.is_derived[unit - first] = pool_alloc(unit->ports.count * sizeof(bool));
        EACH (instance, unit->instances)
            if (unit->used && instance->unit && instance->unit != unit)
                users_left[instance->unit - first]++;
    }
    PUSH(ready, top);
    for (size_t i = 0; i < ready.count; i++) {
        const struct unit *user = ready.at[i];

        EACH (instance, user->instances) {
            if (!instance->unit || instance->unit == user || instance->unit == top)
                continue;
            note_connections(&sources, user, instance);
            if (--users_left[instance->unit - first] == 0)
                PUSH(ready, instance->unit);
        }
    }
    return sources;
}

/* The `if` that a block starts with, past its label and declarations; or NULL. */
static const struct token *opening_test(const struct token *statement)
{
    const struct token *at = statement;

    for (;; at += is(at + 1, ":") ? 3 : 1)
        if (is_any(at, "automatic integer int reg logic localparam"))
            while (at[1].kind != TOKEN_END && !is(at, ";"))
                at++;
        else if (!is(at, "begin"))
            return is(at, "if") ? at : NULL;
}

/* Whether the test at `name` holds while that signal is high. */
static bool tests_for_high(const struct token *name)
{
    const bool inverted = is_any(name - 1, "! ~");

    if (!is_any(name + 1, "== === != !==") || name[2].kind != TOKEN_NUMBER)
        return !inverted;

    const bool against_zero = ends_with(name[2].text, "0"), unequal = *name[1].text == '!';

    return (against_zero != unequal) == inverted;
}

static bool starts_with_constant(const struct token *branch)
{
    const struct token *at = branch + is(branch, "begin");

    if (is_any(at, "if case casez casex"))
        return false;
    while (at->kind != TOKEN_END && !is_any(at, "<= = ;"))
        at++;
    return at[1].kind != TOKEN_WORD || is(at + 2, ";");
}

/* As it stands after repair_reset_edges. */
static bool is_rising(const struct token *edge)
{
    return same(edge->replacement ? edge->replacement : edge->text, "posedge");
}

/* Whether the edge is a reset whose branch loads constants, so that running it once more does no
 * harm. */
static bool resets_to_constants(const struct token *edge, const struct token *test)
{
    const struct token *const branch = test ? after_brackets(test + 1) : NULL;

    for (const struct token *name = test; name != branch; name++)
        if (is(name, edge[1].text))
            return tests_for_high(name) == is_rising(edge) && starts_with_constant(branch);
    return false;
}

static const char *awakening(const struct token *edge)
{
    const struct token *end = edge + 1;

    while (end->kind != TOKEN_END && !is_any(end, "or , )"))
        end = next_at_same_depth(end);
    return format("(`" AWAKE_MACRO " && (%s) === 1'b%d)", written(edge + 1, end), is_rising(edge));
}

static bool is_constant(const struct unit *module, const struct token *value)
{
    bool found = value->kind == TOKEN_NUMBER || value->kind == TOKEN_STRING;

    EACH (parameter, module->parameters)
        found |= same(parameter->name, value->text);
    return found;
}

/* Whether the branch only loads constants, and the one after its `else` has tests of its own. That
 * tells it from `if (rst_n) work; else reset;`. */
static bool is_reset_branch(const struct unit *module, const struct token *branch)
{
    const struct token *at = branch;

    for (; at < module->end && !is(at, "else"); at = next_at_same_depth(at))
        if (is_any(at, "if case casez casex always") ||
            (is_any(at, "<= =") && !is_constant(module, at + 1)))
            return false;
    return is_any(at + 1 + is(at + 1, "begin"), "if case casez casex");
}

void repair_reset_edges(struct repair_log *log, const struct unit *module)
{
    for (struct token *at = module->body; at < module->end; at++) {
        if (!is_any(at, "always always_ff") || !is(at + 1, "@") || !is(at + 2, "(") ||
            !is_any(at + 3, "posedge negedge") || !is_any(at + 5, "or ,") ||
            !is_any(at + 6, "posedge negedge") || !is(at + 8, ")"))
            continue;

        const struct token *test = opening_test(at + 9);
        const struct token *name = test ? test + 2 + is_any(test + 2, "! ~") : NULL;
        struct token *edge = name && is(at + 4, name->text) ? at + 3 : at + 6;

        if (!name || !is(edge + 1, name->text) ||
            !(is(name + 1, ")") || (name[2].kind == TOKEN_NUMBER && is_any(name + 1, "== !="))) ||
            tests_for_high(name) == is(edge, "posedge") ||
            !is_reset_branch(module, after_brackets(test + 1)))
            continue;
        edge->replacement = is(edge, "posedge") ? "negedge" : "posedge";
        require_repair(log, edge,
                       format("the block resets while %s is %s, so its %s is taken as a %s",
                              name->text, is(edge, "posedge") ? "low" : "high", edge->text,
                              edge->replacement));
    }
}

struct module_pass {
    const struct port_sources *sources;
    const struct unit *unit;
    power_up_needs needs;
    struct table wires; /* the name of the one that holds each awakening */
};

/* Icarus takes quadratic time over many copies of one expression, so a module's blocks share a
 * wire. The first block to need it adds it to `declarations`. */
static const char *shared_wire(struct module_pass *pass, const char *expression,
                               struct buffer *declarations)
{
    const char *name = table_get(&pass->wires, expression);

    if (!name) {
        table_put(&pass->wires, expression, name = format("lcdcosim_awake%zu", pass->wires.count));
        append_format(declarations, "wire %s = %s; ", name, expression);
    }
    return name;
}

static void edit_block(struct module_pass *pass, struct token *always, bool is_nested)
{
    struct token *const closing = after_brackets(always + 2) - 1;
    const struct token *const test = opening_test(closing + 1), *clock = NULL;
    const bool is_four_state = pass->needs == POWER_UP_FOUR_STATE;
    struct buffer events = {0}, declarations = {0};
    LIST(const struct token *) resets = {0};

    for (const struct token *at = always + 3; at < closing; at++)
        if (is_any(at, "posedge negedge") && resets_to_constants(at, test))
            PUSH(resets, at);
        else if (is_any(at, "posedge negedge"))
            clock = at + 1;
    /* The top's own clock samples the reset anyway, and each further event slows the simulator. */
    if (clock && resets.count > 0 && !is_top_input(pass->sources, pass->unit, clock)) {
        EACH (reset, resets)
            append_format(&events, " or posedge %s",
                          is_four_state && !is_nested
                              ? shared_wire(pass, awakening(*reset), &declarations)
                              : awakening(*reset));
        closing->replacement = format("%s)", text_of(&events));
    }
    if (is_four_state && (clock || resets.count > 0))
        always->replacement = format("%s`" ALWAYS_MACRO " ", text_of(&declarations));
}

static void edit_module(struct module_pass pass)
{
    int depth = 0;

    for (struct token *at = pass.unit->body; at < pass.unit->end; at++) {
        depth += is_any(at, "begin generate") - is_any(at, "end endgenerate");
        /* What a repair has added before the block may open a scope. */
        if (is_any(at, "always always_ff") && is(at + 1, "@") && is(at + 2, "("))
            edit_block(&pass, at, depth > 0 || !is_any(at - 1, "; end endcase") || at[-1].sequel);
    }
}

void edit_for_power_up(const struct outline *outline, const struct unit *top, power_up_needs needs)
{
    if (needs == POWER_UP_AS_WRITTEN)
        return;

    const struct port_sources sources = trace_ports(outline, top);

    EACH (unit, outline->units)
        if (unit->used)
            edit_module((struct module_pass){&sources, unit, needs, {0}});
}
