/* The parts of the live board that need no simulator. */
#include <criterion/criterion.h>

#include "live/board/inspection_timer.h"
#include "live/board/live_script.h"
#include "live/board/pace.h"
#include "live/board/terminal.h"

TestSuite(live_board, .fini = pool_release);

Test(live_board, simulated_time_follows_the_wall_clock_at_the_chosen_speed)
{
    struct pace pace = {.speed = 0.25};

    pace_restart(&pace, LCD_S, 100);
    cr_expect_eq(pace_target(&pace, LCD_S, 100.0625), LCD_S + LCD_S / 64);
    pace_measure(&pace, 2 * LCD_S, 104);
    cr_expect_eq(pace.ratio, 0.25);
}

Test(live_board, a_board_that_fell_behind_makes_up_only_a_tenth_of_a_second)
{
    struct pace pace = {.speed = 1};

    pace_restart(&pace, 0, 0);
    cr_expect_eq(pace_target(&pace, LCD_S, 60), 1100 * LCD_MS);
    cr_expect_eq(pace_target(&pace, 1100 * LCD_MS, 60.0625), 1100 * LCD_MS + LCD_S / 16);
    /* A machine that slept for a year. */
    cr_expect_eq(pace_target(&pace, 2 * LCD_S, 3e7), 2100 * LCD_MS);
}

/* `levels` has a character for each bit's time. */
static lcd_ps send_levels(struct terminal *terminal, lcd_ps now, lcd_ps bit, const char *levels)
{
    for (; *levels; levels++, now += bit)
        if ((*levels == '1') != terminal->is_high)
            terminal_line_moves(terminal, now, *levels == '1');
    terminal_catch_up(terminal, now);
    return now;
}

Test(live_board, the_terminal_reads_bytes_from_the_lowest_bit_and_ignores_a_glitch)
{
    struct terminal terminal = {.baud = 1000};
    lcd_ps now = send_levels(&terminal, 0, LCD_MS / 10, "110111111111");

    /* 'A' and 0xE9, from a sender that is 3% slow. */
    now = send_levels(&terminal, now, 1030 * LCD_US, "01000001010100101111");
    cr_expect_str_eq(terminal_text(&terminal), "Aé");
    for (int i = 0; i < TERMINAL_KEPT - 1; i++)
        now = send_levels(&terminal, now, LCD_MS, "0010000101");
    cr_expect_eq(terminal.count, TERMINAL_KEPT + 1);
    cr_expect(starts_with(terminal_text(&terminal), "éBBB"));
}

Test(live_board, moves_join_the_timed_sets_in_order_and_old_ones_make_room)
{
    struct harness harness = {0};
    size_t input = 1;
    const struct set_request own = {"key", value_of_number(1), LCD_S, "--set"};
    struct script script = {0};

    PUSH(script.timed, (struct bound_set){{&input, 1}, &own});

    struct live_script *live = live_script_of(&script);
    struct driver driver =
        driver_start((struct driver_setup){.script = &live->script, .harness = &harness});

    driver_act(&driver, 0);
    for (int move = 1; move <= MAX_LIVE_MOVES; move++)
        live_script_add(live, &driver, &input, move % 2, move * LCD_NS);
    cr_expect_eq(driver.due, LCD_NS);
    driver_act(&driver, LCD_NS);
    cr_expect(driver_level(&driver, input));
    cr_expect_not(live_script_make_room(live, &driver, 1));

    driver_act(&driver, MAX_LIVE_MOVES * LCD_NS);
    cr_expect_not(driver_level(&driver, input));
    cr_assert(live_script_make_room(live, &driver, 1));
    cr_expect(live->has_forgotten);
    live_script_add(live, &driver, &input, false, 2 * LCD_S);
    live_script_drop_future(live, &driver);
    driver_act(&driver, 2 * LCD_S);
    cr_expect(driver_level(&driver, input), "only the job's own set is left");
}

/* The seconds at which it inspects, up to `end`. */
static const char *inspections(struct inspection_timer *timer, int start, int end,
                               uint64_t activity)
{
    strings times = {0};

    for (int now = start; now <= end; now++)
        if (inspection_is_due(timer, now, activity)) {
            inspection_begins(timer, now, activity);
            PUSH(times, format("%d", now));
        }
    return joined(times, " ");
}

Test(live_board, inspections_grow_rarer_until_something_changes)
{
    struct inspection_timer timer = {0};

    cr_assert_str_eq(inspections(&timer, 0, 50, 0), "0 1 3 7 15 31 47");
    cr_assert_str_eq(inspections(&timer, 51, 60, 1), "51 52 54 58");
    inspection_hurry(&timer);
    cr_assert_str_eq(inspections(&timer, 61, 64, 1), "61 63");
}
