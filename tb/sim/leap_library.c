/* The runtime's functions on wide vectors, against the compiler's own arithmetic on 128 bits. Each
 * result must be right in every state of the series for which it claims to be. */
#include <criterion/criterion.h>

#include "base/text.h"
#include "engine/verilator/leap/interpreter.h"

typedef unsigned __int128 wide;

enum { WORDS = 4, STATES = 300 };

/* One of its words moves. */
struct series {
    wide first;
    int moving_word;
    int32_t slope;
};

static const struct series operands[] = {
    {0, 0, 0},
    {10, 0, 0},
    {~(wide)0, 0, 0},
    {5, 0, 1},
    {UINT32_MAX - 100, 0, 3},
    {(wide)0x1234567890abcdef << 61 | 200, 0, -7},
    {(wide)0x1234567890abcdef << 61 | 90, 0, 0},
    {(wide)0xfedcba98 << 96 | (wide)77 << 64 | 0x80000001, 2, 1},
};

static wide in_state(struct series series, uint64_t k)
{
    return series.first + ((wide)k * (wide)series.slope << 32 * series.moving_word);
}

static const struct variable *add_vector(struct program *program, const char *name,
                                         struct series series, uint64_t *count)
{
    struct variable *vector = new_variable(&(struct shape){4, 1, {WORDS}});

    for (int i = 0; i < WORDS; i++)
        store_linear(vector, 4 * (size_t)i,
                     (struct linear){(uint32_t)(series.first >> 32 * i),
                                     i == series.moving_word ? series.slope : 0},
                     count);
    table_put(&program->variables, name, vector);
    return vector;
}

static wide result_in_state(const struct variable *vector, uint64_t k)
{
    wide result = 0;

    for (size_t i = WORDS; i-- > 0;) {
        const struct linear word = load_linear(vector, 4 * i);

        result = result << 32 | (uint32_t)(word.value + k * (uint64_t)word.slope);
    }
    return result;
}

/* `code` makes `out` from `a` and `b`. Returns for how many states it claims to be right. */
static uint64_t check_series(const char *code, wide (*expected)(wide a, wide b), struct series a,
                             struct series b)
{
    struct program *program = index_program(format("void Vdut_f() {\n %s;\n}\n", code));
    struct interpreter interpreter = {.count = STATES, .least_count = 1};
    const struct variable *out = add_vector(program, "out", (struct series){0}, &interpreter.count);

    add_vector(program, "a", a, &interpreter.count);
    add_vector(program, "b", b, &interpreter.count);
    interpret(&interpreter, function_called(program, "Vdut_f", "TOP"));
    for (uint64_t k = 0; k < interpreter.count; k++)
        if (result_in_state(out, k) != expected(in_state(a, k), in_state(b, k)))
            cr_assert_fail("%s is wrong in state %d", code, (int)k);
    return interpreter.count;
}

static void check(const char *code, wide (*expected)(wide a, wide b))
{
    for (size_t i = 0; i < COUNT_OF(operands); i++)
        for (size_t j = 0; j < COUNT_OF(operands); j++)
            check_series(code, expected, operands[i], operands[j]);
    cr_assert_eq(check_series(code, expected, operands[6], operands[1]), STATES, "%s", code);
}

#define CASE(name, code, result)                \
    static wide expected_##name(wide a, wide b) \
    {                                           \
        (void)b;                                \
        return result;                          \
    }                                           \
    Test(library, name, .fini = pool_release)   \
    {                                           \
        check(code, expected_##name);           \
    }

CASE(sum, "VL_ADD_W(4, out, a, b)", a + b)
CASE(difference, "VL_SUB_W(4, out, a, b)", a - b)
CASE(negation, "VL_NEGATE_W(4, out, a)", -a)
CASE(product, "VL_MUL_W(4, out, a, b)", (a * b))
CASE(quotient, "VL_DIV_WWW(128, out, a, b)", b ? a / b : 0)
CASE(remainder, "VL_MODDIV_WWW(128, out, a, b)", b ? a % b : 0)
CASE(order,
     "out[0U] = VL_LT_W(4, a, b); out[1U] = VL_LTE_W(4, a, b);"
     "out[2U] = VL_GT_W(4, a, b); out[3U] = VL_GTE_W(4, a, b)",
     (wide)(a < b) | (wide)(a <= b) << 32 | (wide)(a > b) << 64 | (wide)(a >= b) << 96)
CASE(equality, "out[0U] = VL_EQ_W(4, a, b); out[1U] = VL_NEQ_W(4, a, b)",
     a == b ? 1 : (wide)1 << 32)
CASE(left_shift, "VL_SHIFTL_WWI(128,128,32, out, a, 37U)", a << 37)
CASE(right_shift, "VL_SHIFTR_WWQ(128,128,64, out, a, 64ULL)", a >> 64)
CASE(shift_past_the_end, "VL_SHIFTL_WWQ(128,128,64, out, a, 0x8000000000000000ULL)", a & 0)
CASE(extension, "VL_EXTEND_WQ(128,64, out, ((QData)(a[0U]) << 8U))", (a & UINT32_MAX) << 8)
CASE(sign_extension, "VL_EXTENDS_WI(128,32, out, a[0U])", (wide)(int32_t)a)
CASE(read_part, "VL_SEL_WWII(100,128, out, a, 28U, 100U)", a >> 28)
CASE(written_part, "VL_ASSIGN_W(128, out, a); VL_ASSIGNSEL_WI(128,12,58U, out, b[0U])",
     (a & ~((wide)0xfff << 58)) | (b & 0xfff) << 58)
CASE(power,
     "out[0U] = VL_POW_III(32,32,32, a[0U], 3U); out[1U] = VL_POWSS_III(32,32,32, 2U, 9U, 1,1)",
     (uint32_t)(a *a *a) | (wide)512 << 32)

Test(leap_library, a_wide_counter_counts_until_it_carries, .fini = pool_release)
{
    cr_assert_eq(check_series("VL_ADD_W(4, out, a, b)", expected_sum,
                              (struct series){UINT32_MAX - 100, 0, 1}, (struct series){1, 0, 0}),
                 100);
}

Test(leap_library, a_part_outside_its_vector_is_not_guessed, .fini = pool_release)
{
    cr_assert_eq(
        check_series("VL_ASSIGNSEL_WI(128,8,121U, out, 1U)", expected_sum, *operands, *operands),
        0);
    cr_assert_eq(
        check_series("VL_SEL_WWII(100,128, out, a, 29U, 100U)", expected_sum, *operands, *operands),
        0);
}
