#include "session/check_log.h"

#include "base/text.h"
#include "session/finding_edges.h"
#include "session/frame_watch.h"
#include "session/last_writes.h"

static const size_t UNLISTED = SIZE_MAX;

struct check_log {
    struct session *session;
    planned_checks planned;
    struct check *checks; /* each that is planned, until it is listed */
    size_t *listed_at;    /* each one's index in the session's result, or UNLISTED */
};

static bool is_listed(const struct check_log *log, size_t index)
{
    return log->listed_at[index] != UNLISTED;
}

static struct check *check_at(const struct check_log *log, size_t index)
{
    return is_listed(log, index) ? &log->session->result.checks.at[log->listed_at[index]]
                                 : &log->checks[index];
}

/* The list keeps the order of the steps. */
static void list_check(struct check_log *log, size_t index)
{
    check_list *listed = &log->session->result.checks;
    size_t position = listed->count;

    PUSH(*listed, log->checks[index]);
    for (size_t i = log->planned.count - 1; i > index; i--)
        if (is_listed(log, i)) {
            position = log->listed_at[i]++;
            listed->at[position + 1] = listed->at[position];
        }
    listed->at[position] = log->checks[index];
    log->listed_at[index] = position;
}

void check_log_pass(struct check_log *log, size_t index, lcd_ps at)
{
    if (!log)
        return;

    struct check *check = check_at(log, index);

    check->runs++;
    if (check->failures > 0)
        return;
    check->at = at;
    if (check->runs == log->planned.at[index].runs)
        check->verdict = CHECK_PASSED;
}

bool check_log_needs_faults(const struct check_log *log, size_t index)
{
    return log && check_at(log, index)->failures == 0;
}

void check_log_fail(struct check_log *log, size_t index, lcd_ps at, const char *circumstance,
                    check_faults faults)
{
    if (!log)
        return;
    if (!is_listed(log, index))
        list_check(log, index);

    struct check *check = check_at(log, index);

    check->runs++;
    if (check->failures++ > 0)
        return;
    check->verdict = CHECK_FAILED;
    check->at = at;
    check->first_failed_run = check->runs;
    check->circumstance = circumstance;
    check->faults = faults;
}

/* A cell that has not changed since an earlier check passed most likely lacks a write, as after a
 * dead button. The lines that made its old one would then lead the user astray. */
static const lcd_transfer *write_to_blame(check_list checks, const struct check *check,
                                          const lcd_transfer *write)
{
    for (const struct check *other = checks.at; write && other < check; other++)
        if (other->verdict == CHECK_PASSED && write->end <= other->at && other->at < check->at)
            return NULL;
    return write;
}

/* Returns whether the rule is waived. */
static bool add_finding(struct session *session, const struct check *check,
                        const struct check_fault *fault)
{
    const char *message = format("check '%s' failed: %s", check->name, fault->lines.at[0]);
    const lcd_finding *earlier = session_finding(session, fault->rule);

    lcd_add_finding(session->checker, fault->rule, check->at, message, NULL,
                    fault->fix ? fault->fix
                               : format("look at what the design did before this check, at %s; if "
                                        "it is only slow, give the check a longer 'within'",
                                        check->location));

    /* It is missing if run.no_transfers has displaced it. */
    const lcd_finding *finding = session_finding(session, fault->rule);

    if (finding && !earlier)
        blame_transfer(session, finding,
                       write_to_blame(session->result.checks, check, fault->write));
    return finding && finding->severity == LCD_WAIVED;
}

/* This waits for the end, so that a trial which is only compared with this one need not agree. */
static void add_findings(void *context, lcd_ps end)
{
    const struct check_log *log = context;
    const check_list checks = log->session->result.checks;

    (void)end;
    EACH (check, checks) {
        bool is_waived = check->faults.count > 0;

        EACH (fault, check->faults)
            is_waived &= add_finding(log->session, check, fault);
        if (is_waived)
            check->verdict = CHECK_WAIVED;
    }
}

/* A run asks only once its steps are over, and by then no check can change. */
static bool is_satisfied(void *context)
{
    (void)context;
    return true;
}

struct check_log *listen_for_checks(struct session *session, planned_checks planned)
{
    if (planned.count == 0)
        return NULL;

    struct check_log *log = NEW(struct check_log);

    *log = (struct check_log){session, planned, pool_alloc(planned.count * sizeof *log->checks),
                              pool_alloc(planned.count * sizeof *log->listed_at)};
    listen_for_last_writes(session);
    listen_for_frames(session);
    for (size_t i = 0; i < planned.count; i++) {
        log->checks[i] =
            (struct check){.name = planned.at[i].name, .location = planned.at[i].location};
        log->listed_at[i] = planned.at[i].is_quiet ? UNLISTED : session->result.checks.count;
        if (is_listed(log, i))
            PUSH(session->result.checks, log->checks[i]);
    }
    /* Quiet checks alone say nothing of when the design has finished. */
    session_listen(session, (struct listener){
                                .context = log,
                                .is_satisfied = session->result.checks.count ? is_satisfied : NULL,
                                .finish = add_findings,
                                .cut_short = add_findings});
    return log;
}
