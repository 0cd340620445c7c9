#include "source/vhdl/loop_bounds.h"

#include <string.h>

#include "source/vhdl/complaints.h"
#include "source/vhdl/types.h"

bool keep_bounds_constant(const struct vhdl_library *library, const char *complaint)
{
    const struct vhdl_unit *unit = location_of_complaint(library, complaint).unit;
    struct table integers = {0};
    bool has_edited = false;

    if (!unit || !(strstr(complaint, "limits of range are not constant") ||
                   strstr(complaint, "loop condition must be static")))
        return false;
    for (struct token *at = unit->head; at < unit->end; at++) {
        declarations variables = {0};

        if (is(at, "variable"))
            add_declared(&variables, at);
        EACH (variable, variables)
            table_put(&integers, variable->name->text,
                      vhdl_type_at(library, variable->type).scalar == VHDL_INTEGER ? at : NULL);
        if (table_get(&integers, at->text) && !at->replacement &&
            is_any(at - 1, ":= in to downto") && is_any(at + 1, "; to downto loop")) {
            write_after(at, "+ 0");
            has_edited = true;
        }
    }
    return has_edited;
}
