#include "infer/module_hint.h"

#include "base/pins.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "infer/module_names.h"
#include "session/hints.h"
#include "session/lineup_watch.h"

struct second_pass {
    struct job job;
    session_maker *make_session;
    const char *scratch;
    module_list fits;
};

static void make_pass(void *context)
{
    struct second_pass *pass = context;

    pass->fits = modules_that_fit(pass->make_session(&pass->job, pass->scratch));
}

/* Without all that is bound to its own module, or that only shapes the report. */
static struct job job_on(const struct job *own, struct module_on_bus module)
{
    struct job job = *own;

    job.config = LCD_CONFIG(.module = module.module, .bus = module.bus->name);
    job.is_module_open = true;
    job.waves = WAVES_NONE;
    job.trace_design = job.line_coverage = job.update_golden = job.has_golden_steps = false;
    job.stimulus = (step_list){0};
    job.expected_text = (strings){0};
    job.expected_screen = (struct picture){0};
    job.screen_file = job.compare_ram = (struct located_text){0};
    return job;
}

void look_for_wider_module(struct session *session, nets available, const struct wiring *own,
                           session_maker *make_session, const char *scratch)
{
    const struct job *job = session->result.job;

    if (our_progress->time_is_up || !opening_makes_no_sense(session))
        return;

    const module_wirings named = modules_by_names(job, available);

    if (named.count == 0 || has_every_bit(own, &named.at->wiring))
        return;

    struct second_pass pass = {job_on(job, named.at->which), make_session, scratch, {0}};

    if (!attempt(make_pass, &pass) && pass.fits.count)
        hint_at_modules(session, pass.fits);
}
