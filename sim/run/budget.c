#include "run/budget.h"

#include <math.h>

#include "base/units.h"
#include "engine/ghdl/ghdl.h"
#include "run/ending.h"
#include "session/expectation.h"
#include "source/vhdl/cost.h"

/* The effort for all the trials together, in shares. */
static const double WHOLE_RUN = 1.8;
/* The effort that one trial may take, in shares. A design that is still starting up gets the most.
 * One that has failed and shows a steady screen has little more to tell. */
static const double STARTING = 1.2, USUAL = 0.8, LEAST = 0.4, OPTIONAL = 0.1;
/* A design that is slowly writing its first screen may go over the whole budget. Otherwise only
 * half of that screen would be judged. */
static const double FIRST_SCREEN = 2.8;
enum { FIRST_TRANSFERS = 42 }; /* a start-up, and two rows of text */
static const lcd_ps START_UP = 300 * LCD_MS;
/* A design that has failed, and goes on strobing at this rate, only breaks the same rules again. */
enum { FLOOD_OF_TRANSFERS = 500000 };

/* A share on the slower engines: in Icarus's clocks, and in the units of vhdl_clock_cost. They are
 * the last resort, so it is about twice as long as Verilator's. */
static const double ICARUS_SHARE = 1e7, GHDL_SHARE = 2e10;

/* For a design that makes its own clock: the commonest board's. */
enum { USUAL_HZ = 50000000 };

/* The effort of all the trials so far. It can be static, since a process makes only one run. */
static double spent;

static bool has_budget(const struct plan *plan)
{
    const struct job *job = plan->job;

    return job->project.is_for_synthesis && !job->time && !expects_a_screen(job) &&
           !job->compare_ram.text && (job->stimulus.count == 0 || plan->has_guessed_typing);
}

bool is_budgeted(const struct trial *trial)
{
    return has_budget(trial->plan) && (!trial->end || trial->only_looks || trial->is_optional);
}

bool has_effort_left(const struct plan *plan)
{
    return !has_budget(plan) || spent < WHOLE_RUN;
}

int64_t fastest_rate(const struct plan *plan)
{
    int64_t hz = plan->harness.clocks.count ? 1 : USUAL_HZ;

    EACH (clock, plan->harness.clocks)
        hz = later(hz, clock->hz);
    return hz;
}

struct effort_meter effort_meter_for(const struct plan *plan, const struct simulation *simulation)
{
    const struct vhdl_design *vhdl = (const struct vhdl_design *)plan->harness.design;
    const double per_clock = plan->engine == &ghdl_engine
                                 ? (double)vhdl_clock_cost(vhdl->library) / GHDL_SHARE
                                 : 1 / ICARUS_SHARE;

    return (struct effort_meter){plan->engine, simulation,
                                 per_clock * (double)fastest_rate(plan) / LCD_S};
}

double effort_so_far(const struct effort_meter *meter)
{
    return meter->engine->effort ? meter->engine->effort(meter->simulation)
                                 : meter->per_ps * (double)meter->simulation->sample.now;
}

double effort_allowed(const struct trial *trial, const struct session *session, lcd_ps now,
                      bool is_steady)
{
    if (trial->is_optional)
        return OPTIONAL;
    if (trial->only_looks)
        return fmin(WHOLE_RUN - spent, USUAL);
    if (now >= START_UP && session->state->transfers > FLOOD_OF_TRANSFERS &&
        result_has_failure(&session->result))
        return 0;

    const bool is_shown = shows_data(session);

    if (is_shown && !is_steady && work_done(session->state) < FIRST_TRANSFERS)
        return FIRST_SCREEN;

    const double wanted = now < START_UP ? (is_shown ? USUAL : STARTING)
                          : is_shown && is_steady && result_has_failure(&session->result) ? LEAST
                                                                                          : USUAL;

    /* The user may be shown this one, so it is not left with nothing. */
    return fmin(wanted, fmax(WHOLE_RUN - spent, LEAST));
}

double effort_for_survey(const struct plan *plan)
{
    /* With pins that are wired already, it can only give a hint. */
    if (!plan->wiring_error && plan->job->project.is_for_synthesis)
        return OPTIONAL;
    return !has_budget(plan) ? INFINITY : spent < WHOLE_RUN - LEAST ? LEAST : OPTIONAL;
}

void spend_effort(double effort)
{
    spent += effort;
}

static bool is_too_soon(const struct session *session, const char *stop_reason, lcd_ps end)
{
    return same(stop_reason, STOPPED_BY_BUDGET) && !lcd_glass_has_changed(session->checker) &&
           (end < PATIENCE || session->state->data_writes == 0);
}

void allow_blank_if_too_soon(const struct session *session, const char *stop_reason, lcd_ps end)
{
    if (is_too_soon(session, stop_reason, end) && session->state->data_writes == 0 &&
        result_has_failure(&session->result))
        lcd_allow_blank(session->checker);
}

void refuse_if_too_soon(const struct session *session)
{
    const struct result *result = &session->result;
    const lcd_finding *finding;

    if (!is_too_soon(session, result->stop_reason, result->end))
        return;
    for (size_t i = 0; (finding = lcd_finding_at(session->checker, i)); i++)
        if (result_fails_on(result, finding) &&
            !is_one_of(finding->rule->id, "run.no_transfers video.no_frame display.blank"))
            return;
    refuse("%s showed nothing and broke no rule in its first %s, and is too slow under %s to be "
           "run further unasked\n  %s",
           result->design_name, time_text(result->end), result->engine, ending_advice(result->end));
}
