/* The reports of a live board. They are those of a run, but none may keep the user waiting. */
#include <unistd.h>

#include "base/process.h"
#include "base/progress.h"
#include "live/board/board.h"
#include "live/board/replayed_rules.h"
#include "live/timeouts.h"
#include "report/report.h"
#include "run/constant_hints.h"
#include "run/engines.h"
#include "run/hardware_trial.h"
#include "run/input_trials.h"
#include "run/remarks.h"
#include "run/stop_rule.h"
#include "run/strategy.h"
#include "session/reporting.h"

/* For each part that replays the design, which may have run for an hour. */
enum { SECONDS_TO_REPLAY = 4 };

static void end_time(int signal_number)
{
    (void)signal_number;
    our_progress->time_is_up = true;
}

static void check_rules(void *context)
{
    const struct board *board = context;

    if (board->script->has_forgotten)
        refuse("there have been too many presses to replay");
    check_replayed_rules(board->result);
}

/* These trials of a run build their inputs anew from the job, which lacks the presses. */
static void note_trials_left_out(const struct board *board)
{
    const struct plan *plan = board->result->trial.plan;
    struct result *result = &board->result->session->result;

    remark_if_synthesis_differs(board->result, "it was not run as synthesised, as a saved test is");
    if (board->has_withdrawn_screen)
        PUSH(result->remarks, "expect-text and expect-screen are not judged, since the inputs were "
                              "moved; `lcdcosim run` judges them");
    if (plan->reset.bit.net && plan->reset.port_guessed && plan->job->project.is_for_synthesis)
        PUSH(result->not_checked, "a start at which nobody presses the reset (`run` tries it)");
    if (plan->engine == &ghdl_engine && board->queue.moves_made > 0)
        PUSH(result->not_checked, "glitches that only the presses lead to (run a saved test)");
}

static void find_lines(void *context)
{
    const struct board *board = context;

    finding_feed_add_lines(board->findings);
    if (board->result->session->result.job->sources.count > 0 && !board->script->has_forgotten)
        add_constant_hints(board->result);
}

static void do_in_time(struct board *board, void (*work)(void *context), const char *what)
{
    signal(SIGALRM, end_time);
    alarm(scaled_timeout(SECONDS_TO_REPLAY));

    const struct error *error = attempt(work, board);

    alarm(0);

    const char *reason = our_progress->time_is_up ? "it would have kept you waiting"
                         : error                  ? error_summary(error)
                                                  : NULL;

    if (reason)
        PUSH(board->result->session->result.remarks,
             format("%s was not finished: %s; save a test, and run that", what, reason));
    our_progress->time_is_up = our_progress->can_abandon_tool = false;
}

/* Why the glass may be blank through no fault of the design, which was stopped too soon or is
 * waiting for an input. NULL if there is no such reason. */
static const char *reason_for_blank_glass(const struct board *board)
{
    const struct trial_result *result = board->result;

    if (wrote_data(result->session) || lcd_glass_has_changed(result->session->checker) ||
        cosimulation_has_halted(board->cosim))
        return NULL;
    if (board->findings->awaited.count > 0 && board->queue.moves_made == 0 &&
        result->trial.plan->job->stimulus.count == 0)
        return format("nothing was shown or pressed, and the design may have been waiting for %s",
                      listed(board->findings->awaited));
    return cosimulation_now(board->cosim) < PATIENCE ? "it was stopped before it had shown anything"
                                                     : NULL;
}

int close_board(struct board *board)
{
    struct trial_result *trial_result = board->result;
    struct result *result = &trial_result->session->result;
    const char *blank_reason = reason_for_blank_glass(board);
    const char *stop_reason = cosimulation_has_halted(board->cosim) ? "finished" : "stopped";
    const uint64_t moves = board->queue.moves_made;

    finding_feed_stop(board->findings);
    live_script_drop_future(board->script, cosimulation_driver(board->cosim));
    cosimulation_finish(board->cosim, trial_result, stop_reason, blank_reason != NULL);
    result->stop_reason = stop_reason;
    add_run_remarks(trial_result);
    if (blank_reason)
        PUSH(result->remarks, format("the glass was not judged: %s", blank_reason));
    if (moves > 0)
        PUSH(result->remarks, format("the inputs were moved %ju time%s from the live page",
                                     (uintmax_t)moves, plural(moves)));
    remark_on_inverted_reset(trial_result);
    note_trials_left_out(board);
    do_in_time(board, check_rules, "the check for early reads, glitches and latches");
    /* What an earlier check found counts, even if this one could not be finished. */
    add_recorded_findings(trial_result->session, board->findings->replayed);
    do_in_time(board, find_lines, "the search for source lines");

    const int status = session_publish(trial_result->session);

    if (!blank_reason || result_has_failure(result))
        return status;
    report_refusal(result->job->out, blank_reason);
    return EXIT_REFUSED;
}
