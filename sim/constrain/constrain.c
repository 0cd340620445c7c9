#include "constrain/constrain.h"

#include <fcntl.h>
#include <unistd.h>

#include "base/files.h"
#include "base/progress.h"
#include "constrain/tcl_text.h"
#include "run/design_rules.h"
#include "run/hazard_rule.h"
#include "run/run.h"
#include "run/strategy.h"

#define OUTPUT_NAME "standard output"

static int constraints_descriptor;

void reserve_standard_output(void)
{
    /* Above the descriptors that tools are given. */
    enum { LOWEST = 10 };

    constraints_descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, LOWEST);
    if (constraints_descriptor < 0 || dup2(STDERR_FILENO, STDOUT_FILENO) < 0)
        refuse_unwritable(OUTPUT_NAME);
}

static void print_constraints(const char *text)
{
    FILE *file = fdopen(constraints_descriptor, "w");

    if (!file)
        refuse_unwritable(OUTPUT_NAME);
    fputs(text, file);
    close_file(file, OUTPUT_NAME);
}

static int give_none(const char *reason, const char *fix)
{
    printf("no constraints: %s\n  fix: %s\n", reason, fix);
    return EXIT_FAIL;
}

static bool wants_xdc(const struct job *job)
{
    if (job->constraints_format)
        return same(job->constraints_format, "xdc");
    EACH (file, job->project.files)
        if (same(suffix_of(file->text), ".xpr"))
            return true;
    return false;
}

static int constrain_passing_run(const struct job *job, const struct trial_result *reported)
{
    const lcd_finding *hazard = session_finding(reported->session, HAZARD_RULE);

    if (hazard && hazard->severity != LCD_WAIVED)
        return give_none("a pin can glitch (" HAZARD_RULE "), and no limit on delays prevents that",
                         "drive the pin straight from a register");
    progress_begin("measuring the slack", false);

    const struct design_check *check = design_check_of_trial(reported);
    const struct delay_budget budget = measure_budget(reported, check);
    const struct pads pads = sort_pads(check, &budget);

    progress_end();
    if (budget.skew == 0)
        return give_none(format("%s has no slack, so the least skew would break it", budget.reason),
                         "give it one more clock");
    print_constraints(constraints_text(reported, &budget, &pads, wants_xdc(job)));
    return EXIT_PASS;
}

int constrain_job(const struct job *job, const char *scratch)
{
    struct job *unrouted = NEW(struct job);

    if (job->sources.count == 0)
        refuse_at(job->routing.netlist.location,
                  "constraints are measured on the RTL, not on a netlist\n"
                  "  name the design's own files");
    /* The vendor's delays take the place of any that the bench would route. */
    *unrouted = *job;
    unrouted->routing = (struct routing_request){0};
    our_progress->can_stop_early = true;

    const struct trial_result *reported = run_trials(unrouted, scratch);

    if (result_passed(&reported->session->result))
        need_nameable_ports(reported->trial.plan);

    const int status = publish_run(unrouted, reported, scratch);

    if (status == EXIT_FAIL)
        return give_none("the run fails with no delays at all", "mend what it reports first");
    fflush(stdout);
    return status == EXIT_PASS ? constrain_passing_run(unrouted, reported) : status;
}
