#include "base/hang_watch.h"

#include <criterion/criterion.h>

enum { NEVER = 1000 };

/* With a sighting each second, of a simulator that gets this share of a CPU. */
static int seconds_until_hang(pid_t simulator, lcd_ps step, double share)
{
    struct hang_watch watch = {0};
    int second = 0;

    while (second < NEVER &&
           !hangs(&watch, (struct sighting){simulator, second * step, second * (1 - share)}, 1))
        second++;
    return second;
}

Test(hang_watch, time_that_stands_still_for_ten_seconds_is_a_hang)
{
    cr_assert_eq(seconds_until_hang(7, 0, 1), 10);
    cr_assert_eq(seconds_until_hang(7, 1, 1), NEVER);
}

Test(hang_watch, waiting_for_a_cpu_does_not_count)
{
    cr_assert_eq(seconds_until_hang(7, 0, 0.125), 80);
}

Test(hang_watch, our_own_work_between_two_steps_does_not_count)
{
    cr_assert_eq(seconds_until_hang(0, 0, 1), NEVER);
}
