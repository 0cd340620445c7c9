/* Which assignments can lie behind an edge of a pin. */
#ifndef SOURCE_VHDL_LINES_CONE_H
#define SOURCE_VHDL_LINES_CONE_H

#include "source/vhdl/lines/assignments.h"

/* Of an instance that is not VHDL. */
struct foreign_output {
    const struct vhdl_instance *instance;
    const struct token *port;
};

typedef LIST(struct foreign_output) foreign_outputs;

/* Sets `is_shadowed` in the targets from the pins back to the first registers, and in the logic
 * before those. It goes by names alone, so it may choose more. Returns the outputs at which the way
 * from the pins leaves the VHDL. */
foreign_outputs choose_shadowed_targets(const struct vhdl_assignments *found, strings pins);

#endif
