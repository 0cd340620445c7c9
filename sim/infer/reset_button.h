/* A reset that comes from a board's button, such as KEY[0]. */
#ifndef INFER_RESET_BUTTON_H
#define INFER_RESET_BUTTON_H

#include "infer/clocking.h"

bool is_named_as_reset(const char *name);
/* As "rst_n", "rstn" and "nreset" are. It suggests a level, and proves nothing. */
bool is_named_as_low_reset(const char *name);

/* What the design does with a bit of an input. If no tool could read the design, all that is known
 * is whether the top names the port at all. */
struct input_use use_of_input(const struct design *design, struct net_bit bit);

aliases aliases_of(const struct design *design, struct net_bit bit);
/* False only if the input surely has no effect on anything that a run judges. */
bool may_matter(const struct harness *harness, const struct net *input);
/* False only if it surely has no effect on these pins, which must be wired. */
bool may_move(const struct harness *harness, const struct net *input, lcd_pin_set pins);
/* Whether the bit has a job already. A pull-up alone is none. */
bool is_driven(const struct harness *harness, struct net_bit bit);

/* Whether the design shows any sign of using it as a reset, and if so at which level. */
bool may_be_reset(const struct design *design, struct net_bit bit, bool *active_high);

/* The one undriven input bit that the design uses as a reset. Its `bit.net` is NULL if there is
 * none, or more than one. */
struct reset_input reset_on_button(const struct harness *harness);

#endif
