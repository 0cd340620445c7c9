/* Puts the operands of cones on the probes that the module's pins leave spare.
 *
 * Each operand has an input of the harness that shows it, and is 0 while that is low. If they do
 * not all fit, they share probes. They are then sorted into pages, of which a simulation shows one.
 */
#ifndef RUN_OPERAND_PROBES_H
#define RUN_OPERAND_PROBES_H

#include "elab/logic/pin_logic.h"
#include "engine/harness.h"

/* A bit for each of the list's operands. */
typedef uint64_t operand_set;

struct probed_operand {
    const struct operand *operand;
    int page, first_probe;
    size_t input; /* that shows it */
};

struct operand_probes {
    LIST(struct probed_operand) operands;
    int first_spare_probe, page_count;
};

/* Returns the operand's index in the list, which it joins unless an equal one is there. Refuses if
 * there are too many. */
size_t probe_operand(struct operand_probes *probes, const struct operand *operand);
/* Call it once, after the last of those. The harness may be a copy of one that is in use. */
void add_operand_probes(struct operand_probes *probes, struct harness *harness);

uint64_t probes_of(const struct probed_operand *probed);
operand_set operands_on_page(const struct operand_probes *probes, int page);
/* Sets the inputs so that just these show. */
void show_operands(const struct operand_probes *probes, operand_set shown, uint32_t *inputs);

#endif
