#include "source/vhdl/complaints.h"

#include <stdlib.h>
#include <string.h>

struct complaint_location location_of_complaint(const struct vhdl_library *library,
                                                const char *complaint)
{
    struct complaint_location location = {0};

    /* Of the units on one line, the last is the likeliest to have statements. */
    EACH (unit, library->units) {
        const char *path = format("%s:", library->paths.at[unit->head->file]);
        const long line = unit->used && starts_with(complaint, path)
                              ? strtol(complaint + strlen(path), NULL, 10)
                              : 0;

        if (unit->head->line <= line && line <= unit->end[-1].line)
            location = (struct complaint_location){unit, (int)line};
    }
    return location;
}
