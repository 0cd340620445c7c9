#include "source/vhdl/moving_slices.h"

#include <string.h>

#include "source/vhdl/complaints.h"
#include "source/vhdl/idioms.h"
#include "source/vhdl/statements.h"

struct bound {
    strings moving;   /* each term that reads a signal or a variable */
    const char *rest; /* the bound, with 1 for each of those */
};

static struct bound bound_at(const struct token *at, const struct token *end, declarations objects)
{
    struct bound bound = {0};
    strings words = {0};

    for (const struct token *next; at < end; at = next) {
        bool moves = false;

        next = at->kind == TOKEN_WORD && !is_any(at, "mod rem abs") ? end_of_name(at) : at + 1;
        for (const struct token *name = at; name < next; name++)
            moves |= declared_in(objects, name->text) && !is(name + 1, "'");
        if (moves)
            PUSH(bound.moving, lower_case(phrase(at, next)));
        PUSH(words, moves ? "1" : phrase(at, next));
    }
    bound.rest = joined(words, " ");
    return bound;
}

/* That of the target, if the slice at `name` is all that is assigned to it; otherwise NULL. */
static const char *length_of_target(const struct token *name)
{
    const struct token *target = name - 1;

    if (!is_any(target, "<= :=") || !is(end_of_name(name), ";"))
        return NULL;
    while (!is(target, ";") && !is_target(target))
        target--;
    return is_target(target) ? format("%s'length", phrase(target, name - 1)) : NULL;
}

static bool shift_slice(struct token *name, declarations objects)
{
    struct token *way = next_of(name + 2, "to downto"), *close = after_brackets(name + 1) - 1;

    if (way >= close || close + 1 != end_of_name(name))
        return false;

    const struct bound left = bound_at(name + 2, way, objects);
    const struct bound right = bound_at(way + 1, close, objects);
    const char *length = same(joined(left.moving, ","), joined(right.moving, ","))
                             ? format("abs ((%s) - (%s)) + 1", left.rest, right.rest)
                             : length_of_target(name);

    if (left.moving.count == 0 || right.moving.count == 0 || !length)
        return false;
    replace(name, way + 1, format(VHDL_OPERATORS "sliced(%s, %s,", spelling(name), length));
    return true;
}

bool shift_moving_slice(const struct vhdl_library *library, const char *complaint)
{
    const struct complaint_location location = location_of_complaint(library, complaint);
    bool has_edited = false;

    if (!location.unit || !strstr(complaint, "variable part for dynamic slice"))
        return false;

    const declarations objects = objects_of(library, location.unit);

    for (struct token *at = location.unit->head; at < location.unit->end; at++)
        if (at->line == location.line && at->kind == TOKEN_WORD && is(at + 1, "(") &&
            !at->replacement && !is_target(at) && !is(at - 1, "."))
            has_edited |= shift_slice(at, objects);
    return has_edited;
}
