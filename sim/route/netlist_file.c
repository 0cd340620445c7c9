/* A netlist from a file: JSON as it is, and Verilog once Yosys has made JSON of it. */
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "engine/cache.h"
#include "route/netlist.h"

#define MOST_NETLIST_BYTES (256 * MIB)
#define COPY_NAME "lcdcosim_netlist.v"
#define JSON_NAME "netlist.json"

struct conversion {
    const char *path, *text, *yosys, *script;
};

static _Noreturn void refuse_verilog(const struct conversion *conversion, const char *output)
{
    const char *error = strstr(output, "ERROR: "), *line = error ? error : output;

    while (line > output && line[-1] != '\n')
        line--;

    const char *message = error ? error + strlen("ERROR: ") : output;
    const char *location =
        starts_with(line, COPY_NAME ":")
            ? format("%s:%ld", conversion->path, strtol(line + strlen(COPY_NAME ":"), NULL, 10))
            : conversion->path;

    refuse_at(
        location,
        "Yosys cannot read this netlist: %s\n"
        "  give the JSON from nextpnr's --write, or Verilog made of iCE40 cells or Yosys's gates",
        printable(first_line_of(message)));
}

static void convert(const char *folder, const void *context)
{
    const struct conversion *conversion = context;

    write_text(path_in(folder, COPY_NAME), conversion->text);

    const struct program_result result =
        run_tool(ARGUMENTS(conversion->yosys, "-q", "-p", conversion->script), folder);

    if (result.status != 0)
        refuse_verilog(conversion, result.output);
    need_room(folder);
}

static bool is_plain_identifier(const char *name)
{
    const char *letters = "abcdefghijklmnopqrstuvwxyz0123456789_";

    return name && *name && name[strspn(lower_case(name), letters)] == '\0';
}

static void remove_scratch(void *folder)
{
    remove_tree(folder);
}

/* The cells stay as they are, with their names, since the SDF refers to them. Only what the file
 * has as expressions and processes is turned into gates. */
static const char *json_of_verilog(const char *path, const char *text, const char *top)
{
    const bool has_top = is_plain_identifier(top) && strstr(text, format("module %s", top));
    const struct conversion conversion = {
        path, text, need_program("yosys", "yosys"),
        format("read_verilog -lib -nowb +/ice40/cells_sim.v; "
               "read_verilog -icells -nooverwrite " COPY_NAME "; hierarchy -check %s; "
               "proc -norom; flatten; tribuf; techmap; write_json " JSON_NAME,
               has_top ? format("-top %s", top) : "-auto-top")};
    const struct cache_recipe recipe = {
        .kind = "netlist",
        .key = ARGUMENTS(program_identity(conversion.yosys), conversion.script, text),
        .product = JSON_NAME,
        .build = convert,
        .context = &conversion};
    const char *temporaries = getenv("TMPDIR");
    char *scratch = copy_of(make_private_folder(temporaries && *temporaries ? temporaries : "/tmp",
                                                "lcdcosim-netlist"));

    pool_defer(remove_scratch, scratch);
    return read_text_file(NULL, path_in(cache_entry(&recipe, scratch), JSON_NAME),
                          MOST_NETLIST_BYTES);
}

/* Yosys read a copy of the netlist, so a cell or a net with no `src` attribute of its own gets a
 * location in that copy. This puts the user's path there. */
static void name_original_file(const char **source, const char *path)
{
    const strings locations = split(*source && strstr(*source, COPY_NAME ":") ? *source : "", '|');

    EACH (location, locations)
        if (starts_with(*location, COPY_NAME ":"))
            *location = format("%s%s", path, *location + strlen(COPY_NAME));
    if (locations.count > 0)
        *source = joined(locations, "|");
}

static const struct netlist *netlist_of_verilog(const char *path, const char *text, const char *top)
{
    const struct netlist *netlist = netlist_of_json(path, json_of_verilog(path, text, top), top);

    EACH (cell, netlist->cells)
        name_original_file(&cell->source, path);
    EACH (net, netlist->nets)
        name_original_file(&net->source, path);
    return netlist;
}

const struct netlist *netlist_read(const char *location, const char *path, const char *top)
{
    const char *text = read_text_file(location, path, MOST_NETLIST_BYTES);
    const char first = text[strspn(text, " \t\n")];

    if (first == '{' || same(suffix_of(path), ".json"))
        return netlist_of_json(path, text, top);
    if (!strstr(text, "module"))
        refuse_at(
            path,
            "this is not a netlist in JSON or in Verilog\n"
            "  give the file from nextpnr's --write, or from Yosys's write_json or write_verilog");
    return netlist_of_verilog(path, text, top);
}
