#include "run/netlist_source.h"

#include "base/files.h"
#include "route/netlist_verilog.h"

const struct job *with_netlist_as_source(const struct job *job, const char *scratch)
{
    const struct located_text file = job->routing.netlist;

    if (job->sources.count > 0 || !file.text)
        return job;

    const struct netlist *netlist = netlist_read(file.location, file.text, job->top.text);
    const char *path = path_in(scratch, "netlist.v");
    struct job *copy = NEW(struct job);

    *copy = *job;
    copy->top.text = job->top.text ? job->top.text : netlist->top;
    write_text(path, netlist_verilog(netlist, copy->top.text));
    PUSH(copy->sources, (struct located_text){path, file.location});
    return copy;
}
