/* Arenas, and errors that unwind through them. */
#include <criterion/criterion.h>
#include <string.h>

#include "base/refuse.h"
#include "base/text.h"

TestSuite(base_arenas, .fini = pool_release);

static void count_call(void *calls)
{
    ++*(int *)calls;
}

Test(base_arenas, destroying_one_runs_only_its_own_deferred_calls)
{
    static int inner_calls, outer_calls;
    struct arena *arena = arena_create();

    pool_defer(count_call, &outer_calls);

    struct arena *outer = arena_enter(arena);

    pool_defer(count_call, &inner_calls);
    arena_enter(outer);
    arena_destroy(arena);
    cr_expect(inner_calls == 1 && outer_calls == 0);
    pool_release();
    cr_expect(inner_calls == 1 && outer_calls == 1);
}

/* Under the address sanitizer, a list that had moved to the other arena would be a fault. */
Test(base_arenas, a_list_that_grows_inside_another_arena_outlives_it)
{
    strings list = {0};
    struct arena *arena = arena_create();

    PUSH(list, "first");

    struct arena *outer = arena_enter(arena);

    for (int i = 0; i < 100; i++)
        PUSH(list, "more");
    arena_enter(outer);
    arena_destroy(arena);
    cr_expect_str_eq(list.at[0], "first");
    cr_expect_str_eq(list.at[100], "more");
}

static void refuse_inside(void *arena)
{
    arena_enter(arena);
    refuse_as(ERROR_UNKNOWN_RATE, format("a.yaml:%d", 3), "no rate for %s", copy_of("clk"));
}

Test(base_arenas, an_error_keeps_its_kind_and_outlives_the_arena_that_it_came_from)
{
    struct arena *arena = arena_create(), *outer = arena_current();
    const struct error *error = attempt(refuse_inside, arena);

    cr_assert_eq(arena_current(), outer);
    arena_destroy(arena);
    cr_expect_eq(error->kind, ERROR_UNKNOWN_RATE);
    cr_expect_null(error->fallback_reason);
    cr_expect_str_eq(error_text(error), "a.yaml:3: error: no rate for clk");
}

Test(base_arenas, a_rewind_makes_only_the_calls_that_were_deferred_since_its_mark)
{
    static int before, after;

    pool_defer(count_call, &before);

    const struct pool_mark mark = pool_here();

    pool_defer(count_call, &after);
    pool_rewind(mark);
    cr_expect(before == 0 && after == 1);
    pool_release();
    cr_expect(before == 1 && after == 1);
}

static void quote_a_tool(void *context)
{
    (void)context;
    refuse_with(error_quoting("it says", split(" a.v:3: wrong\nmore", '\n'), "mend it"));
}

Test(base_arenas, an_errors_summary_has_a_tools_first_line_only_if_it_quotes_one)
{
    const struct error *error = attempt(quote_a_tool, NULL);

    cr_assert_str_eq(error->message, "it says:\n   a.v:3: wrong\n  more\n  mend it");
    cr_assert_str_eq(error_summary(error), "it says: a.v:3: wrong");
    error = &(struct error){.message = "there is no folder C:\n  name another"};
    cr_assert_str_eq(error_summary(error), "there is no folder C:");
}
