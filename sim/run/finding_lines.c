#include "run/finding_lines.h"

#include <string.h>

#include "base/progress.h"
#include "run/verilog_lines.h"
#include "run/vhdl_lines.h"

struct search {
    const struct trial_result *reported;
    pin_questions questions;
};

static void find_lines(void *context)
{
    const struct search *search = context;

    if (our_progress->time_is_up)
        refuse("the time-out came first");
    if (has_vhdl(search->reported->trial.plan))
        add_vhdl_lines(search->reported, search->questions);
    else
        add_verilog_lines(search->reported, search->questions);
}

static void remark_on_missing_lines(struct result *result, pin_questions questions)
{
    strings rules = {0};

    EACH (question, questions) {
        const lcd_finding *finding = question->finding;

        if (result_sources(result, finding).count == 0 && !contains(rules, finding->rule->id))
            PUSH(rules, finding->rule->id);
    }
    if (rules.count > 0)
        PUSH(result->remarks, format("no line of the source was found for %s", listed(rules)));
}

static const char *reason_of(const struct error *error)
{
    if (our_progress->time_is_up)
        return "the time-out came first";

    /* The simulator's complaint is about our additions, and would only mislead. */
    if (error->kind == ERROR_ENGINE || error->tool_line)
        return "the copy of the design that traces them does not build";
    return error_summary(error);
}

void add_finding_lines(const struct trial_result *reported)
{
    struct search search = {reported, {0}};
    const pin_questions questions = questions_of_findings(reported->session);

    EACH (question, questions)
        if (reported->trial.plan->harness.probed[question->pin].net)
            PUSH(search.questions, *question);
    if (search.questions.count == 0)
        return;
    our_progress->can_abandon_tool = true;

    const struct error *error = attempt(find_lines, &search);

    progress_begin("writing the report", false);
    our_progress->can_abandon_tool = false;
    if (error)
        PUSH(reported->session->result.remarks,
             format("the source lines of the findings were not found: %s", reason_of(error)));
    else
        remark_on_missing_lines(&reported->session->result, search.questions);
}
