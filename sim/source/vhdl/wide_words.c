#include "source/vhdl/wide_words.h"

#include <string.h>

#include "source/vhdl/complaints.h"
#include "source/vhdl/idioms.h"
#include "source/vhdl/statements.h"

#define CUTTING VHDL_OPERATORS "rightmost("

static bool is_moving_word(const struct token *target, declarations objects)
{
    const struct token *end = end_of_name(target);

    if (!is(target + 1, "(") || after_brackets(target + 1) != end ||
        !is(next_of(target + 2, "to downto ,"), ")"))
        return false;
    for (const struct token *at = target + 2; at < end; at++)
        if (declared_in(objects, at->text) && !is(at + 1, "'"))
            return true;
    return false;
}

const char *cut_wide_word(const struct vhdl_library *library, const char *complaint)
{
    const struct complaint_location location = location_of_complaint(library, complaint);

    if (!library->is_for_synthesis || !location.unit ||
        !(strstr(complaint, "out of bound expression") ||
          strstr(complaint, "mismatching vector length")))
        return NULL;

    const declarations objects = objects_of(library, location.unit);

    for (struct token *at = location.unit->head; at < location.unit->end; at++) {
        if (!is_target(at) || !is_moving_word(at, objects))
            continue;

        struct token *sign = end_of_name(at), *end = next_of(sign, "when ;");

        if (at->line > location.line || end->line < location.line || !is(end, ";") ||
            strstr(phrase(sign, sign + 1), CUTTING) || is(sign + 2, "others"))
            continue;
        write_after(sign, CUTTING);
        write_after(end - 1, format(", %s(%s'left)'length)", spelling(at), spelling(at)));
        return format("%s: repaired: a word of %s takes only as many bits as it has, from the "
                      "right of its value",
                      vhdl_location(library, at), spelling(at));
    }
    return NULL;
}
