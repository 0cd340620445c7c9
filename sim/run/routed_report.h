/* What the reports of a routed run say beyond those of any other. */
#ifndef RUN_ROUTED_REPORT_H
#define RUN_ROUTED_REPORT_H

#include "route/glitch.h"
#include "session/session.h"

/* Sets the result beside the RTL's, and names the racers on each finding that a glitch caused. Both
 * sessions are reported ones that have finished, and `rtl` must last until `routed` is published.
 */
void report_routing(struct session *routed, const struct session *rtl, glitch_list glitches);

#endif
