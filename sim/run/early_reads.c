#include "run/early_reads.h"

#include "base/progress.h"
#include "base/units.h"

/* A design that looks early and often, but is not misled, only goes on at a slightly other time. */
static const lcd_ps LEEWAY = LCD_MS;

/* The row that says how long the module takes to answer a read; NULL if it is never read. */
static const lcd_timing *read_access_of(const lcd_checker *checker)
{
    const lcd_timing *timing;

    for (size_t i = 0; (timing = lcd_timing_at(checker, i)); i++)
        if (timing->to == LCD_READ_DATA_VALID)
            return timing;
    return NULL;
}

/* What went wrong in the second trial; NULL if nothing did. */
static const char *polling_fault(const struct polls *usual, const struct session *instant)
{
    if (instant->result.is_cut_short)
        return NULL;
    if (instant->polls.lost > usual->lost)
        return "writes while the chip is busy";
    return instant->polls.ended < usual->ended ? "goes on polling a chip that is ready" : NULL;
}

void try_instant_reads(const struct trial_result *result)
{
    struct session *session = result->session;
    const struct polls *polls = &session->polls;
    const lcd_timing *access = read_access_of(session->checker);
    struct trial trial = result->trial;

    if (!access || polls->ended == 0 || result_count(&session->result, LCD_ERROR) > 0 ||
        our_progress->time_is_up)
        return;
    trial.limit = (lcd_limit){access->symbol, 0};
    trial.end = polls->last_end + LEEWAY;
    trial.is_reported = trial.only_looks = false;

    struct trial_result *instant = trial_run(trial);
    const char *what = polling_fault(polls, instant->session);

    trial_discard(instant);
    if (what)
        lcd_add_finding(
            session->checker, "read.too_early", polls->first_read,
            format("the design acts on the status before it is valid, which takes %s (%s): if the "
                   "module answers sooner, the design %s",
                   time_text(access->limit), access->symbol, what),
            NULL,
            format("sample the busy flag at least %s into the pulse and before it ends, and go on "
                   "when it is 0",
                   time_text(access->limit)));
}
