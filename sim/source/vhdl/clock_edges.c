#include "source/vhdl/clock_edges.h"

#include <string.h>

#include "infer/names.h"
#include "source/vhdl/types.h"

#define CONDITION_BOUNDS "; if elsif then until when else"

/* ---- The usual form ---- */

static struct token *condition_round(const struct token *at)
{
    while (at[-1].kind != TOKEN_END && !is_any(at - 1, CONDITION_BOUNDS))
        at--;
    return (struct token *)at;
}

static struct token *end_of_condition(const struct token *at)
{
    while (at->kind != TOKEN_END && !is_any(at, CONDITION_BOUNDS))
        at++;
    return (struct token *)at;
}

/* Whether the condition that starts at `at` is false whenever the term at `term` is. */
static bool needs_term(const struct token *at, const struct token *term)
{
    if (is_any(next_of(at, "or xor nand nor xnor " CONDITION_BOUNDS), "or xor nand nor xnor"))
        return false;
    while (at < term && !(is(at, "(") && after_brackets(at) > term))
        at = is(at, "(") ? after_brackets(at) : at + 1;
    return is_any(at - 1, "if elsif when until and (") && (at == term || needs_term(at + 1, term));
}

/* The one `clk = '1'` that makes an edge of the `clk'event` at `clock`; or NULL. */
static struct token *level_of(const struct token *clock)
{
    struct token *first = condition_round(clock), *level = NULL;
    const bool is_negated = is(clock + 2, "stable");

    if (!is(clock + 1, "'") || !needs_term(first, clock - is_negated) ||
        (is_negated && !is(clock - 1, "not")))
        return NULL;
    for (struct token *at = first, *end = end_of_condition(first); at < end; at++)
        if (is_level_test(at, clock->text)) {
            if (level)
                return NULL;
            level = at;
        }
    return level && needs_term(first, level) ? level : NULL;
}

static bool is_in_call(const struct token *clock)
{
    return is(clock - 1, "(") && is_any(clock - 2, "rising_edge falling_edge");
}

/* Whether its condition holds only at one edge. */
static bool is_plain_edge(const struct token *clock)
{
    return is_in_call(clock) ? needs_term(condition_round(clock), clock - 2)
                             : level_of(clock) != NULL;
}

/* `clock` is the first in the statement. */
static bool is_usual_if(const struct token *first, const struct token *end,
                        const struct token *clock)
{
    const struct token *head = first + (is(first + 1, ":") ? 2 : 0);
    const struct token *branch = condition_round(clock) - 1;

    return is(head, "if") && (branch == head || branch == end_of_branch(head + 1)) &&
           is(end_of_branch(clock), "if") && is_plain_edge(clock) && !next_clock(clock + 1, end);
}

/* Whether the rest of the process assigns what the statement does, or reads a variable of it. */
static bool shares_targets(const struct vhdl_process *process, const struct token *first,
                           const struct token *end)
{
    struct table targets = {0};

    for (const struct token *at = first; at < end; at++)
        if (is_target(at))
            table_put(&targets, at->text, next_of(at, "<= :="));
    for (const struct token *at = process->begin; at < process->end; at++) {
        const struct token *sign = table_get(&targets, at->text);

        if (sign && (at < first || at >= end) && (is_target(at) || is(sign, ":=")))
            return true;
    }
    return false;
}

bool has_unusual_edges(const struct vhdl_process *process)
{
    if (!is_like_list(process))
        return false;
    for (const struct token *at = process->begin + 1, *end; at < process->end; at = end) {
        const struct token *clock = next_clock(at, end = after_sequential(at));

        if (clock && (!is_usual_if(at, end, clock) || shares_targets(process, at, end)))
            return true;
    }
    return false;
}

/* For a concurrent statement such as `q <= '0' when reset = '1' else d when rising_edge(clk);`. */
static bool is_unusual_assignment(const struct token *target, const struct token *end)
{
    const struct token *clock = next_clock(target, end);
    int conditions = 0;

    for (const struct token *at = target; at < end; at++)
        conditions += is(at, "when");
    return clock && (conditions > 2 || end_of_condition(clock) != end || !is_plain_edge(clock) ||
                     next_clock(clock + 1, end));
}

/* GHDL only knows `clk'event and clk = '1'` with nothing between or before the two. So that pair is
 * put in brackets where the event is tested, and the other tests of the clock become `true`. */
static void gather_edge(struct token *clock)
{
    struct token *level = level_of(clock);

    if (!level)
        return;
    replace(clock - is(clock + 2, "stable"), clock + 3,
            format("(%s'event and %s)", spelling(clock), phrase(level, level + 3)));
    replace(level, level + 3, "true");
    for (struct token *at = condition_round(clock), *end = end_of_condition(at); at < end; at++)
        if (is(at, clock->text) && is_level_test(at + 2, "last_value") &&
            !is(at + 4, level[2].text))
            replace(at, at + 5, "true");
}

static void add_event_test(struct token *clock)
{
    write_after(clock - 1, format("%s'event and", phrase(clock, end_of_name(clock))));
}

