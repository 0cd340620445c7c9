/* Path delays, such as `(a => y) = 20;`, written out as plain Verilog.
 *
 * Icarus has them, but it skips one if the output's change reaches it before the input's does,
 * takes a bit for its whole port, and stops if two bits need unlike delays. So the module's logic
 * is made to drive a stand-in for the output. A block for each bit then passes every change on,
 * after the delay of the path whose input moved last. A pulse that is shorter than the delay is
 * lost. */
#ifndef SOURCE_PATH_DELAYS_H
#define SOURCE_PATH_DELAYS_H

#include "source/repair.h"

/* The module's first path whose delay may not be 0; NULL if it has none. */
const struct token *first_path_delay(const struct unit *module);

/* Writes the paths out, or leaves them out where other delays are. Call it before the repairs that
 * copy statements. */
void edit_path_delays(struct repair_log *log, const struct unit *module);

/* Remarks on what its `specify` blocks have that is not run as it is written. */
void remark_on_specify_blocks(struct design *design, const struct unit *module);

#endif
