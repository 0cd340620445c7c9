#include "run/netlist_source.h"

#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "route/netlist_verilog.h"

#define WRITTEN_FILE "netlist.v"

static const size_t LARGEST_NETLIST = 256 * MIB;

struct conversion {
    const struct netlist *netlist;
    const char *folder;
};

static void write_ice40_cells(void *context)
{
    const struct conversion *conversion = context;

    write_text(path_in(conversion->folder, WRITTEN_FILE),
               netlist_verilog(conversion->netlist, conversion->netlist->top));
}

static void write_with_yosys(const char *path, const char *json, const char *folder)
{
    static const char script[] = "read_json netlist.json; write_verilog -noattr " WRITTEN_FILE;

    write_text(path_in(folder, "netlist.json"), json);

    const struct program_result result =
        run_tool(ARGUMENTS(need_program("yosys", "yosys"), "-q", "-p", script), folder);

    if (result.status != 0)
        refuse_at(path, "Yosys cannot write this netlist as Verilog: %s\n  give it as Verilog",
                  trimmed(result.output));
}

struct job *job_of_netlist(const struct job *job, const char *top, const char *scratch)
{
    const struct located_text file = job->routing.netlist;
    const char *text = read_text_file(file.location, file.text, LARGEST_NETLIST);
    const bool is_json = text[strspn(text, " \t\n")] == '{' || same(suffix_of(file.text), ".json");
    struct job *copy = NEW(struct job);

    *copy = *job;
    memset(&copy->sources, 0, sizeof copy->sources);
    copy->parameters = copy->library = copy->unsynthesised = (assignments){0};
    copy->translation = NULL;
    copy->netlists = (strings){0};
    if (!is_json && !job->routing.sdf.text) {
        copy->top.text = top && strstr(text, format("module %s", top)) ? top : NULL;
        PUSH(copy->sources, file);
        return copy;
    }

    struct conversion conversion = {netlist_read(file.location, file.text, top),
                                    make_private_folder(scratch, "netlist")};
    const struct error *error = attempt(write_ice40_cells, &conversion);

    /* Other cells can run too, but only without delays. */
    if (error && job->routing.sdf.text)
        refuse_with(error);
    if (error)
        write_with_yosys(file.text, text, conversion.folder);
    copy->top.text = conversion.netlist->top;
    PUSH(copy->sources,
         (struct located_text){path_in(conversion.folder, WRITTEN_FILE), file.location});
    return copy;
}

const struct job *with_netlist_as_source(const struct job *job, const char *scratch)
{
    return job->sources.count == 0 && job->routing.netlist.text
               ? job_of_netlist(job, job->top.text, scratch)
               : job;
}
