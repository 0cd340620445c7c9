#include "cli/time_outs.h"

/* The outcome at this time-out is returned in any case, so that the test fails and shows it. */
enum { LONGEST_SECONDS = 200 };

outcome run_to_time_out(strings arguments, int seconds, bool (*got_far_enough)(outcome))
{
    for (;; seconds *= 2) {
        strings all = {0};

        add_all(&all, arguments);
        ADD(all, "--timeout", format("%ds", seconds));

        const outcome got = cli_run(cli_program(), all);

        if (got_far_enough(got) || seconds >= LONGEST_SECONDS)
            return got;
    }
}
