/* Proofs that a motion goes on, on code in the form that Verilator writes. */
#include <criterion/criterion.h>

#include "base/text.h"
#include "engine/verilator/leap/expression.h"
#include "engine/verilator/leap/gather.h"
#include "engine/verilator/leap/motion.h"

#define MOST 1000000
#define COUNT_UP "vlSelf->count = ((IData)(1U) + vlSelf->count);"

static struct state {
    uint64_t level, floating;
    uint32_t count, other;
    uint8_t clock, table[4];
} state;

#define MEMBER(name, type)                                                        \
    {                                                                             \
        "TOP." #name, type, offsetof(struct state, name), sizeof state.name, true \
    }

static const struct state_variable variables[] = {
    MEMBER(count, "IData/*31:0*/"),
    MEMBER(other, "IData"),
    MEMBER(level, "QData"),
    MEMBER(floating, "QData"),
    MEMBER(table, "VlUnpacked<CData/*7:0*/, 4>"),
    {"TOP.clock", "CData", offsetof(struct state, clock), 1, false},
    {0}};

/* The compiled design has just taken `count` from 10 to 11, and `body` is what it does at each rise
 * of the clock. */
static int64_t periods_with_checkpoint(const char *body, const struct state *checkpoint)
{
    const struct state before = {.count = 10, .clock = 1};
    const struct shim_view view = {.state = (uint8_t *)&state,
                                   .state_size = sizeof state,
                                   .floating_offset = offsetof(struct state, floating),
                                   .variables = variables,
                                   .clocks = {{&state.clock, {5, 1}, 0, 0}},
                                   .clock_count = 1,
                                   .checkpoint = (const uint8_t *)checkpoint};
    struct prover *prover = prover_create(
        &view, format("extern const VlWide<2> Vdut__ConstPool__LIMITS = {{\n 0x64U, 0xc8U\n}};\n"
                      "bool Vdut_is_first(CData calls) {\n"
                      "    calls = (1U + calls); return (1U == calls);\n}\n"
                      "void " EVAL_FUNCTION "(Vdut___024root* vlSelf) {\n"
                      "    if (vlSelf->clock) { %s }\n}\n",
                      body));
    struct motion motion;
    int64_t work = 0;

    memcpy(&state, &before, sizeof state);
    state.count = 11;
    cr_assert(measure_motion(prover, (const uint8_t *)&before, &motion));
    return prove_motion(prover, &motion, (const uint8_t *)&before, 5, 15, MOST, &work);
}

static int64_t periods_of(const char *body)
{
    return periods_with_checkpoint(body, NULL);
}

Test(leap_motion, it_lasts_until_the_design_would_take_another_branch, .fini = pool_release)
{
    cr_assert_eq(periods_of(COUNT_UP), MOST);
    cr_assert_eq(periods_of("if ((0x64U == vlSelf->count)) { vlSelf->level = 1ULL; }" COUNT_UP),
                 89);
    cr_assert_eq(periods_of("if (VL_GTS_III(8, vlSelf->count, 0U)) {" COUNT_UP "}"), 117);
    cr_assert_eq(
        periods_of(
            "if ((vlSelf->count < Vdut__ConstPool__LIMITS[(1U & (~ vlSelf->other))])) {" COUNT_UP
            "}"),
        189);
    cr_assert_eq(periods_of("vlSelf->table[(vlSelf->count >> 6U)] = 0U;" COUNT_UP), 53);
    cr_assert_eq(periods_of("{ if ((0x20U > vlSelf->count)) { goto __Vlabel1; } vlSelf->other = "
                            "1U; __Vlabel1: ; }" COUNT_UP),
                 21);
}

Test(leap_motion, an_equality_of_wide_vectors_lasts_until_they_are_equal, .fini = pool_release)
{
    cr_assert_eq(periods_of("if ((0U == ((0x65U ^ vlSelf->count) | vlSelf->other))) { "
                            "vlSelf->level = 1ULL; }" COUNT_UP),
                 90);
    cr_assert_eq(
        periods_of("if ((0U != (vlSelf->other | (0x65U ^ vlSelf->count)))) {" COUNT_UP "}"), 90);
}

