#include "fuzz/designs/timer.h"

/* With these taps and an inverted feedback, it has 2^20 - 1 states, of which 0 is one. */
enum { LFSR_WIDTH = 20, LFSR_TAP = 17 };

static uint64_t lfsr_after(uint64_t steps)
{
    uint64_t state = 0;

    while (steps-- > 0)
        state = state << 1 | (~(state >> (LFSR_WIDTH - 1) ^ state >> (LFSR_TAP - 1)) & 1);
    return state;
}

static uint64_t first_count(timer_kind kind, uint64_t ticks)
{
    return kind == DOWN_TO_ZERO     ? ticks - 1
           : kind == DOWN_TO_BORROW ? ticks - 2
           : kind == UP_TO_ALL_ONES ? -ticks
                                    : 0;
}

struct timer draw_timer(struct builder *builder, const char *name, uint64_t most, uint64_t first)
{
    struct timer timer = {chance(builder, 35) ? UP_TO_LIMIT
                                              : (timer_kind)draw(builder, 0, TIMER_KINDS - 1)};
    struct type type = draw_counter_type(builder, most);

    timer.wording = draw_int(builder, 0, 3);
    if (timer.kind > DOWN_TO_ZERO)
        type = VECTOR(timer.kind == BY_LFSR ? LFSR_WIDTH : type.width + 1);
    timer.count = add_register(builder, name, type, first_count(timer.kind, first));
    if (timer.kind == TO_DEADLINE)
        timer.deadline = add_register(builder, "deadline", type, first - 1);
    return timer;
}

/* Whether this is the last tick, or with `is_negated` whether it is not. */
static expression is_last_tick(struct timer timer, uint64_t ticks, bool *is_negated)
{
    static const operation rising[] = {OP_EQUAL, OP_AT_LEAST, OP_UNEQUAL, OP_LESS};
    static const operation falling[] = {OP_EQUAL, OP_AT_MOST, OP_UNEQUAL, OP_GREATER};
    const expression count = timer.count;

    *is_negated = timer.wording >= 2 && timer.kind <= DOWN_TO_ZERO;
    switch (timer.kind) {
    case UP_TO_LIMIT:
        return with_number(count, rising[timer.wording], ticks - 1);
    case DOWN_TO_ZERO:
        return with_number(count, falling[timer.wording], 0);
    case DOWN_TO_BORROW:
        return timer.wording >= 2 ? with_number(count, OP_SIGNED_LESS, 0)
                                  : bit_of(count, count->type.width - 1);
    case UP_TO_ALL_ONES:
        return with_number(count, OP_EQUAL, UINT64_MAX);
    case TO_DEADLINE:
        return timer.wording >= 2
                   ? with_number(binary(timer.deadline, OP_SUBTRACT, count), OP_SIGNED_LESS, 1)
                   : binary(count, OP_EQUAL, timer.deadline);
    default:
        return with_number(count, OP_EQUAL, lfsr_after(ticks - 1));
    }
}

static statement step_of(struct timer timer)
{
    const expression count = timer.count;

    if (timer.kind == BY_LFSR)
        return assign(count, concat(slice_of(count, 0, LFSR_WIDTH - 1),
                                    inverse(binary(bit_of(count, LFSR_WIDTH - 1), OP_XOR,
                                                   bit_of(count, LFSR_TAP - 1)))));
    if (timer.kind == DOWN_TO_ZERO || timer.kind == DOWN_TO_BORROW)
        return assign(count, with_number(count, OP_SUBTRACT, 1));
    return count_up(count);
}

statement timer_wait(struct timer timer, uint64_t ticks, statement then)
{
    bool is_negated;
    const expression test = is_last_tick(timer, ticks, &is_negated);

    if (timer.kind == TO_DEADLINE)
        return STEPS(step_of(timer), if_else(test, then, NULL));
    return is_negated ? if_else(test, step_of(timer), then) : if_else(test, then, step_of(timer));
}

statement timer_restart(struct timer timer, uint64_t ticks)
{
    if (timer.kind == TO_DEADLINE)
        return assign(timer.deadline, with_number(timer.count, OP_ADD, ticks));
    return assign_number(timer.count, first_count(timer.kind, ticks));
}
