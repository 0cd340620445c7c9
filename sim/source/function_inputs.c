/* Logic follows every signal that its functions read, and so does Verilator. Icarus calls a
 * function again only when an argument changes. So one that reads its module's signals is given
 * them as a further argument, which it never looks at. */
#include "base/process.h"
#include "source/repair.h"

#define EXTRA_INPUT "input [1023:0] lcdcosim_follows"

typedef LIST(const struct declaration *) signal_list;

struct function {
    const struct token *keyword, *end;
    struct token *name;
};

static struct function function_at(const struct token *keyword)
{
    return (struct function){keyword, find_at_same_depth(keyword, "endfunction"),
                             find_at_same_depth(keyword, "( ;") - 1};
}

/* The module's signal that this token of the function names; NULL for anything else. */
static const struct declaration *outer_signal(const struct unit *module, struct function function,
                                              const struct token *at)
{
    const struct declaration *found = NULL;

    if (at->kind != TOKEN_WORD || is(at - 1, ".") || assignment_to(at))
        return NULL;
    for (const struct declaration *each = declaration_of(module, identifier(at)); each;
         each = each->namesake) {
        if (each->routine == function.keyword || is_array(each))
            return NULL;
        found = found || each->is_local ? found : each;
    }
    return found;
}

/* With those of the functions that it calls. */
static void add_signals(signal_list *signals, struct table *seen, const struct unit *module,
                        const struct table *functions, struct function function)
{
    for (const struct token *at = function.name + 1; at < function.end; at++) {
        const struct declaration *signal = outer_signal(module, function, at);
        const struct token *called = table_get(functions, at->text);

        if (signal && table_add(seen, at->text))
            PUSH(*signals, signal);
        else if (called && table_add(seen, at->text))
            add_signals(signals, seen, module, functions, function_at(called));
    }
}

/* Whether every call is in its own module, and gives the arguments by position. */
static bool has_plain_calls(const struct outline *outline, const struct unit *module,
                            struct function function)
{
    for (const struct token *at = outline->source.first; at < outline->source.end; at++) {
        if (!is(at, function.name->text))
            continue;

        const bool is_outside = at < function.keyword || at >= function.end;

        if ((is(at - 1, ".") && !is_any(at - 2, "( ,")) ||
            (at >= module->body && at < module->end && !is(at - 1, ".") &&
             (is(at + 1, "(") ? is_any(at + 2, ". )") : is_outside)))
            return false;
    }
    /* An argument with no direction would take the type of the one before it. */
    return !is(function.name + 1, "(") || is(function.name + 2, "input");
}

static void pass_signals(const struct unit *module, struct function function, signal_list signals)
{
    for (struct token *at = module->body; at < module->end; at++) {
        if (at == function.name || !mentions(at, function.name->text) || !is(at + 1, "("))
            continue;

        strings names = ARGUMENTS("1'b0");

        EACH (signal, signals)
            if ((*signal)->name < at)
                PUSH(names, format("\\%s ", identifier((*signal)->name)));
        at[1].replacement = format("({%s}, ", joined(names, ", "));
    }
    function.name[1].replacement =
        is(function.name + 1, "(") ? "(" EXTRA_INPUT ", " : "; " EXTRA_INPUT "; ";
}

void follow_function_inputs(const struct repair_log *log, const struct unit *module)
{
    LIST(struct function) all = {0};
    struct table by_name = {0};

    for (const struct token *at = module->body;
         log->needs == POWER_UP_FOUR_STATE && at < module->end; at++)
        if (is(at, "function") && after_procedure(at)) {
            PUSH(all, function_at(at));
            table_put(&by_name, function_at(at).name->text, at);
        }
    /* Generate branches may each have a function of one name, which calls would not tell apart. */
    if (by_name.count < all.count)
        return;
    EACH (function, all) {
        signal_list signals = {0};

        add_signals(&signals, &(struct table){0}, module, &by_name, *function);
        if (signals.count > 0 && has_plain_calls(log->outline, module, *function))
            pass_signals(module, *function, signals);
    }
}
