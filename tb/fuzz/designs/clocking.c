#include "fuzz/designs/clocking.h"

#include <inttypes.h>

#include "base/process.h"
#include "fuzz/designs/timer.h"

/* Adds a counter that does `then` once in each `period` steps, and `otherwise` before each. */
static void add_divider(struct builder *builder, struct domain domain, uint64_t period,
                        statement otherwise, statement then)
{
    const struct timer timer = draw_timer(builder, "divider", period, period);

    /* Without it, one that counts down would start a whole lap late. */
    timer.count->signal->has_initial_value = timer.count->signal->start->value != 0;
    if (timer.deadline)
        timer.deadline->signal->has_initial_value = true;
    add_clocked(
        builder, domain,
        STEPS(otherwise, timer_wait(timer, period, STEPS(timer_restart(timer, period), then))));
    builder->clocks_per_tick *= (int64_t)period;
}

/* A register that is high for one step in `period`. */
static expression add_pulse(struct builder *builder, struct domain domain, const char *name,
                            uint64_t period)
{
    const expression pulse = add_register(builder, name, BIT, 0);

    add_divider(builder, domain, period, assign_number(pulse, 0), assign_number(pulse, 1));
    return pulse;
}

static expression add_toggled_clock(struct builder *builder, struct domain input)
{
    const expression clock = add_register(builder, "slow_clk", BIT, chance(builder, 25));

    add_divider(builder, input, draw(builder, 1, 5), NULL, assign(clock, inverse(clock)));
    builder->clocks_per_tick *= 2;
    return clock;
}

static expression add_counter_bit_clock(struct builder *builder, struct domain input)
{
    const int bit = draw_int(builder, 0, 3);
    const expression count =
        add_register(builder, "ripple", VECTOR(bit + draw_int(builder, 2, 4)), 0);

    add_clocked(builder, input, count_up(count));
    builder->clocks_per_tick *= 2 << bit;
    return add_wire(builder, "slow_clk", bit_of(count, bit));
}

static expression add_gated_clock(struct builder *builder, struct domain input)
{
    input.is_on_falling_edge = true;

    const expression gate = add_pulse(builder, input, "gate", draw(builder, 2, 7));

    return add_wire(builder, "gated_clk", both(input.clock, gate));
}

static expression draw_clock(struct builder *builder, struct domain input)
{
    switch (draw(builder, 0, 10)) {
    case 0:
    case 1:
        return add_toggled_clock(builder, input);
    case 2:
        return add_counter_bit_clock(builder, input);
    case 3:
        return add_gated_clock(builder, input);
    case 4:
        return add_wire(builder, "clk_n", inverse(input.clock));
    default:
        return input.clock;
    }
}

/* The carry of an accumulator, whose pulses are not evenly spaced. */
static expression add_fractional_enable(struct builder *builder)
{
    const int width = draw_int(builder, 4, 17);
    const uint64_t period = draw(builder, 2, 6), most = (UINT64_C(1) << width) / period;
    const expression phase = add_register(builder, "phase", VECTOR(width + 1), 0);

    add_clocked(builder, builder->domain,
                assign(phase, with_number(concat(constant(BIT, 0), slice_of(phase, 0, width)),
                                          OP_ADD, draw(builder, most - most / 8, most))));
    builder->clocks_per_tick *= (int64_t)period;
    return bit_of(phase, width);
}

/* A count that is tested just after it has changed, within one run of the process. */
static expression add_enable_by_variable(struct builder *builder, uint64_t period)
{
    const expression tick = add_register(builder, "tick", BIT, 0);
    const expression count =
        add_register(builder, "prescaler", draw_counter_type(builder, period), 0);

    count->signal->is_variable = true;
    add_clocked(
        builder, builder->domain,
        STEPS(count_up(count), if_else(with_number(count, OP_EQUAL, period),
                                       STEPS(assign_number(count, 0), assign_number(tick, 1)),
                                       assign_number(tick, 0))));
    builder->clocks_per_tick *= (int64_t)period;
    return tick;
}

static expression add_decoded_enable(struct builder *builder)
{
    const int width = draw_int(builder, 2, 4);
    const expression count = add_register(builder, "prescaler", VECTOR(width), 0);

    add_clocked(builder, builder->domain, count_up(count));
    builder->clocks_per_tick <<= width;
    return add_wire(builder, "tick", with_number(count, OP_EQUAL, draw(builder, 0, 15)));
}

static expression draw_enable(struct builder *builder)
{
    const uint64_t period = draw(builder, 2, builder->clocks_per_tick > 1 ? 4 : 25);

    switch (draw(builder, 0, 9)) {
    case 0:
    case 1:
        return add_pulse(builder, builder->domain, "tick", period);
    case 2:
        return add_enable_by_variable(builder, period);
    case 3:
        return add_decoded_enable(builder);
    case 4:
        return add_fractional_enable(builder);
    default:
        return NULL;
    }
}

/* Follows the domain's reset, two steps late. */
static expression add_reset_synchroniser(struct builder *builder)
{
    const bool level = builder->domain.reset_level;
    const expression stages = add_register(builder, "stages", VECTOR(2), level ? 3 : 0);

    add_clocked(builder, builder->domain,
                assign(stages, concat(bit_of(stages, 0), constant(BIT, !level))));
    return add_wire(builder, "synced", bit_of(stages, 1));
}

/* Active from power-on, for a few steps. */
static expression add_power_on_reset(struct builder *builder)
{
    const int width = draw_int(builder, 2, 4);
    const expression age = add_register(builder, "age", VECTOR(width), 0);
    const expression is_over = bit_of(age, width - 1);

    add_clocked(builder, builder->domain, if_else(inverse(is_over), count_up(age), NULL));
    return add_wire(builder, "starting", at_level(is_over, !builder->domain.reset_level));
}

void draw_clocking(struct builder *builder)
{
    struct domain *domain = &builder->domain;
    const bool has_reset_port = chance(builder, 60);
    const expression clock = add_port(builder, "clk", BIT, INPUT);

    domain->reset_level = chance(builder, 50);
    domain->is_reset_asynchronous = chance(builder, 55);
    if (has_reset_port)
        domain->reset = add_port(builder, domain->reset_level ? "rst" : "rst_n", BIT, INPUT);
    ADD(builder->controller->flags, "--clock", format("clk=%" PRId64, builder->hz), "--reset",
        !has_reset_port       ? "none"
        : domain->reset_level ? "rst:high"
                              : "rst_n:low");

    /* A reset that stopped the derived clock would have to be asynchronous to do anything. */
    struct domain input = *domain;

    input.clock = clock;
    if (!domain->is_reset_asynchronous || chance(builder, 50))
        input.reset = NULL;
    builder->clocks_per_tick = 1;
    begin_part(builder);
    domain->clock = draw_clock(builder, input);
    domain->is_on_falling_edge = chance(builder, 20);
    begin_part(builder);
    if (chance(builder, 25))
        domain->reset =
            has_reset_port ? add_reset_synchroniser(builder) : add_power_on_reset(builder);
    begin_part(builder);
    domain->enable = draw_enable(builder);
}
