#include "fuzz/hang_timer.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

static void report_hang(int signal_number)
{
    /* tb/fuzz/run looks for these words. */
    static const char message[] = "\nAn input has taken more than FUZZ_HANG_SECONDS of CPU time.\n";

    (void)signal_number;
    (void)!write(STDERR_FILENO, message, sizeof message - 1);
    abort();
}

void restart_hang_timer(void)
{
    const char *seconds = getenv("FUZZ_HANG_SECONDS");

    if (!seconds)
        return;
    sigaction(SIGPROF, &(struct sigaction){.sa_handler = report_hang}, NULL);
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = strtol(seconds, NULL, 10)}, NULL);
}
