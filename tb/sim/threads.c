#include <criterion/criterion.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "base/files.h"
#include "base/progress.h"
#include "base/thread.h"
#include "report/transfer_file.h"
#include "run/run_ahead.h"

TestSuite(threads, .fini = pool_release, .timeout = 120);

static void use_deep_stack(void *context)
{
    volatile char block[24 * MIB];

    /* From the top down, so that a stack that is too small meets its guard page. */
    for (size_t offset = sizeof block; offset > 0; offset -= 1024)
        block[offset - 1] = 1;
    *(bool *)context = block[1023] == 1;
}

Test(threads, a_thread_has_the_stack_for_a_large_design)
{
    bool has_returned = false;

    cr_expect_null(thread_join(thread_start(use_deep_stack, &has_returned, NULL)));
    cr_expect(has_returned);
}

/* ---- Running ahead ---- */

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

Test(threads, the_checker_gets_every_instant_before_a_time_out)
{
    counter.until = LCD_S;
    counter.time_is_up_at = 300500;
    cr_assert_null(attempt(run_counter, NULL));
    cr_expect_eq(counter.simulation.sample.now, 301000);
    cr_expect_eq(counter.checked, 300999);
    cr_expect_not(counter.is_out_of_order);
}

Test(threads, a_refusal_of_the_checker_stops_a_design_that_would_run_for_ever)
{
    counter.until = LCD_S;
    counter.checker_refuses_at = 200000;
    cr_expect_str_eq(attempt(run_counter, NULL)->message, "the checker refused");
    cr_expect_null(counter.simulation.stream.take);
}

Test(threads, a_refusal_of_the_design_reaches_the_caller)
{
    counter.until = LCD_S;
    counter.design_breaks_at = 200000;
    cr_expect_str_eq(attempt(run_counter, NULL)->message, "the design broke");
    cr_expect_null(counter.simulation.stream.take);
}

Test(threads, the_earlier_refusal_wins_even_just_before_the_design_breaks)
{
    counter.until = LCD_S;
    counter.checker_refuses_at = 199999;
    counter.design_breaks_at = 200000;
    cr_expect_str_eq(attempt(run_counter, NULL)->message, "the checker refused");
}

/* ---- Writing behind ---- */

/* About 1.6 MB, most of which the second thread writes. */
static struct transfer_file *write_many_transfers(const char *folder)
{
    struct transfer_file *file = transfer_file_open(path_in(folder, "transfers.txt"), WRITE_BEHIND);

    for (lcd_ps time = 0; time < 40000; time++)
        transfer_file_add(file,
                          &(lcd_transfer){.start = time, .access = LCD_WRITE_DATA, .bits = 8});
    return file;
}

static void close_transfers(void *file)
{
    transfer_file_close(file);
}

Test(threads, a_write_that_fails_on_the_second_thread_is_refused_and_leaves_no_file)
{
    char folder[] = "/tmp/lcdcosim-test-XXXXXX";
    struct arena *arena = arena_create(), *outer = arena_enter(arena);

    cr_assert(mkdtemp(folder));
    signal(SIGXFSZ, SIG_IGN);
    cr_assert_eq(setrlimit(RLIMIT_FSIZE, &(struct rlimit){MIB, MIB}), 0);

    const struct error *error = attempt(close_transfers, write_many_transfers(folder));

    cr_expect(error && strstr(error->message, "ulimit -f"));
    /* This one is never closed, as when a trial is discarded. */
    write_many_transfers(folder);
    arena_enter(outer);
    arena_destroy(arena);
    cr_expect_eq(names_in(folder).count, 0);
    remove_tree(folder);
}
