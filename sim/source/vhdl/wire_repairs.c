#include "source/vhdl/wire_repairs.h"

#include "source/vhdl/drivers.h"
#include "source/vhdl/statements.h"

/* Whether the value reads an input, or a signal that something drives. */
static bool may_vary(const struct site *site, const struct vhdl_declaration *object)
{
    const struct table signals = signal_names(site->library, site->unit);
    const declarations own = signals_and_variables(site->unit);

    for (const struct token *at = object->type_end; at < object->end; at++) {
        const struct vhdl_declaration *named = declared_in(own, at->text);

        if (table_get(&signals, at->text) && !is_any(at - 1, ". '") && !is_any(at + 1, "' =>") &&
            at[1].kind != TOKEN_STRING && !(named && is_undriven(site->unit, named->name)))
            return true;
    }
    return false;
}

static bool has_name(const struct token *at, const struct token *end)
{
    while (at < end && (at->kind != TOKEN_WORD || is(at, "others") || at[1].kind == TOKEN_STRING))
        at++;
    return at < end;
}

/* The `begin` after which the object can be assigned; or NULL. */
static struct token *begin_for(const struct site *site)
{
    const vhdl_processes processes = processes_of(site->unit);
    struct token *begin = own_begin(site->unit->head);

    if (is(site->at, "signal"))
        return site->at < begin ? begin : NULL;
    EACH (process, processes)
        if (process->head < site->at && own_begin(site->at) == process->begin &&
            is_like_list(process) && !implied_clock(process))
            return process->begin;
    return NULL;
}

const char *follow_first_value(const struct site *site)
{
    declarations objects = {0};

    if (!site->library->is_for_synthesis || !is_used_architecture(site->unit) ||
        !is_any(site->at, "signal variable") || !is(site->at + 2, ":"))
        return NULL;

    struct token *end = add_declared(&objects, site->at);
    const struct vhdl_declaration *object = objects.at;

    if (!object || !is(end, ";") || !has_name(object->type_end, end) ||
        !is_undriven(site->unit, object->name) || !may_vary(site, object) || !begin_for(site))
        return NULL;
    write_after(begin_for(site),
                format("%s %s %s;", spelling(object->name),
                       is(site->at, "signal") ? "<=" : ":=", phrase(object->type_end + 1, end)));
    erase_tokens(object->type_end, end);
    return format("nothing assigns %s, so it follows the signals in its first value, as in Quartus",
                  spelling(object->name));
}

static bool is_in_same_region(const struct token *at, const struct token *end)
{
    int depth = 0;

    for (; at < end && depth >= 0; at++)
        if (is_any(at, "generate block"))
            depth += is(at - 1, "end") ? -1 : 1;
    return depth == 0;
}

static bool is_same_statement(const struct token *a, const struct token *b)
{
    for (; is(a, b->text) && a->kind != TOKEN_END; a++, b++)
        if (is(a, ";"))
            return true;
        else if (a->kind != TOKEN_WORD && !same(spelling(a), spelling(b)))
            return false;
    return false;
}

const char *drop_repeated_assignment(const struct site *site)
{
    if (!site->library->is_for_synthesis || !is_used_architecture(site->unit) ||
        site->at != site->unit->head)
        return NULL;

    const vhdl_targets targets = concurrent_targets(site->unit);
    struct table earlier_by_name = {0};
    strings names = {0};

    EACH (each, targets) {
        struct token *target = *each;
        const struct token *earlier = table_get(&earlier_by_name, target->text);

        if (!is_any(target - 1, "; begin"))
            continue;
        if (earlier && is_same_statement(earlier, target) && is_in_same_region(earlier, target)) {
            PUSH(names, spelling(target));
            erase_tokens(target, next_of(target, ";") + 1);
        } else {
            table_put(&earlier_by_name, target->text, target);
        }
    }
    return names.count
               ? format("the assignment to %s is written twice, so one is left out", listed(names))
               : NULL;
}
