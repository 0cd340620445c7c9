#include "source/vhdl/echoes.h"

#include <stdlib.h>

#include "source/vhdl/statements.h"

/* The only assignment to the signal outside processes and generate statements, if it has no other.
 */
static const struct token *only_assignment(const struct vhdl_unit *unit, const struct token *name,
                                           const struct token *besides)
{
    const struct token *found = NULL;
    int depth = 0;

    for (const struct token *at = own_begin(unit->head); at < unit->end; at++) {
        depth += is_any(at, "process generate block") ? (is(at - 1, "end") ? -1 : 1) : 0;
        if (at == besides || !is(at, name->text) || !is_target(at))
            continue;
        if (found || depth != 0)
            return NULL;
        found = at;
    }
    return found;
}

static bool is_echo(const struct vhdl_unit *unit, const struct vhdl_declaration *signal,
                    const struct token *target)
{
    const struct token *range = signal->type + 1, *at = target + 1;

    if (!is(range, "(") || range[1].kind != TOKEN_NUMBER || !is(range + 2, "downto") ||
        !is(range + 3, "0") || !is(at, "<="))
        return false;
    for (long bit = strtol(range[1].text, NULL, 10); bit >= 0; bit--, at += 2) {
        const struct token *wire =
            is(at + 2, bit ? "&" : ";") ? only_assignment(unit, at + 1, NULL) : NULL;

        if (!wire || !is(wire + 1, "<=") || !is(wire + 2, target->text) || !is(wire + 3, "(") ||
            !is(wire + 4, format("%ld", bit)) || !is(wire + 5, ")") || !is(wire + 6, ";"))
            return false;
    }
    return true;
}

static void drop_echo(strings *remarks, const struct vhdl_library *library,
                      const struct vhdl_unit *unit, const struct vhdl_declaration *signal)
{
    for (struct token *at = own_begin(unit->head); at < unit->end; at++) {
        if (!is(at, signal->name->text) || !is_any(at - 1, "; begin") || !is_echo(unit, signal, at))
            continue;

        /* With the other driver set aside, this must be the only one, and outside any process. */
        const struct token *other = only_assignment(unit, at, at);

        if (!other || only_assignment(unit, at, other) != at)
            continue;
        erase_tokens(at, next_of(at, ";") + 1);
        PUSH(*remarks, format("%s: repaired: this only hands %s its own bits, so it is left out",
                              vhdl_location(library, at), spelling(at)));
    }
}

strings drop_echoes(const struct vhdl_library *library)
{
    strings remarks = {0};

    EACH (unit, library->units) {
        const declarations signals =
            is_used_architecture(unit) ? signals_and_variables(unit) : (declarations){0};

        EACH (signal, signals)
            if (is(signal->type, "std_logic_vector"))
                drop_echo(&remarks, library, unit, signal);
    }
    return remarks;
}
