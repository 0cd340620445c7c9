/* Whether a cone's output can pulse when several of its bits change at one instant.
 *
 * The changes may reach the gates in any order, except that a clock comes before the registers that
 * it clocks. If in some order the output leaves its first level and comes back to it, that is a
 * pulse. This covers a level that should have stayed, and one edge that becomes three. */
#ifndef ELAB_LOGIC_RACE_H
#define ELAB_LOGIC_RACE_H

#include "elab/logic/bdd.h"
#include "elab/logic/pin_logic.h"

struct race_judge {
    const struct logic_cone *cone;
    struct bdd_conversion conversion;
    uint32_t before[MOST_OPERANDS], changed[MOST_OPERANDS];
    bool has_given_up; /* on some change, which was too hard */
};

/* `*judge` points to itself afterwards, so it must not be moved or copied. */
void race_judge_start(struct race_judge *judge, const struct logic_cone *cone, bool floats_high);

/* `before` and `after` hold each operand's value. Returns a bit for each operand that takes part in
 * a race, or 0 if there can be no pulse. */
uint64_t find_race(struct race_judge *judge, const uint32_t *before, const uint32_t *after);

/* Whether the output keeps its level or can do no harm, whatever the operands with a bit in
 * `moving` do. */
bool ignores_operands(struct race_judge *judge, const uint32_t *values, uint64_t moving);

#endif
