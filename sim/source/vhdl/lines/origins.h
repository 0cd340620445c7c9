/* Follows a bit of a port back to the assignments that gave it its value, in snapshots of a design
 * that has VHDL with shadows, and perhaps Verilog with its own. */
#ifndef SOURCE_VHDL_LINES_ORIGINS_H
#define SOURCE_VHDL_LINES_ORIGINS_H

#include "source/origins/origins.h"
#include "source/vhdl/lines/shadows.h"

/* Adds them from the pin inwards. `bit` is of the top, which may be in either language. `search`
 * has the Verilog's shadows, or NULL if there is no Verilog. */
void add_vhdl_origins(const struct vhdl_shadows *shadows, const struct origin_search *search,
                      struct port_bit bit, origins *found);

#endif
