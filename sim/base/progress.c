#include "base/progress.h"

#include <unistd.h>

#include "base/process.h"
#include "base/refuse.h"
#include "base/text.h"
#include "base/units.h"

static struct progress unwatched;
static double started_at;
struct progress *our_progress = &unwatched;

void progress_share(void)
{
    if (our_progress == &unwatched)
        our_progress = shared_memory(sizeof(struct progress));
    *our_progress = (struct progress){0};
    started_at = wall_seconds();
    progress_begin("starting", false);
}

double progress_seconds(void)
{
    return started_at > 0 ? wall_seconds() - started_at : 0;
}

void progress_begin(const char *activity, bool is_simulating)
{
    our_progress->activity = activity;
    our_progress->is_simulating = is_simulating;
    our_progress->awaited = 0;
    our_progress->now = 0;
}

const char *timeout_text(lcd_ps timeout, const char *activity, lcd_ps now)
{
    return format("no verdict within the time-out of %s, while %s%s\n"
                  "  allow longer with --timeout, or simulate less with --time",
                  time_text(timeout), activity, now ? format(" at %s", time_text(now)) : "");
}

void progress_end(void)
{
    progress_begin(NULL, false);
    while (our_progress->on_screen)
        usleep(1000);
}
