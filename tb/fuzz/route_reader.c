/* libFuzzer's entry: bytes as a netlist in JSON, or if FUZZ_READER is "sdf", as delays for one. */
#include <stdlib.h>

#include "base/embed.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "route/sdf.h"

EMBED(strobe_netlist, "tb/fuzz/seeds/netlist/strobe.json");

static void read_netlist(void *text)
{
    const struct netlist *netlist = netlist_of_json("strobe.json", text, NULL);

    EACH (cell, netlist->cells)
        netlist_source_line(cell->source);
}

static void read_delays(void *text)
{
    const struct netlist *netlist = netlist_of_json("strobe.json", strobe_netlist, NULL);
    const struct sdf *sdf = sdf_of_text("strobe.sdf", text, netlist);

    /* A negative delay would send the simulation back in time. */
    EACH (cell, netlist->cells)
        EACH (pin, cell->pins)
            if (sdf_wire_delay(sdf, pin).rise_ps < 0 || sdf_wire_delay(sdf, pin).fall_ps < 0)
                abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *reader = getenv("FUZZ_READER");
    char *text = decoded_text((const char *)bytes, size);

    if (!reader)
        abort();
    if (text)
        attempt(same(reader, "sdf") ? read_delays : read_netlist, text);
    pool_release();
    return 0;
}
