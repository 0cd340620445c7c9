#include "design/outline.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"

net *port_called(const unit *of, const char *name)
{
    EACH (port, of->ports)
        if (same(port->name, name))
            return port;
    return NULL;
}

/* The name that ends each item of the header's list: `input [3:0] a = 0`, or just `a`. */
static void read_port_names(unit *of, const token *opening)
{
    const token *const end = after_brackets(opening), *name = NULL;
    bool in_default = false;

    for (const token *at = opening + 1; at < end; at = next_at_same_depth(at)) {
        if (is_any(at, ", )")) {
            if (name)
                PUSH(of->ports,
                     (net){.name = name->text, .scope = "", .identity = of->ports.count});
            name = NULL;
            in_default = false;
        }
        in_default |= is(at, "=");
        if (!in_default && at->kind == TOKEN_WORD)
            name = at;
    }
}

static void read_directions(unit *of, const token *at)
{
    const net_direction direction = is(at, "input")    ? NET_INPUT
                                    : is(at, "output") ? NET_OUTPUT
                                                       : NET_INOUT;
    int left = 0, right = 0;

    for (at++; at < of->end && !is_any(at, "; ) input output inout"); at = next_at_same_depth(at)) {
        net *port =
            at->kind == TOKEN_WORD && at[-1].text[0] != '=' ? port_called(of, at->text) : NULL;

        if (is(at, "[")) {
            const bool plain = at[1].kind == TOKEN_NUMBER && is(at + 2, ":") && is(at + 4, "]");

            left = plain ? (int)strtol(at[1].text, NULL, 10) : 7;
            right = plain ? (int)strtol(at[3].text, NULL, 10) : 0;
        }
        if (port)
            *port = (net){port->name, "", left, right, direction, port->identity};
    }
}

static void read_parameters(unit *of, const token *at, bool local)
{
    for (at++; at < of->end && !is_any(at, "; ) parameter localparam"); at = next_at_same_depth(at))
        if (at->kind == TOKEN_WORD && is(at + 1, "="))
            PUSH(of->parameters, (parameter){at->text, at + 2, local});
}

/* type [#(...)] name [range] ( */
static void read_instance(unit *of, const token *type)
{
    const token *name = is(type + 1, "#") ? next_at_same_depth(type + 2) : type + 1;

    if (name->kind != TOKEN_WORD || *type->text == '$' || *name->text == '$')
        return;

    const token *opening = is(name + 1, "[") ? after_brackets(name + 1) : name + 1;

    if (is(opening, "(") && !is_keyword(type) && !is_keyword(name) &&
        !is_any(type - 1, ". @ # ::") && !(is(type - 1, ":") && is_any(type - 2, "begin end fork")))
        PUSH(of->instances, (instance){type, name, opening, NULL});
}

static token *after_block(const unit *of, token *at, const char *closing)
{
    while (at < of->end && !is(at, closing))
        at++;
    return at;
}

static void read_unit(unit *of)
{
    token *at = of->first + 2;

    for (; at < of->end && (!is(at, ";") || is(at - 2, "::")); at = next_at_same_depth(at))
        if (is(at, "(") && !is(at - 1, "#"))
            read_port_names(of, at);
        else if (is(at, "(") && !is_any(at + 1, "parameter localparam"))
            read_parameters(of, at, false);
    of->body = at < of->end ? at + 1 : of->end;
    for (at = of->first + 2; at < of->end; at++)
        if (at->kind != TOKEN_WORD)
            continue;
        else if (is(at, "function") || is(at, "task"))
            at = is(at - 2, "import") || is(at - 3, "import")
                     ? after_block(of, at, ";")
                     : after_block(of, at, is(at, "task") ? "endtask" : "endfunction");
        else if (is_any(at, "input output inout"))
            read_directions(of, at);
        else if (is_any(at, "parameter localparam"))
            read_parameters(of, at, is(at, "localparam"));
        else if (at >= of->body)
            read_instance(of, at);
}

static size_t shared_prefix(const char *a, const char *b)
{
    size_t length = 0;

    while (a[length] && a[length] == b[length])
        length++;
    return length;
}

static size_t closeness(const outline *all, const unit *copy, const unit *user)
{
    const char *file = file_of(&all->source, copy->first),
               *users = file_of(&all->source, user->first);

    if (copy->origin->found)
        return 1;
    if (same(file, users))
        return SIZE_MAX;
    return 2 +
           2 * shared_prefix(format("%s/", absolute(folder_of(file))),
                             format("%s/", absolute(folder_of(users)))) +
           starts_with(name_of(file), format("%s.", copy->name));
}

void link_instances(outline *all, const unit *top)
{
    EACH (user, all->units)
        EACH (use, user->instances) {
            const unit *near = top ? top : user;

            use->of = NULL;
            EACH (each, all->units)
                if (same(each->name, use->type->text) &&
                    (!use->of || closeness(all, each, near) > closeness(all, use->of, near)))
                    use->of = each;
        }
}

bool is_within(const outline *all, const source_file *file, const token *at)
{
    return at->start >= all->input.text + file->from && at->start < all->input.text + file->to;
}

bool same_source(const unit *a, const unit *b)
{
    const token *left = a->first, *right = b->first;

    for (; left < a->end && right < b->end; left++, right++)
        if (!same(left->text, right->text) && !starts_with(left->text, "`line"))
            return false;
    return left == a->end && right == b->end;
}

outline *outline_of(expanded_sources input)
{
    outline *all = NEW(outline);
    source_file *origin = input.sources.at;

    all->input = input;
    all->source = tokenize(input.text);
    for (token *at = all->source.first; at < all->source.end; at++) {
        if (!is_any(at, "module macromodule") || at[1].kind != TOKEN_WORD)
            continue;

        while (!is_within(all, origin, at))
            origin++;

        unit found = {.name = at[1].text, .first = at, .origin = origin};

        while (at + 1 < all->source.end && is_within(all, origin, at + 1) && !is(at, "endmodule") &&
               !is(at + 1, "module"))
            at++;
        at += is(at + 1, ":") ? 2 : 0;
        found.end = at < all->source.end ? at + 1 : all->source.end;
        read_unit(&found);
        PUSH(all->units, found);
    }
    link_instances(all, NULL);
    return all;
}

void mark_used(unit *top)
{
    if (top->used)
        return;
    top->used = true;
    EACH (use, top->instances)
        if (use->of)
            mark_used(use->of);
}
