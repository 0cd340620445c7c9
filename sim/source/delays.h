/* The # delays of a design. In a synthesiser's project the chip has none of them, so the run has
 * none either. */
#ifndef SOURCE_DELAYS_H
#define SOURCE_DELAYS_H

#include "source/repair.h"

/* Not if the design makes time pass by itself, as a test bench or an oscillator's model does. */
bool can_drop_delays(const struct outline *outline, const struct unit *top);
void drop_delays(struct repair_log *log, const struct unit *module);

/* Icarus refuses `wire #5 w;`. Where one plain `assign` is all that drives the net, the delay goes
 * there. */
void move_net_delays(struct repair_log *log, const struct unit *module);

/* Whether this is a $finish or a $stop, in a design that is taken as hardware and so has no end. */
bool is_ignored_stop(const struct verilog_index *index, const struct token *at);

#endif
