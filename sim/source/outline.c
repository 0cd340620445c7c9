#include "source/outline.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"

struct net *port_called(const struct unit *unit, const char *name)
{
    return table_get(&unit->ports_by_name, name);
}

bool port_has_direction(const struct unit *unit, const char *name, net_direction direction)
{
    const struct net *port = port_called(unit, name);

    return port && port->direction == direction;
}

/* The name that ends each item of the header's list: `input [3:0] a = 0`, or just `a`. */
static void read_port_names(struct unit *unit, const struct token *opening)
{
    const struct token *const end = after_brackets(opening), *name = NULL;
    bool in_default = false;

    for (const struct token *at = opening + 1; at < end; at = next_at_same_depth(at)) {
        if (is_any(at, ", )")) {
            if (name)
                PUSH(unit->ports, (struct net){.name = identifier(name),
                                               .scope = "",
                                               .identity = unit->ports.count});
            name = NULL;
            in_default = false;
        }
        in_default |= is(at, "=");
        if (!in_default && at->kind == TOKEN_WORD)
            name = at;
    }
}

static void read_directions(struct unit *unit, const struct token *at)
{
    const net_direction direction = is(at, "input")    ? NET_INPUT
                                    : is(at, "output") ? NET_OUTPUT
                                                       : NET_INOUT;
    int left = 0, right = 0;

    for (at++; at < unit->end && !is_any(at, "; ) input output inout");
         at = next_at_same_depth(at)) {
        struct net *port = at->kind == TOKEN_WORD && at[-1].text[0] != '='
                               ? port_called(unit, identifier(at))
                               : NULL;

        if (is(at, "[")) {
            const bool plain = at[1].kind == TOKEN_NUMBER && is(at + 2, ":") && is(at + 4, "]");

            left = plain ? (int)strtol(at[1].text, NULL, 10) : 7;
            right = plain ? (int)strtol(at[3].text, NULL, 10) : 0;
        }
        if (port)
            *port = (struct net){port->name, "", left, right, direction, port->identity};
    }
}

static void read_parameters(struct unit *unit, const struct token *at, bool local)
{
    for (at++; at < unit->end && !is_any(at, "; ) parameter localparam");
         at = next_at_same_depth(at))
        if (at->kind == TOKEN_WORD && is(at + 1, "="))
            PUSH(unit->parameters, (struct parameter){at->text, at + 2, local});
}

bool may_name_instance(const struct token *word)
{
    if (!is(word + 1, "(") || !is(after_brackets(word + 1), ";"))
        return false;
    if (is(word + 2, "."))
        return is(word - 1, ")") || word[-1].kind == TOKEN_WORD;
    if (is_any(word - 1, LOGIC_GATES))
        return is_any(word - 2, "; begin end generate endgenerate") || is(word - 3, ":");
    return word[-1].kind == TOKEN_WORD && !is_keyword(word - 1) && is(word - 2, ";");
}

/* Quartus lets an instance go without a name. Outside any block, that cannot be a task's call. */
static bool is_unnamed_instance(const struct token *type, const struct token *opening)
{
    return is(opening, "(") && *type->start != '$' && !is_keyword(type) &&
           is_any(type - 1, "; end endcase endtask endfunction endgenerate") &&
           is(after_brackets(opening), ";") &&
           !is_any(after_brackets(opening) + 1, "endproperty endsequence");
}

/* type [#(...)] name [range] ( */
static void read_instance(struct unit *unit, const struct token *type, bool in_block)
{
    const struct token *name = is(type + 1, "#") ? next_at_same_depth(type + 2) : type + 1;

    if (!in_block && is_unnamed_instance(type, name))
        PUSH(unit->instances, (struct instance){.type = type, .name = type, .connections = name});
    if (name->kind != TOKEN_WORD || *type->start == '$' || *name->start == '$')
        return;

    const struct token *opening = is(name + 1, "[") ? after_brackets(name + 1) : name + 1;

    if (is(opening, "(") && !is_keyword(type) && (!is_keyword(name) || may_name_instance(name)) &&
        !is_any(type - 1, ". @ # ::") && !(is(type - 1, ":") && is_any(type - 2, "begin end fork")))
        PUSH(unit->instances, (struct instance){type, name, opening, NULL,
                                                in_block || is(type - 1, "else") ||
                                                    (is(type - 1, ")") && !is(type - 2, "*")),
                                                NULL, NULL});
}

static struct token *after_block(const struct unit *unit, struct token *at, const char *closing)
{
    while (at < unit->end && !is(at, closing))
        at++;
    return at;
}

bool is_delay(const struct unit *unit, const struct token *at, size_t *instance)
{
    if (!is(at, "#") || is(at - 1, "#") || is(at + 1, "#"))
        return false;
    while (*instance < unit->instances.count && unit->instances.at[*instance].type + 1 < at)
        ++*instance;
    return *instance == unit->instances.count || unit->instances.at[*instance].type + 1 != at;
}