Test(leap_motion, unknown_code_matters_only_where_it_is_reached, .fini = pool_release)
{
    cr_assert_eq(periods_of("if ((0x64U == vlSelf->count)) { VL_WRITEF(\"a;}\"); }" COUNT_UP), 89);
    cr_assert_eq(
        periods_of("if (vlSelf->other) { for (int i = 0; i < 2; ++i) { f(i); } }" COUNT_UP), MOST);
    cr_assert_eq(periods_of("VL_WRITEF(\"a\");" COUNT_UP), 0);
    cr_assert_eq(periods_of("if ((VL_TIME_UNITED_Q(1) > 5ULL)) { vlSelf->other = 0U; }" COUNT_UP),
                 0);
    cr_assert_eq(periods_of("vlSelf->other += 0U;" COUNT_UP), 0);
    cr_assert_eq(periods_of("vlSelf->table[4U] = 0U;" COUNT_UP), 0);
    cr_assert_eq(periods_of("while (1U) { vlSelf->other = 0U; }" COUNT_UP), 0);
}

Test(leap_motion, what_only_looks_steady_at_first_is_not_proved, .fini = pool_release)
{
    cr_assert_eq(periods_of("vlSelf->count = (vlSelf->count + (vlSelf->count - 9U));"), 0);
    cr_assert_eq(periods_of("vlSelf->other = (vlSelf->count - 0xaU);" COUNT_UP), 0);
    cr_assert_eq(periods_of("vlSelf->level = (QData)((vlSelf->count - 0xaU));" COUNT_UP), 0);
    cr_assert_eq(periods_of("vlSelf->table[(vlSelf->count - 0xaU)] = 0U;" COUNT_UP), 0);
}

Test(leap_motion, a_result_that_differs_from_the_compiled_codes_proves_nothing,
     .fini = pool_release)
{
    cr_assert_eq(periods_of("vlSelf->count = (2U + vlSelf->count);"), 0);
}

Test(leap_motion, each_call_of_a_function_has_its_arguments_afresh, .fini = pool_release)
{
    cr_assert_eq(periods_of("CData i; i = 0U; while ((2U > i)) { i = (1U + i);"
                            " if (Vdut_is_first(0U) && (2U == i) && (0x64U == vlSelf->count)) {"
                            " vlSelf->level = 1ULL; } }" COUNT_UP),
                 89);
}

static const char *nested(const char *opening, const char *inner, const char *closing, int depth)
{
    struct buffer text = {0};

    for (int i = 0; i <= 2 * depth; i++)
        append(&text, i < depth ? opening : i == depth ? inner : closing);
    return text_of(&text);
}

Test(leap_motion, code_of_any_depth_does_not_overflow_the_stack, .fini = pool_release)
{
    for (int depth = DEEPEST_CODE - 10; depth < 100 * DEEPEST_CODE; depth *= 20) {
        const int64_t periods = depth < DEEPEST_CODE ? MOST : 0;

        cr_assert_eq(
            periods_of(nested("if (vlSelf->other) { } else ", "{" COUNT_UP "}", "", depth)),
            periods);
        cr_assert_eq(
            periods_of(format("vlSelf->other = %s;" COUNT_UP, nested("(0U | ", "0U", ")", depth))),
            periods);
    }
}

Test(leap_motion, it_stops_short_of_the_state_that_the_watch_waits_for, .fini = pool_release)
{
    cr_assert_eq(periods_with_checkpoint(COUNT_UP, &(struct state){.count = 500}), 488);
    cr_assert_eq(periods_with_checkpoint(COUNT_UP, &(struct state){.count = 500, .other = 1}),
                 MOST);
    cr_assert_eq(periods_with_checkpoint(COUNT_UP, &(struct state){.count = 500, .table[2] = 1}),
                 MOST);
}
