#include "elab/logic/race.h"

#include <string.h>

enum { MOST_NODES = 200000 };

/* True once the change of this bit has arrived. High bits are on top, as they decide a comparison.
 */
static gate_id arrival(struct bdds *bdds, size_t operand, uint32_t bit)
{
    return bdd_variable(bdds, (WIDEST_OPERAND - 1 - bit) * MOST_OPERANDS + (uint32_t)operand);
}

static gate_id leaf_value(struct bdd_conversion *conversion, uint32_t number)
{
    const struct race_judge *judge = conversion->context;
    const uint32_t operand = number / WIDEST_OPERAND, bit = number % WIDEST_OPERAND;
    const gate_id before = judge->before[operand] >> bit & 1;

    if (!(judge->changed[operand] >> bit & 1))
        return before;
    return bdd_mux(&conversion->bdds, arrival(&conversion->bdds, operand, bit), !before, before);
}

void race_judge_start(struct race_judge *judge, const struct logic_cone *cone, bool floats_high)
{
    *judge = (struct race_judge){.cone = cone,
                                 .conversion = {.circuit = &cone->circuit,
                                                .bdds = bdds_create(MOST_NODES),
                                                .floating_level = floats_high,
                                                .leaf_value = leaf_value,
                                                .context = judge}};
}

/* The gate, as a function of which changes have arrived. */
static gate_id diagram_of(struct race_judge *judge, gate_id gate)
{
    memo_clear(&judge->conversion.memo);
    return bdd_of_gate(&judge->conversion, gate);
}

static gate_id output_diagram(struct race_judge *judge)
{
    return diagram_of(judge, judge->cone->output);
}

/* The diagram's value when all the changes have arrived, or else when none has. */
static gate_id level_at_end(const struct bdds *bdds, gate_id diagram, bool have_arrived)
{
    while (diagram > GATE_1)
        diagram =
            have_arrived ? bdds->nodes.gates.at[diagram].high : bdds->nodes.gates.at[diagram].low;
    return diagram;
}

static void make_room(struct race_judge *judge)
{
    struct bdds *bdds = &judge->conversion.bdds;

    if (bdds->nodes.is_full || bdds->nodes.gates.count > MOST_NODES / 2) {
        bdds_free(bdds);
        *bdds = bdds_create(MOST_NODES);
    }
}

/* Whether all of an operand's changes have arrived, or else whether any has. */
static gate_id arrivals(struct race_judge *judge, size_t operand, bool needs_all)
{
    struct bdds *bdds = &judge->conversion.bdds;
    gate_id result = needs_all;

    for (uint32_t rest = judge->changed[operand]; rest; rest &= rest - 1) {
        const gate_id bit = arrival(bdds, operand, (uint32_t)__builtin_ctz(rest));

        result =
            needs_all ? bdd_mux(bdds, bit, result, GATE_0) : bdd_mux(bdds, bit, GATE_1, result);
    }
    return result;
}

/* Whether no change has arrived before its cause. */
static gate_id is_in_order(struct race_judge *judge)
{
    struct bdds *bdds = &judge->conversion.bdds;
    gate_id result = GATE_1;

    for (size_t i = 0; i < judge->cone->operands.count; i++)
        for (uint64_t rest = judge->cone->operands.at[i].causes; rest; rest &= rest - 1) {
            const gate_id cause = arrivals(judge, (size_t)__builtin_ctzll(rest), true);

            result = bdd_mux(bdds, bdd_mux(bdds, arrivals(judge, i, false), cause, GATE_1), result,
                             GATE_0);
        }
    return result;
}

static bool can_pulse(struct race_judge *judge, gate_id output)
{
    struct bdds *bdds = &judge->conversion.bdds;
    const gate_id first_level = level_at_end(bdds, output, false);

    if (output <= GATE_1 ||
        (judge->cone->needs_high_pulse && (first_level || level_at_end(bdds, output, true))) ||
        level_at_end(bdds, diagram_of(judge, judge->cone->harmless), true))
        return false;

    const gate_id possible = is_in_order(judge);
    const gate_id high = bdd_mux(bdds, output, possible, GATE_0);
    const gate_id low = bdd_mux(bdds, output, GATE_0, possible);
    const gate_id after_leaving = bdd_upward_closure(bdds, first_level == GATE_1 ? low : high);

    return bdd_mux(bdds, after_leaving, first_level == GATE_1 ? high : low, GATE_0) != GATE_0;
}

/* Those whose changes make no difference to the output are left out. */
static uint64_t racing_operands(struct race_judge *judge, gate_id output)
{
    uint64_t racing = 0;

    for (size_t i = 0; i < judge->cone->operands.count; i++) {
        const uint32_t changed = judge->changed[i];

        judge->changed[i] = 0;
        racing |= (uint64_t)(output_diagram(judge) != output) << i;
        judge->changed[i] = changed;
    }
    return racing;
}

uint64_t find_race(struct race_judge *judge, const uint32_t *before, const uint32_t *after)
{
    int changed_bits = 0;

    for (size_t i = 0; i < judge->cone->operands.count; i++) {
        judge->before[i] = judge->cone->settled >> i & 1 ? after[i] : before[i];
        judge->changed[i] = judge->before[i] ^ after[i];
        changed_bits += __builtin_popcount(judge->changed[i]);
    }
    if (changed_bits < 2)
        return 0;
    make_room(judge);

    const gate_id output = output_diagram(judge);
    const bool pulses = can_pulse(judge, output);

    if (judge->conversion.bdds.nodes.is_full) {
        judge->has_given_up = true;
        return 0;
    }
    return pulses ? racing_operands(judge, output) : 0;
}

bool ignores_operands(struct race_judge *judge, const uint32_t *values, uint64_t moving)
{
    memcpy(judge->before, values, judge->cone->operands.count * sizeof *values);
    for (size_t i = 0; i < judge->cone->operands.count; i++)
        judge->changed[i] = moving >> i & 1 ? UINT32_MAX : 0;
    make_room(judge);
    return (diagram_of(judge, judge->cone->harmless) == GATE_1 ||
            output_diagram(judge) <= GATE_1) &&
           !judge->conversion.bdds.nodes.is_full;
}
