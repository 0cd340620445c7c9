/* What the worker process is doing, kept in memory that it shares with its supervisor. The
 * supervisor reads it to draw the progress line, and to notice a hang. */
#ifndef BASE_PROGRESS_H
#define BASE_PROGRESS_H

#include <lcdcosim/model.h>
#include <sys/types.h>

struct progress {
    const char
        *volatile activity; /* a string literal, since a fork shares those; NULL at the end */
    volatile bool is_simulating;
    /* The process that runs the design, while the worker waits for it; else 0. If `now` stops
     * advancing then, the design hangs. At other times, the worker has work of its own. */
    volatile pid_t awaited;
    volatile lcd_ps now;
    volatile uint64_t transfers;
    /* A worker that sets `can_stop_early` is not killed at the time-out. The supervisor sets
     * `time_is_up` instead, and gives it a while to report what it has found. */
    volatile bool can_stop_early, time_is_up;
    /* The worker has a report already, so at the time-out it gives up the tool that it runs. */
    volatile bool can_abandon_tool;
    volatile bool on_screen;        /* the supervisor has drawn a progress line */
    volatile pid_t inner_groups[4]; /* that the worker has started; 0 where there is none */
};

extern struct progress *our_progress;

/* Call it before forking the worker. */
void progress_share(void);
/* Wall time since progress_share; 0 before it. */
double progress_seconds(void);
void progress_begin(const char *activity, bool is_simulating);

/* The error for a time-out that came during `activity`, at the simulated time `now` (or 0). */
const char *timeout_text(lcd_ps timeout, const char *activity, lcd_ps now);

/* Waits for the supervisor to erase its progress line, so that the worker can print. */
void progress_end(void);

#endif