static void read_unit(struct unit *unit)
{
    struct token *at = unit->first + 2;
    size_t instance = 0;
    int depth = 0;

    for (; at < unit->end && (!is(at, ";") || is(at - 2, "::")); at = next_at_same_depth(at))
        if (is(at, "(") && !is(at - 1, "#"))
            read_port_names(unit, at);
        else if (is(at, "(") && !is_any(at + 1, "parameter localparam"))
            read_parameters(unit, at, false);
    EACH (port, unit->ports)
        table_put(&unit->ports_by_name, port->name, port);
    unit->body = at < unit->end ? at + 1 : unit->end;
    for (at = unit->first + 2; at < unit->end; at++)
        if (at->kind != TOKEN_WORD)
            continue;
        else if (is(at, "function") || is(at, "task"))
            at = is(at - 2, "import") || is(at - 3, "import")
                     ? after_block(unit, at, ";")
                     : after_block(unit, at, is(at, "task") ? "endtask" : "endfunction");
        else if (is_any(at, "input output inout"))
            read_directions(unit, at);
        else if (is_any(at, "parameter localparam"))
            read_parameters(unit, at, is(at, "localparam"));
        else if (is_any(at, "begin case casez casex end endcase"))
            depth += *at->text == 'e' ? -1 : 1;
        else if (is_any(at, "fork join join_any join_none") && !is_any(at - 1, "disable wait"))
            depth += is(at, "fork") ? 1 : -1;
        else if (at >= unit->body)
            read_instance(unit, at, depth > 0);
    /* Of a port that is listed twice, only the last has been given its direction. */
    EACH (port, unit->ports) {
        const size_t identity = port->identity;

        *port = *port_called(unit, port->name);
        port->identity = identity;
    }
    for (at = unit->body; at < unit->end; at++) {
        unit->has_delay |= is_delay(unit, at, &instance);
        if (is(at, "task"))
            table_put(&unit->tasks, at[1 + is_any(at + 1, "automatic static")].text, at);
    }
    read_declarations(unit);
}

static size_t shared_prefix(const char *a, const char *b)
{
    size_t length = 0;

    while (a[length] && a[length] == b[length])
        length++;
    return length;
}

static size_t closeness(const struct outline *outline, const struct unit *copy,
                        const struct unit *user)
{
    const char *file = file_of(&outline->source, copy->first),
               *users = file_of(&outline->source, user->first);

    if (copy->origin->found)
        return 1;
    if (same(file, users))
        return SIZE_MAX;
    return 2 +
           2 * shared_prefix(format("%s/", absolute(folder_of(file))),
                             format("%s/", absolute(folder_of(users)))) +
           starts_with(name_of(file), format("%s.", copy->name));
}

static struct unit *closest_copy(const struct outline *outline, struct unit *first,
                                 const struct unit *user)
{
    struct unit *best = first;

    for (struct unit *copy = first ? first->next_copy : NULL; copy; copy = copy->next_copy)
        if (closeness(outline, copy, user) > closeness(outline, best, user))
            best = copy;
    return best;
}

void link_instances(struct outline *outline, const struct unit *top)
{
    struct table chosen = {0};

    EACH (user, outline->units) {
        if (!top)
            chosen = (struct table){0};
        EACH (instance, user->instances) {
            const char *name = identifier(instance->type);

            instance->unit = table_get(&chosen, name);
            if (instance->unit)
                continue;
            instance->unit =
                closest_copy(outline, table_get(&outline->units_by_name, name), top ? top : user);
            table_put(&chosen, name, instance->unit);
        }
    }
}

struct token *first_token_of(const struct outline *outline, const struct source_file *file)
{
    struct token *low = outline->source.first, *high = outline->source.end;

    while (low < high) {
        struct token *middle = low + (high - low) / 2;

        if (middle->start < outline->input.text + file->from)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool is_within(const struct outline *outline, const struct source_file *file,
               const struct token *at)
{
    return at->kind != TOKEN_END && at->start >= outline->input.text + file->from &&
           at->start < outline->input.text + file->to;
}

bool same_source(const struct unit *a, const struct unit *b)
{
    const struct token *left = a->first, *right = b->first;

    for (; left < a->end && right < b->end; left++, right++)
        if (!same(left->text, right->text))
            return false;
    return left == a->end && right == b->end;
}

/* Reads the module that starts at `at`, which may lack its end, and returns its last token. */
static struct token *add_unit(struct outline *outline, struct source_file *origin, struct token *at)
{
    const struct token *name = at + 1 + is_any(at + 1, "automatic static");
    struct unit unit = {.name = identifier(name), .first = at, .origin = origin};

    while (is_within(outline, origin, at + 1) && !is(at, "endmodule") && !is(at + 1, "module"))
        at++;
    at += is(at + 1, ":") && is_within(outline, origin, at + 2) ? 2 : 0;
    unit.end = at + 1;
    read_unit(&unit);
    PUSH(outline->units, unit);
    return at;
}

struct outline *outline_of(struct expanded_sources input)
{
    struct outline *outline = NEW(struct outline);
    struct source_file *origin = input.sources.at;

    outline->input = input;
    outline->source = tokenize(input.text, input.files);
    for (struct token *at = outline->source.first; at < outline->source.end; at++) {
        if (!is_any(at, "module macromodule package interface primitive program") ||
            at[1].kind != TOKEN_WORD)
            continue;
        while (!is_within(outline, origin, at))
            origin++;
        if (is_any(at, "module macromodule"))
            at = add_unit(outline, origin, at);
        else if (!table_get(&outline->other_units, identifier(at + 1)))
            table_put(&outline->other_units, identifier(at + 1 + is(at + 1, "automatic")), origin);
    }
    for (size_t i = outline->units.count; i-- > 0;) {
        struct unit *unit = &outline->units.at[i];

        unit->next_copy = table_get(&outline->units_by_name, unit->name);
        table_put(&outline->units_by_name, unit->name, unit);
    }
    link_instances(outline, NULL);
    return outline;
}

unit_list mark_used(struct unit *top)
{
    unit_list marked = {0};

    if (!top->used)
        PUSH(marked, top);
    top->used = true;
    for (size_t i = 0; i < marked.count; i++) {
        const struct unit *user = marked.at[i];

        EACH (instance, user->instances)
            if (instance->unit && !instance->unit->used) {
                instance->unit->used = true;
                PUSH(marked, instance->unit);
            }
    }
    return marked;
}