/* `wait until clk = '1';` waits for an event too, but GHDL makes no register of it. Nor does it of
 * any other comparison, which has no one clock. A second `wait` has that refused. */
static void complete_wait(struct token *until)
{
    struct token *clock = until + 1 + is(until + 1, "("), *end = next_of(until, ";");
    const struct token *sign = clock->kind == TOKEN_WORD ? end_of_name(clock) : clock;

    if (next_clock(until, end))
        return;
    if (is(sign, "=") && is_any(sign + 1, "'0' '1'") && sign + 2 + is(sign + 2, ")") == end) {
        add_event_test(clock);
        return;
    }
    while (clock < end && !is_any(clock, "= /= < > <= >= and or"))
        clock++;
    if (clock < end)
        write_after(end, "wait;");
}

/* How sure it is that the name in a `wait`'s condition is the clock; 0 if nothing says so. */
static int clock_rank(const struct vhdl_unit *unit, const struct token *until,
                      const struct token *name)
{
    const strings words = words_of(spelling(name));

    if (!is(until - 1, "wait"))
        return is(until - 2, "on") && is(until - 1, name->text) ? 3 : 0;
    for (const struct token *at = unit->head; at < unit->end; at++)
        if (is(at, name->text) && is_clock(at))
            return 2;
    EACH (word, words)
        if (is_one_of(*word, "en ena enable ce"))
            return 0;
    return (strstr(name->text, "clk") || strstr(name->text, "clock")) &&
           !ends_with(name->text, "en");
}

const char *name_clock_of_wait(const struct site *site)
{
    struct token *until = site->at, *clock = NULL;
    int best = 0;

    if (!site->library->is_for_synthesis || !is(until, "until"))
        return NULL;

    const struct token *end = next_of(until, "for ;");
    bool has_enable = false;

    if (!is(end, ";") || next_clock(until, end))
        return NULL;
    for (struct token *at = until + 1; at < end; at++) {
        const int rank = is_level_test(at, at->text) && needs_term(until + 1, at)
                             ? clock_rank(site->unit, until, at)
                             : 0;

        has_enable |= is(at, "and");
        if (rank > 0 && rank >= best) {
            clock = rank > best ? at : NULL;
            best = rank;
        }
    }
    if (!clock || !has_enable)
        return NULL;
    add_event_test(clock);
    return format("the wait is for an edge of %s, and the rest of its condition is an enable",
                  spelling(clock));
}

/* ---- Every other form ---- */

/* GHDL takes an array that is only used by index for a memory, and crashes if that has no clock.
 * These terms are always true, but they read each such array whole. */
static const char *whole_readings(const struct token *at, const struct token *end,
                                  const struct vhdl_unit *entity)
{
    struct table seen = {0};
    struct buffer terms = {0};

    for (; at < end; at++)
        if (is_target(at) && is(at + 1, "(") && !declared_in(entity->ports, at->text) &&
            table_add(&seen, at->text))
            append_format(&terms, " and %s = %s", spelling(at), spelling(at));
    return text_of(&terms);
}

static void hide_edge(struct token *clock, const char *readings)
{
    struct token *first = start_of_name(clock), *end = end_of_name(clock);
    const char *name = phrase(first, end);
    const char *event = format(VHDL_SUPPORT "changed(" EVENT_SIGNAL ", %s)%s", name, readings);

    if (is_in_call(clock))
        replace(clock - 2, end + 1,
                format("(%s and %s = '%d')", event, name, is(clock - 2, "rising_edge")));
    else
        replace(first, end + 2, format(is(end + 1, "stable") ? "(not (%s))" : "(%s)", event));
}

static void hide_edges(struct token *first, const struct token *end, const struct vhdl_unit *entity,
                       struct table *targets)
{
    const char *readings = whole_readings(first, end, entity);

    for (struct token *at = first; at < end; at++) {
        if (is_target(at))
            table_add(targets, at->text);
        if (is_clock(at) && !at->replacement)
            hide_edge(at, readings);
        else if (is(at + 1, "'") && is(at + 2, "last_value"))
            replace(at, at + 3, format("(not %s)", spelling(at)));
    }
}

struct table rewrite_edges(const struct vhdl_unit *architecture, const struct vhdl_unit *entity)
{
    const vhdl_processes processes = processes_of(architecture);
    const vhdl_targets assignments = concurrent_targets(architecture);
    struct table targets = {0};

    EACH (process, processes) {
        if (has_unusual_edges(process))
            hide_edges(process->begin, process->end, entity, &targets);
        if (implied_clock(process))
            add_event_test(implied_clock(process));
    }
    EACH (target, assignments)
        if (is_unusual_assignment(*target, next_of(*target, ";")))
            hide_edges(*target, next_of(*target, ";"), entity, &targets);
    for (struct token *at = architecture->head; at < architecture->end; at++)
        if (is_clock(at) && !at->replacement)
            gather_edge(at);
        else if (is(at, "until"))
            complete_wait(at);
    return targets;
}
