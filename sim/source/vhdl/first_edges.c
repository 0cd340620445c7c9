#include "source/vhdl/first_edges.h"

#include "source/vhdl/statements.h"

#define AND_LATER "and std.standard.now > 0 std.standard.fs"
#define OR_AT_START "or std.standard.now = 0 std.standard.fs"

/* Puts brackets round those tokens and `term`, unless a repair has rewritten them. */
static void add_term(struct token *first, struct token *end, const char *term)
{
    if (first->replacement || end[-1].replacement)
        return;
    first->replacement = format("(%s", spelling(first));
    write_after(end - 1, format("%s)", term));
}

static void guard_edges(struct token *at, const struct token *end)
{
    for (; at < end; at++) {
        if (!is_clock(at))
            continue;

        struct token *after = end_of_name(at);

        if (is(at - 1, "(") && is_any(at - 2, "rising_edge falling_edge"))
            add_term(start_of_name(at - 2), after_brackets(at - 1), AND_LATER);
        else if (is(after + 1, "event"))
            add_term(start_of_name(at), after + 2, AND_LATER);
        else if (is(after + 1, "stable") && !is(after + 2, "("))
            add_term(start_of_name(at), after + 2, OR_AT_START);
    }
}

/* The clock of a process whose edge is written as a level, such as `wait until clk = '1';`. */
static struct token *clock_by_level(const struct vhdl_process *process)
{
    struct token *wait = only_wait(process);

    if (!wait || !is(wait + 1, "until"))
        return implied_clock(process);

    struct token *name = wait + 2 + is(wait + 2, "(");

    return is_level_test(name, name->text) && is(name + 3 + is(name + 3, ")"), ";") ? name : NULL;
}

void ignore_first_edges(const struct vhdl_library *library)
{
    EACH (unit, library->units) {
        if (!is_used_architecture(unit))
            continue;

        const vhdl_processes processes = processes_of(unit);
        const vhdl_targets assignments = concurrent_targets(unit);

        EACH (process, processes) {
            struct token *clock = clock_by_level(process);

            guard_edges(process->begin, process->end);
            if (clock)
                add_term(clock, clock + 3, AND_LATER);
        }
        EACH (target, assignments)
            guard_edges(*target, next_of(*target, ";"));
    }
}
