#include "fuzz/designs/noise.h"

/* Of any size, but often small, or close to where the vector wraps or changes sign. */
static uint64_t draw_number(struct builder *builder, int width)
{
    const uint64_t number =
        draw(builder, 0, all_ones(draw_int(builder, 1, width < 20 ? width : 20)));

    switch (draw(builder, 0, 4)) {
    case 0:
        return draw(builder, 0, all_ones(width));
    case 1:
        return all_ones(width) - number;
    case 2:
        return all_ones(width - 1) - number;
    default:
        return number;
    }
}

static expression draw_comparison(struct builder *builder, expression vector)
{
    const int width = vector->type.width;

    if (chance(builder, 20))
        return bit_of(vector, draw_int(builder, 0, width - 1));
    if (chance(builder, 25)) {
        const int lowest = draw_int(builder, 0, width - 2);

        vector = slice_of(vector, lowest, draw_int(builder, 2, width - lowest));
    }

    const operation comparison = (operation)draw(builder, OP_EQUAL, OP_SIGNED_LESS);

    return with_number(vector, comparison, draw_number(builder, vector->type.width));
}

static statement draw_count(struct builder *builder, expression counter)
{
    const operation direction = chance(builder, 60) ? OP_ADD : OP_SUBTRACT;
    const uint64_t step = chance(builder, 70) ? 1 : draw_number(builder, counter->type.width);

    return assign(counter, with_number(counter, direction, step));
}

/* The low bits of a vector, or all of it with zeros on the left. */
static expression resized(expression vector, int width)
{
    return vector->type.width >= width
               ? slice_of(vector, 0, width)
               : concat(constant(VECTOR(width - vector->type.width), 0), vector);
}

/* A step of `counter`, which may depend on `other`. The two may be one. */
static statement draw_step(struct builder *builder, expression counter, expression other)
{
    const int width = counter->type.width;
    const statement count = draw_count(builder, counter);
    const expression own_test = draw_comparison(builder, counter);
    const expression other_test = draw_comparison(builder, other);

    switch (draw(builder, 0, 11)) {
    case 0:
    case 1:
    case 2:
        return if_else(own_test, assign_number(counter, draw_number(builder, width)), count);
    case 3:
        return if_else(own_test, count, NULL);
    case 4:
    case 5:
        return if_else(other_test, count, NULL);
    case 6:
        return if_else(other_test, count, draw_count(builder, counter));
    case 7:
        return if_else(other_test, assign(counter, binary(counter, OP_ADD, resized(other, width))),
                       NULL);
    case 8: /* an LFSR */
        return assign(counter,
                      concat(slice_of(counter, 0, width - 1),
                             inverse(binary(bit_of(counter, width - 1), OP_XOR,
                                            bit_of(counter, draw_int(builder, 0, width - 2))))));
    default:
        return count;
    }
}

/* Adds a small RAM that logs `counter`, and returns a word that is read from it. */
static expression add_log(struct builder *builder, struct domain domain, expression counter)
{
    const int top = counter->type.width - 2;
    const expression ram = add_signal(builder->rtl, "history", counter->type);
    const expression word = add_register(builder, "recalled", counter->type, 0);

    ram->signal->depth = 4;

    const expression written = element_of(ram, slice_of(counter, draw_int(builder, 0, top), 2));
    const expression read = element_of(ram, slice_of(counter, draw_int(builder, 0, top), 2));
    const expression is_due = draw_comparison(builder, counter);

    add_clocked(builder, domain,
                STEPS(if_else(is_due, assign(written, counter), NULL), assign(word, read)));
    return word;
}

static expression draw_byte_of(struct builder *builder, expression vector)
{
    const int spare = vector->type.width - 8;

    if (spare <= 0)
        return resized(vector, 8);
    return binary(slice_of(vector, 0, 8), OP_XOR, slice_of(vector, draw_int(builder, 1, spare), 8));
}

expression draw_noise(struct builder *builder)
{
    static const int widths[] = {3, 5, 7, 8, 9, 11, 13, 16, 17, 21, 24, 31, 32, 33, 47, 64, 67};
    expressions counters = {0};
    expression noise = NULL;

    for (int left = draw_int(builder, 0, 3); left > 0; left--) {
        const int width = DRAW_FROM(builder, widths);
        const uint64_t start = chance(builder, 50) ? draw_number(builder, width) : 0;
        const expression counter = add_register(builder, "counter", VECTOR(width), start);
        struct domain domain = builder->domain;

        PUSH(counters, counter);
        if (chance(builder, 50))
            domain.enable = NULL;
        if (chance(builder, 10))
            domain.is_on_falling_edge ^= true;
        begin_part(builder);

        const expression other = counters.at[draw(builder, 0, counters.count - 1)];

        add_clocked(builder, domain, draw_step(builder, counter, other));

        const expression shown = chance(builder, 10) ? add_log(builder, domain, counter) : counter;
        const expression byte = draw_byte_of(builder, shown);

        noise = noise ? binary(noise, (operation)draw(builder, OP_XOR, OP_SUBTRACT), byte) : byte;
    }
    return noise;
}
