#include "source/writes.h"

#define BLOCK_ENDS "end join join_any join_none"

enum { DEEPEST_STATEMENT = 2000, MOST_CALLS = 2000 };

struct walk {
    struct write_search search;
    writes found;
    const struct token *loop, *task; /* that it is in */
    int depth, calls;
};

static pending_write either(pending_write a, pending_write b)
{
    return a == b ? a : PENDING_SOMETIMES;
}

static struct token *walk_statement(struct walk *walk, struct token *at, pending_write *pending);

static struct token *after_label(struct token *at)
{
    return is(at, ":") ? at + 2 : at;
}

static struct token *walk_sequence(struct walk *walk, struct token *at, pending_write *pending)
{
    for (at = after_label(at + 1); !is_past_module(at) && !is_any(at, BLOCK_ENDS);)
        at = walk_statement(walk, at, pending);
    return is_any(at, BLOCK_ENDS) ? after_label(at + 1) : at;
}

static struct token *walk_if(struct walk *walk, struct token *at, pending_write *pending)
{
    pending_write taken = *pending;

    at = walk_statement(walk, after_brackets(at + 1), &taken);
    if (is(at, "else"))
        at = walk_statement(walk, at + 1, pending);
    *pending = either(*pending, taken);
    return at;
}

static struct token *walk_case(struct walk *walk, struct token *at, pending_write *pending)
{
    const pending_write before = *pending;
    bool has_default = false, is_first = true;

    for (at = after_brackets(at + 1); !is_past_module(at) && !is(at, "endcase"); is_first = false) {
        pending_write taken = before;

        has_default |= is(at, "default");
        at = is(at, "default") ? at + 1 : find_at_same_depth(at, ":");
        at = walk_statement(walk, at + is(at, ":"), &taken);
        *pending = is_first ? taken : either(*pending, taken);
    }
    *pending = has_default ? *pending : either(*pending, before);
    return at + is(at, "endcase");
}

static bool is_local_to(const struct walk *walk, const struct token *name)
{
    for (const struct declaration *each =
             walk->task ? declaration_of(walk->search.tasks_of, identifier(name)) : NULL;
         each; each = each->namesake)
        if (each->routine == walk->task)
            return true;
    return false;
}

static void walk_routine(struct walk *walk, const struct token *routine, pending_write *pending)
{
    for (struct token *at = find_at_same_depth(routine, ";");
         !is_past_module(at) && !is_any(at, "endtask endfunction");)
        at = walk_statement(walk, at, pending);
}

static void walk_call(struct walk *walk, const struct token *call, pending_write *pending)
{
    const struct token *task = table_get(&walk->search.tasks_of->tasks, call->text);
    const struct token *const caller = walk->task;

    if (!task || ++walk->calls > MOST_CALLS)
        return;
    walk->task = task;
    walk_routine(walk, task, pending);
    walk->task = caller;
}

static struct token *walk_simple(struct walk *walk, struct token *at, pending_write *pending)
{
    struct token *sign = find_at_same_depth(at, "= <= ;"),
                 *semicolon = find_at_same_depth(sign, ";");
    const bool counts = is_any(sign - 1, "+ -") && is(sign, ";");

    if (is_past_module(semicolon))
        return semicolon;
    if (walk->search.tasks_of)
        walk_call(walk, at, pending);
    if (at == walk->search.call)
        PUSH(walk->found,
             (struct write){at, at + 1, at, sign, semicolon, true, *pending, walk->loop});
    for (struct token *name = at + is(at, "{"), *end; (sign < semicolon || counts) && name < sign;
         name = end + 1) {
        for (end = name + 1; is(end, "[") || (walk->search.finds_members && is(end, "."));)
            end = is(end, ".") ? end + 2 : after_brackets(end);
        /* An operator is the start of += or ++. */
        if (name->kind != TOKEN_WORD || !is_any(end, ", } = <= + - | & ^"))
            break;
        if ((walk->search.name && !is(name, walk->search.name)) || is_local_to(walk, name))
            continue;
        PUSH(walk->found,
             (struct write){name, end, at, sign, semicolon, !is(sign, "<="), *pending, walk->loop});
        if (is(sign, "<=") || walk->search.counts_every_write)
            *pending = end == name + 1 ? PENDING_ALWAYS : either(*pending, PENDING_ALWAYS);
    }
    return semicolon + 1;
}

/* A <= late in the body comes before an = early in its next round. */
static struct token *walk_loop(struct walk *walk, struct token *at, pending_write *pending)
{
    const size_t first = walk->found.count;
    const struct token *const outer = walk->loop;
    pending_write looped = *pending;

    walk->loop = at;
    at = walk_statement(walk, is(at + 1, "(") ? after_brackets(at + 1) : at + 1, &looped);
    walk->loop = outer;
    *pending = either(*pending, looped);
    for (size_t i = first; i < walk->found.count; i++)
        if (walk->found.at[i].pending == PENDING_NEVER)
            walk->found.at[i].pending = *pending;
    return at;
}

/* Past any delays, event controls and attributes. */
static struct token *after_prefixes(struct token *at)
{
    while (is_any(at, "# @") || (is(at, "(") && is(at + 1, "*")))
        at = next_at_same_depth(at + !is(at, "("));
    return at + (is_any(at, "unique unique0 priority") && is_any(at + 1, "if case casez casex"));
}

static struct token *walk_statement(struct walk *walk, struct token *at, pending_write *pending)
{
    at = after_prefixes(at);
    if (is_past_module(at) || walk->depth == DEEPEST_STATEMENT)
        return find_at_same_depth(at, "endmodule");

    const bool has_condition = is(at + 1, "(");

    walk->depth++;
    at = is_any(at, "begin fork")                          ? walk_sequence(walk, at, pending)
         : has_condition && is(at, "if")                   ? walk_if(walk, at, pending)
         : has_condition && is_any(at, "case casez casex") ? walk_case(walk, at, pending)
         : has_condition && is_any(at, "for foreach while repeat wait")
             ? walk_loop(walk, at, pending)
         : is_any(at, "forever do") && !is_any(at + 1, "= <= [") ? walk_loop(walk, at, pending)
                                                                 : walk_simple(walk, at, pending);
    walk->depth--;
    return at;
}

writes writes_in(struct token *statement, struct write_search search)
{
    struct walk walk = {.search = search};
    pending_write pending = PENDING_NEVER;

    walk_statement(&walk, statement, &pending);
    return walk.found;
}

static writes search_module(const struct unit *module, struct write_search search)
{
    struct walk walk = {.search = search};
    pending_write pending = PENDING_NEVER;

    for (struct token *at = module->body; at < module->end; at++)
        if (is_any(at, PROCESSES))
            walk_statement(&walk, at + 1, &pending);
        else if (is_any(at, "task function"))
            walk_routine(&walk, at, &pending);
    return walk.found;
}

writes writes_of_module(const struct unit *module)
{
    return search_module(module, (struct write_search){0});
}

writes writes_and_member_writes_of(const struct unit *module)
{
    return search_module(module, (struct write_search){.finds_members = true});
}

struct token *assigned_value(const struct write *write)
{
    return after_prefixes(write->sign + 1);
}
