/* Arithmetic on series, held to plain arithmetic on each of their terms. */
#include <criterion/criterion.h>

#include "base/random.h"
#include "engine/verilator/leap/linear.h"

static uint64_t term(struct linear x, uint64_t k)
{
    return x.value + k * (uint64_t)x.slope;
}

static uint64_t count_after(linear_operator op, struct linear a, struct linear b)
{
    uint64_t count = UINT64_MAX;

    linear_result(op, a, b, 32, &count);
    return count;
}

Test(leap_linear, a_series_lasts_exactly_until_its_result_changes)
{
    const struct linear up = {10, 1}, down = {10, -1}, by_three = {10, 3};

    cr_assert_eq(count_after(LINEAR_EQUAL, up, (struct linear){1000, 0}), 990);
    cr_assert_eq(count_after(LINEAR_LESS, up, (struct linear){1000, 0}), 990);
    cr_assert_eq(count_after(LINEAR_AT_MOST, up, (struct linear){1000, 0}), 991);
    cr_assert_eq(count_after(LINEAR_UNEQUAL, by_three, (struct linear){1000, 0}), 330);
    cr_assert_eq(count_after(LINEAR_EQUAL, by_three, (struct linear){1001, 0}), UINT64_MAX);
    cr_assert_eq(count_after(LINEAR_GREATER, (struct linear){50, -1}, up), 20);
    cr_assert_eq(count_after(LINEAR_SUBTRACT, down, (struct linear){1, 0}), 10);
    cr_assert_eq(count_after(LINEAR_AND, up, (struct linear){0xFF, 0}), 246);
    cr_assert_eq(count_after(LINEAR_SHIFT_RIGHT, up, (struct linear){20, 0}), (1 << 20) - 10);
    cr_assert_eq(count_after(LINEAR_DIVIDE, up, (struct linear){1000, 0}), 990);
    cr_assert_eq(count_after(LINEAR_OR, (struct linear){0x100, 0x100}, up), 246);
    cr_assert_eq(count_after(LINEAR_MULTIPLY, up, up), 1);
}

/* Small, near a power of two, or anything: each meets other corners. */
static uint64_t random_number(uint64_t *seed, int bits)
{
    const uint64_t any = next_random(seed), near = next_random(seed) % 300;

    switch (next_random(seed) % 5) {
    case 0:
        return near;
    case 1:
        return (low_bits((int)(any % 65)) - near % 3 * near) & low_bits(bits);
    case 2:
        return (near % 40 << any % 64) & low_bits(bits);
    case 3:
        return near % 70;
    default:
        return any & low_bits(bits);
    }
}

static struct linear random_series(uint64_t *seed, int bits, uint64_t *count)
{
    const uint64_t kind = next_random(seed) % 6, value = random_number(seed, bits);
    const uint64_t size = kind < 2 ? 0 : kind < 4 ? kind - 1 : random_number(seed, bits);

    return linear_truncated((struct linear){value, (int64_t)(next_random(seed) & 1 ? size : -size)},
                            bits, count);
}

Test(leap_linear, every_result_is_right_for_every_term_that_it_claims)
{
    uint64_t seed = 1, long_series = 0;

    for (int round = 0; round < 200000; round++) {
        const int bits = round & 1 ? 32 : 64;
        const linear_operator op = (linear_operator)(next_random(&seed) % (LINEAR_AT_LEAST + 1));
        uint64_t count = 1 + next_random(&seed) % (round & 2 ? 300 : UINT64_MAX);
        const struct linear a = random_series(&seed, bits, &count);
        const struct linear b = random_series(&seed, bits, &count);
        const struct linear result = linear_result(op, a, b, bits, &count);

        if (count == 0)
            cr_assert_fail("round %d lost even its first term", round);
        long_series += count > 50 && (a.slope || b.slope);
        for (uint64_t i = 0; i < count && i < 300; i++) {
            const uint64_t k = count <= 300 ? i : i == 0 ? count - 1 : next_random(&seed) % count;

            if (term(result, k) != constant_result(op, term(a, k), term(b, k), bits))
                cr_assert_fail("round %d, operator %d, term %ju", round, op, (uintmax_t)k);
        }
    }
    cr_assert_gt(long_series, 20000);
}
