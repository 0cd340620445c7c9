#include "source/vhdl/statements.h"

bool is_used_architecture(const struct vhdl_unit *unit)
{
    return unit->used && is(unit->head, "architecture");
}

struct token *own_begin(const struct token *head)
{
    int subprograms = 0;

    for (; head->kind != TOKEN_END; head++)
        if (is_any(head, "function procedure") && !is_any(head - 1, "end :"))
            subprograms += is(next_of(head, "is ;"), "is");
        else if (is(head, "begin") && subprograms-- == 0)
            break;
    return (struct token *)head;
}

vhdl_processes processes_of(const struct vhdl_unit *architecture)
{
    vhdl_processes found = {0};
    struct token *head = NULL;

    for (struct token *at = architecture->head; at < architecture->end; at++) {
        if (!is(at, "process"))
            continue;
        if (head)
            PUSH(found, (struct vhdl_process){head, own_begin(head), at - 1});
        head = head ? NULL : at;
    }
    return found;
}

vhdl_targets concurrent_targets(const struct vhdl_unit *architecture)
{
    vhdl_targets found = {0};
    bool in_process = false;

    for (struct token *at = own_begin(architecture->head); at < architecture->end; at++) {
        in_process = is(at, "process") ? !is(at - 1, "end") : in_process;
        if (!in_process && is_target(at) && is(end_of_name(at), "<="))
            PUSH(found, at);
    }
    return found;
}

struct token *start_of_name(const struct token *word)
{
    while (is(word - 1, "."))
        word -= 2;
    return (struct token *)word;
}

struct token *end_of_name(const struct token *word)
{
    for (word++; is_any(word, "( .");)
        word = is(word, "(") ? after_brackets(word) : word + 2;
    return (struct token *)word;
}

const struct token *instantiated(const struct token *map)
{
    if (!is(map, "port") || !is(map + 1, "map"))
        return NULL;
    while (map->kind != TOKEN_END && !is(map, ":"))
        map--;
    for (map += 1 + is_any(map + 1, "entity component"); is(map + 1, ".");)
        map += 2;
    return map;
}

bool is_target(const struct token *at)
{
    /* A repair has left the assignment out. */
    if (at->replacement && same(at->replacement, "null"))
        return false;
    if (at->kind != TOKEN_WORD || !is_any(at - 1, "; : => begin then else loop generate select") ||
        is_any(at, "if elsif while case assert return"))
        return false;
    return is_any(end_of_name(at), "<= :=");
}

bool is_clock(const struct token *at)
{
    const struct token *after = is(at + 1, "(") ? after_brackets(at + 1) : at + 1;

    return at->kind == TOKEN_WORD &&
           ((is(at - 1, "(") && is_any(at - 2, "rising_edge falling_edge")) ||
            (is(after, "'") && is_any(after + 1, "event stable")));
}

static const struct token *clock_in(const struct token *condition)
{
    for (const struct token *end = next_of(condition, "then ;"); condition < end; condition++)
        if (is_clock(condition))
            return condition;
    return NULL;
}

const struct token *end_of_branch(const struct token *at)
{
    for (int depth = 0; at->kind != TOKEN_END; at++) {
        depth += is(at, "if") ? (is(at - 1, "end") ? -1 : 1) : 0;
        if (depth < 0 || (depth == 0 && is_any(at, "elsif else") && is_any(at - 1, "; then")))
            break;
    }
    return at;
}

struct token *after_sequential(const struct token *at)
{
    for (int depth = 0; at->kind != TOKEN_END && (depth > 0 || !is(at, ";")); at++)
        if (is_any(at, "if case loop"))
            depth += is(at - 1, "end") ? -1 : 1;
    return (struct token *)at + 1;
}

bool is_level_test(const struct token *at, const char *name)
{
    return is(at, name) && is(at + 1, "=") && is_any(at + 2, "'0' '1'");
}

struct token *only_wait(const struct vhdl_process *process)
{
    int count = 0;

    for (const struct token *at = process->head; at < process->end; at++)
        count += is(at, "wait");
    for (struct token *at = process->begin + 1; count == 1 && at < process->end;
         at = after_sequential(at))
        if (is(at, "wait"))
            return at;
    return NULL;
}

bool is_like_list(const struct vhdl_process *process)
{
    const struct token *wait = only_wait(process);

    return is(process->head + 1, "(") || (wait && next_of(wait, "until for ;") + 1 == process->end);
}

struct token *implied_clock(const struct vhdl_process *process)
{
    struct token *name = process->begin + 2 + is(process->begin + 2, "(");

    return is(process->head + 3, ")") && is(process->begin + 1, "if") &&
                   is_level_test(name, process->head[2].text) &&
                   is(name + 3 + is(name + 3, ")"), "then") &&
                   end_of_branch(name) + 2 == process->end
               ? name
               : NULL;
}

struct token *next_unclocked(const struct token *at)
{
    const struct token *clock = is_any(at, "if elsif") ? clock_in(at) : NULL;

    return (struct token *)(clock ? clock : is_clock(at) ? end_of_branch(at) : at + 1);
}

struct table signal_names(const struct vhdl_library *library, const struct vhdl_unit *unit)
{
    const struct vhdl_unit *entity = vhdl_entity(library, unit->name->text);
    declarations signals = {0};
    struct table names = {0};

    for (size_t i = 0; entity && i < entity->ports.count; i++)
        PUSH(signals, entity->ports.at[i]);
    for (struct token *at = unit->head; at < unit->end;
         at = is(at, "(") ? after_brackets(at) : at + 1)
        if (is(at, "signal") && is_any(at + 2, ": ,"))
            add_declared(&signals, at);
    EACH (signal, signals)
        table_add(&names, signal->name->text);
    return names;
}

/* The x of x"41" is scanned as a word, and so is the type that qualifies a literal. */
bool is_all_literals(const struct token *at)
{
    for (const struct token *end = next_of(at, ";"); at < end; at++)
        if (at->kind == TOKEN_WORD && !is_any(at, "others to downto") &&
            at[1].kind != TOKEN_STRING && !(is(at + 1, "'") && is(at + 2, "(")))
            return false;
    return true;
}

struct token *next_clock(const struct token *at, const struct token *end)
{
    while (at < end && !is_clock(at))
        at++;
    return at < end ? (struct token *)at : NULL;
}

struct token *end_of_statements(const struct token *begin)
{
    while (begin->kind != TOKEN_END && (!is(begin, "end") || is_any(begin + 1, "if case loop")))
        begin++;
    return (struct token *)begin;
}

bool is_procedure_call(const struct token *at)
{
    return at->kind == TOKEN_WORD && is_any(at - 1, "; : => . begin then else loop generate") &&
           !is_any(at, "null exit next return end wait") &&
           is(is(at + 1, "(") ? after_brackets(at + 1) : at + 1, ";");
}
