#include "source/yosys_library.h"

#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "source/tokens.h"

/* The library has a working model of these, and we have none. */
static const char KEPT_CELLS[] = "SB_MAC16 SB_IO_OD SB_IO_I3C";

const char *yosys_library_for(const char *cell)
{
    const char *yosys = cell[0] == '$' ? find_program("yosys") : NULL;

    if (!yosys)
        return NULL;

    const char *path = format("%s/share/yosys/%s", folder_of(folder_of(absolute(yosys))),
                              cell[1] == '_' ? "simcells.v" : "simlib.v");

    return is_file(path) ? path : NULL;
}

bool is_ice40_library(const char *text)
{
    return strstr(text, "\n`define SB_DFF_INIT ") && strstr(text, "\n// SiliconBlue IO Cells\n");
}

void trim_ice40_library(char *text)
{
    char *rest = strstr(text, "\nmodule "), *start, *end;

    while (rest && (start = strstr(rest, "\nmodule ")) && (end = strstr(start, "\nendmodule"))) {
        const char *name = start + strlen("\nmodule ");

        end += strlen("\nendmodule");
        blank_out(rest,
                  is_one_of(copy_part(name, strcspn(name, " (\n")), KEPT_CELLS) ? start : end);
        rest = end;
    }
}
