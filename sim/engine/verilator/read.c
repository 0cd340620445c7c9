/* Reading a design: Verilator works out the ranges of its ports. */
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/unicode.h"
#include "engine/cache.h"
#include "engine/engine.h"
#include "engine/verilator/build.h"
#include "engine/verilator/tools.h"

static void find_ports(const char *folder, const void *context)
{
    const design *dut = context;
    strings more = ARGUMENTS("--top-module", dut->top, ("-D" AWAKE_MACRO "=1'b0"));

    EACH (each, dut->parameters)
        if (*each->value != '"')
            ADD(more, format("-G%s=%s", each->name, each->value));
    verilate(dut, more, folder);

    const strings names = names_in(folder);

    EACH (name, names)
        if (!same(*name, "Vdut.h"))
            remove(path_in(folder, *name));
}

/* "a__02eb" is "a.b", and "__SYM__delete" is "delete". */
static const char *unmangled(const char *name)
{
    buffer plain = {0};

    for (name += starts_with(name, "__SYM__") ? strlen("__SYM__") : 0; *name; name++) {
        const bool escape = starts_with(name, "__0") && strlen(name) >= 5;
        const char letter = (char)(escape ? strtol(copy_part(name + 3, 2), NULL, 16) : *name);

        append_part(&plain, &letter, 1);
        name += escape ? 4 : 0;
    }
    return text_of(&plain);
}

/* The header gives [0:7] as 7,0, but the source knows better. */
static bool is_ascending(const design *dut, const char *name)
{
    EACH (port, dut->outline->ports)
        if (same(port->name, name))
            return port->left < port->right;
    return false;
}

/* From lines such as "VL_OUT8(&lcd_data,7,0);". */
static void read_ports(design *dut, const char *header)
{
    const strings lines = split(header, '\n');

    EACH (each, lines) {
        const char *line = trimmed(*each), *name = strstr(line, "(&");

        if (!(starts_with(line, "VL_IN") || starts_with(line, "VL_OUT")) || !name ||
            strchr(line, '['))
            continue;

        const strings fields = split(name + 2, ',');

        if (fields.count < 3)
            continue;
        name = unmangled(fields.at[0]);

        const int high = (int)strtol(fields.at[1], NULL, 10),
                  low = (int)strtol(fields.at[2], NULL, 10);
        const bool ascending = is_ascending(dut, name);

        PUSH(dut->ports, (net){name, "", ascending ? low : high, ascending ? high : low,
                               starts_with(line, "VL_INOUT") ? NET_INOUT
                               : starts_with(line, "VL_IN")  ? NET_INPUT
                                                             : NET_OUTPUT,
                               dut->ports.count});
    }
}

static void refuse_events(const design *dut)
{
    const char *excuse = dut->is_testbench   ? format("%s is a test bench", dut->top)
                         : dut->needs_events ? format("it has %s", dut->needs_events)
                                             : NULL;

    if (excuse)
        engine_cannot(excuse, format("Verilator cannot run this design rightly: %s\n"
                                     "  use --sim icarus",
                                     excuse));
}

design *verilator_read(const job *asked, const char *scratch, guesses *guessed)
{
    design *dut = design_from_verilog(asked, "VERILATOR", guessed);
    cache_recipe recipe = {"ports", toolchain_key(), "Vdut.h", find_ports, dut};

    refuse_events(dut);
    ADD(recipe.key, dut->text, dut->top);
    EACH (each, dut->parameters)
        ADD(recipe.key, each->name, each->value);
    read_ports(dut,
               read_text_file(NULL, path_in(cache_entry(&recipe, scratch), "Vdut.h"), 64 * MIB));
    return dut;
}
