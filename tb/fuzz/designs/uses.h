/* Which signals a part of a design reads and assigns, and the ports that follow from that. */
#ifndef FUZZ_DESIGNS_USES_H
#define FUZZ_DESIGNS_USES_H

#include "fuzz/designs/rtl.h"

struct uses {
    signals read, assigned;
    signals procedural; /* assigned in a process, so a `reg` in Verilog */
};

bool is_among(const struct signal *signal, signals list);
struct uses uses_of_statement(statement body);
struct uses uses_of_unit(const struct rtl *rtl, int unit);
/* What a combinational process must be sensitive to. */
strings input_names(statement body);

/* As a submodule sees it, or the top. INNER if it is no port there. */
port_direction direction_in(const struct rtl *rtl, int unit, const struct signal *signal);
signals ports_of(const struct rtl *rtl, int unit);
/* What the unit declares, other than its ports. */
signals locals_of(const struct rtl *rtl, int unit);
const char *unit_name(int unit);

#endif
