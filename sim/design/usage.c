#include "design/usage.h"

#include <string.h>

enum { MOST_HOPS = 8, MOST_VISITS = 2000, EDGE_WEIGHT = 4 };

typedef struct {
    usage found;
    int visits;
} search;

static void follow(search *state, const unit *in, const char *name, int sign, int hops);

bool is_asynchronous_reset(const token *edge)
{
    const token *at = edge;

    while (at->kind != TOKEN_END && !is(at, ")"))
        at++;
    at += at->kind != TOKEN_END;
    for (;; at += is(at + 1, ":") ? 3 : 1)
        if (is_any(at, "automatic integer int reg logic localparam"))
            while (at[1].kind != TOKEN_END && !is(at, ";"))
                at++;
        else if (!is(at, "begin") && at->kind != TOKEN_DIRECTIVE)
            break;
    if (!is(at, "if"))
        return false;
    for (const token *end = after_brackets(++at); at < end; at++)
        if (is(at, edge[1].text))
            return true;
    return false;
}

/* 1 if the test at `name` holds while it is high, -1 if while it is low. */
static int sense_of_test(const token *name, bool inverted)
{
    if (!is_any(name + 1, "== === != !==") || name[2].kind != TOKEN_NUMBER)
        return inverted ? -1 : 1;

    const bool against_zero = ends_with(name[2].text, "0"), unequal = *name[1].text == '!';

    return (against_zero != unequal) != inverted ? -1 : 1;
}

/* A reset branch loads constants; the running branch seldom starts with one. */
static bool starts_with_constant(const token *branch)
{
    const token *at = branch + is(branch, "begin");

    if (is_any(at, "if case casez casex"))
        return false;
    while (at->kind != TOKEN_END && !is_any(at, "<= = ;"))
        at++;
    return at[1].kind != TOKEN_WORD || is(at + 2, ";");
}

bool resets_to_constants(const token *edge)
{
    const token *test = edge, *name;

    if (!is_asynchronous_reset(edge))
        return false;
    while (!is(test, "if"))
        test++;
    for (name = test; !is(name, edge[1].text); name++)
        continue;
    return (sense_of_test(name, is_any(name - 1, "! ~")) > 0) == is(edge, "posedge") &&
           starts_with_constant(after_brackets(test + 1));
}

static void follow_connection(search *state, const instance *use, const token *first,
                              const token *name, int sign, int hops)
{
    size_t position = 0;

    if (is(first - 1, "(") && is(first - 3, ".")) {
        follow(state, use->of, first[-2].text, sign, hops);
    } else if (is(first - 1, ".")) {
        follow(state, use->of, name->text, sign, hops);
    } else {
        for (const token *at = use->connections + 1; at < first; at = next_at_same_depth(at))
            position += is(at, ",");
        if (position < use->of->ports.count)
            follow(state, use->of, use->of->ports.at[position].name, sign, hops);
    }
}

static const instance *instance_around(const unit *in, const token *at)
{
    EACH (use, in->instances)
        if (at > use->connections && at < after_brackets(use->connections))
            return use;
    return NULL;
}

static void note_use(search *state, const unit *in, const token *name, int sign, int hops)
{
    const bool inverted = is_any(name - 1, "! ~");
    const token *first = name - inverted;
    const int onward = inverted ? -sign : sign;
    const instance *use = instance_around(in, name);

    if (is_any(name - 1, "posedge negedge")) {
        const bool resets = is_asynchronous_reset(name - 1);

        state->found.clocks |= !resets;
        state->found.resets |= resets;
        if (resets)
            state->found.high_evidence += EDGE_WEIGHT * (is(name - 1, "posedge") ? sign : -sign);
    } else if (is(first - 2, "if")) {
        const int sense = sign * sense_of_test(name, inverted);

        state->found.high_evidence +=
            starts_with_constant(after_brackets(first - 1)) ? 2 * sense : -sense;
    } else if (use && use->of && is_any(name + 1, ", )")) {
        follow_connection(state, use, first, name, onward, hops + 1);
        return;
    } else if (is_any(first - 1, "= <=") && is_any(name + 1, "; ,") &&
               first[-2].kind == TOKEN_WORD) {
        follow(state, in, first[-2].text, onward, hops + 1);
    }
    state->found.read = true;
}

/* Whether this is the name's declaration, or the left of an assignment to it. */
static bool is_not_a_read(const token *name)
{
    const token *at = name;

    if (is(name + 1, "=") || (is(name + 1, "<=") && !is(name - 1, "(")) ||
        (is(name - 1, ".") && is(name + 1, "(")))
        return true;
    while (is(at - 1, ",") && at[-2].kind == TOKEN_WORD)
        at -= 2;
    return is_any(at - 1, "input wire reg logic");
}

static void follow(search *state, const unit *in, const char *name, int sign, int hops)
{
    if (hops > MOST_HOPS || ++state->visits > MOST_VISITS)
        return;
    for (const token *at = in->body; at < in->end; at++)
        if (at->kind == TOKEN_WORD && is(at, name) && !is_not_a_read(at))
            note_use(state, in, at, sign, hops);
    EACH (use, in->instances)
        if (use->of && is(use->connections + 1, ".") && is(use->connections + 2, "*"))
            follow(state, use->of, name, sign, hops + 1);
}

usage usage_of(const unit *in, const char *name)
{
    search state = {0};

    follow(&state, in, name, 1, 0);
    return state.found;
}
