/* Finds the registers that two processes assign. A simulator lets the later assignment win, but a
 * synthesiser would have to join the outputs of two flip-flops. */
#ifndef ELAB_LOGIC_SHARED_REGISTERS_H
#define ELAB_LOGIC_SHARED_REGISTERS_H

#include "elab/logic/outputs.h"

/* Fills in the facts' `shared_registers`. */
void find_shared_registers(const struct syntax_tree *tree, struct tree_sources sources,
                           struct design_facts *facts);

#endif
