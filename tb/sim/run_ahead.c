/* The design runs on one thread, and the checker follows it on another. */
#include "run/run_ahead.h"

#include <criterion/criterion.h>

#include "base/progress.h"
#include "base/refuse.h"
#include "support/timeout.h"

TestSuite(run_ahead, .fini = pool_release, .timeout = TEST_TIMEOUT_SECONDS);

/* A design whose one probe counts the picoseconds, and a checker for it. */
static struct {
    lcd_ps design_breaks_at, checker_refuses_at, time_is_up_at, until;
    lcd_ps checked;
    bool is_out_of_order;
    struct simulation simulation;
} counter;

static void advance_counter(struct simulation *simulation, lcd_ps until)
{
    struct sample *sample = &simulation->sample;

    do {
        sample->levels.level = (uint64_t)++sample->now;
        if (sample->now == counter.design_breaks_at)
            refuse("the design broke");
        if (sample->now == counter.time_is_up_at)
            our_progress->time_is_up = true;
    } while (sample->now < until && simulation->stream.take(simulation->stream.context, sample->now,
                                                            sample->levels.level, 0));
}

static void check_counter(void *context, const struct probe_queue *instants)
{
    (void)context;
    for (size_t i = 0; i < instants->count; i++) {
        const struct probe_change *change = &instants->at[i];

        counter.is_out_of_order |=
            change->now != ++counter.checked || change->level != (uint64_t)change->now;
        if (change->now == counter.checker_refuses_at)
            refuse("the checker refused");
    }
}

static void run_counter(void *context)
{
    static const struct engine engine = {.advance = advance_counter};

    (void)context;
    cr_assert(run_ahead((struct run_ahead){&engine, &counter.simulation, counter.until, 1000,
                                           check_counter, NULL}));
}

Test(run_ahead, the_checker_gets_every_instant_before_a_time_out)
{
    counter.until = LCD_S;
    counter.time_is_up_at = 300500;
    cr_assert_null(attempt(run_counter, NULL));
    cr_expect_eq(counter.simulation.sample.now, 301000);
    cr_expect_eq(counter.checked, 300999);
    cr_expect_not(counter.is_out_of_order);
}

Test(run_ahead, a_refusal_of_the_checker_stops_a_design_that_would_run_for_ever)
{
    counter.until = LCD_S;
    counter.checker_refuses_at = 200000;
    cr_expect_str_eq(attempt(run_counter, NULL)->message, "the checker refused");
    cr_expect_null(counter.simulation.stream.take);
}

Test(run_ahead, a_refusal_of_the_design_reaches_the_caller)
{
    counter.until = LCD_S;
    counter.design_breaks_at = 200000;
    cr_expect_str_eq(attempt(run_counter, NULL)->message, "the design broke");
    cr_expect_null(counter.simulation.stream.take);
}

Test(run_ahead, the_earlier_refusal_wins_even_just_before_the_design_breaks)
{
    counter.until = LCD_S;
    counter.checker_refuses_at = 199999;
    counter.design_breaks_at = 200000;
    cr_expect_str_eq(attempt(run_counter, NULL)->message, "the checker refused");
}
