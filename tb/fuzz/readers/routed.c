/* A netlist in JSON, and the delays for one. */
#include <stdlib.h>

#include "base/embed.h"
#include "base/unicode.h"
#include "fuzz/readers/readers.h"
#include "route/netlist_verilog.h"
#include "route/sdf.h"

EMBED(strobe_netlist, "tb/fuzz/seeds/netlist/strobe.json");

void fuzz_netlist(void *path)
{
    const struct netlist *netlist = netlist_of_json(path, read_text_file(NULL, path, MIB), NULL);

    EACH (cell, netlist->cells)
        netlist_source_line(cell->source);
    netlist_verilog(netlist, "routed");
}

void fuzz_delays(void *path)
{
    const struct netlist *netlist = netlist_of_json("strobe.json", strobe_netlist, NULL);
    const struct sdf *sdf = sdf_of_text(path, read_text_file(NULL, path, MIB), netlist);

    /* A negative delay would send the simulation back in time. */
    EACH (cell, netlist->cells)
        EACH (pin, cell->pins)
            if (sdf_wire_delay(sdf, pin).rise_ps < 0 || sdf_wire_delay(sdf, pin).fall_ps < 0)
                abort();
}
