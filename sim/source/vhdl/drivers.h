/* Signals with several drivers or with none, which GHDL's synthesis cannot take. */
#ifndef SOURCE_VHDL_DRIVERS_H
#define SOURCE_VHDL_DRIVERS_H

#include "source/vhdl/vhdl.h"

/* The ports of what the `port map` at `map` is an instance of; none if that is not known. */
declarations instance_ports(const struct vhdl_library *library, const struct vhdl_unit *unit,
                            const struct token *map);
/* Whether the bracket opens a map, a procedure's arguments or an aggregate that is assigned. */
bool may_hold_targets(const struct token *open);
/* Whether nothing can drive the signal that is declared at `name`. */
bool is_undriven(const struct vhdl_unit *unit, const struct token *name);

/* A vendor's tool sweeps away a signal that nothing reads before it counts the drivers. So the
 * assignments to such a signal go, if it has several. */
void sweep_unread_signals(const struct vhdl_library *library, const struct vhdl_unit *architecture);

/* `process (x) begin changed <= '1'; end process;` is meant to raise a flag that another process
 * lowers, but it never lets go. It is left out where the simulation stays the same without it.
 * Returns a remark for each. */
strings drop_stuck_drivers(const struct vhdl_library *library);

/* Refuses the design if GHDL's `complaint` is of an output of the top with two drivers that never
 * let go of it. No hardware can be made of that. */
void refuse_contended_output(const struct vhdl_design *design, const char *complaint);

#endif
