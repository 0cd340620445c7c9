#include "prove/answers.h"

#include <stdio.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "job/strictness.h"
#include "report/junit.h"
#include "report/wording.h"
#include "run/design_rules.h"
#include "run/finding_lines.h"
#include "run/hazard_rule.h"
#include "run/latch_rule.h"
#include "session/reporting.h"

static const struct trial_result *with_most_violations(bus_limits limits, trial_results witnesses)
{
    const struct trial_result *best = witnesses.at[0];
    size_t most = 0;

    EACH (each, witnesses) {
        size_t score = (*each)->work_after_reset > 0;

        EACH (limit, limits)
            score += violation_of(*each, limit) ? 2 : 0;
        if (score > most || (score == most && (*each)->work_after_reset > best->work_after_reset)) {
            best = *each;
            most = score;
        }
    }
    return best;
}

/* `found` may be NULL. */
static void adopt_finding(const struct trial_result *shown, const struct trial_result *other,
                          const lcd_finding *found)
{
    if (!found)
        return;

    const source_lines sources = result_sources(&other->session->result, found);

    lcd_add_finding(shown->session->checker, found->rule->id, found->first,
                    format("%s (with other inputs than the waveform's)", found->message),
                    found->during, found->fix);
    EACH (source, sources)
        result_add_source(&shown->session->result, session_finding(shown->session, found->rule->id),
                          *source);
}

static void add_other_violations(const struct trial_result *shown, bus_limits limits,
                                 trial_results witnesses)
{
    EACH (other, witnesses) {
        bool has_more = false;

        EACH (limit, limits)
            has_more |= !violation_of(shown, limit) && violation_of(*other, limit);
        if (has_more)
            add_finding_lines(*other);
        EACH (limit, limits)
            if (!violation_of(shown, limit))
                adopt_finding(shown, *other, violation_of(*other, limit));
        if (!session_finding(shown->session, HAZARD_RULE))
            adopt_finding(shown, *other, session_finding((*other)->session, HAZARD_RULE));
    }
}

/* Lists the findings that the simulation happened to make under rules that a proof does not cover.
 * If it was stopped at a set time, findings about its final state mean nothing, and are left
 * out. */
static void list_unjudged(const struct plan *plan, const struct trial_result *shown)
{
    struct result *result = &shown->session->result;
    const strings own_waivers = {(const char **)plan->config.waivers, plan->config.waiver_count};
    const bool is_whole = !shown->trial.end;
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(result->checker, i)); i++) {
        if (finding->severity != LCD_WAIVED)
            continue;
        if (contains(own_waivers, finding->rule->id)) {
            result->proof.waived++;
        } else if (finding->rule->severity != LCD_NOTE &&
                   (is_whole || finding->first < result->end)) {
            PUSH(result->proof.unjudged, finding);
            PUSH(result->not_checked, format("%s, which the simulation broke (%s)",
                                             finding->rule->id, occurrence_text(finding)));
        }
    }
    if (result->proof.unjudged.count && shown->trial.script != &plan->script)
        PUSH(result->remarks, "the simulation had the solver's inputs, not your stimulus");
}

/* `hazard_doubt` says that a hazard could be neither shown nor ruled out. That makes the verdict
 * "undecided" only if a hazard would fail this job. */
static const char *verdict_of(const struct result *result, const char *hazard_doubt)
{
    const strings waivers = {(const char **)result->job->config.waivers,
                             result->job->config.waiver_count};
    bool is_open = hazard_doubt && !contains(waivers, HAZARD_RULE) &&
                   job_fails_on_warning(result->job, lcd_rule_find(HAZARD_RULE));

    EACH (each, result->proof.answers) {
        if (same(each->answer, "failed"))
            return "fail";
        is_open |= same(each->answer, "undecided");
    }
    return !result_passed(result) ? "fail" : is_open ? "undecided" : "pass";
}

static void describe_proof(const struct plan *plan, const struct trial_result *shown)
{
    struct result *result = &shown->session->result;

    trial_describe(shown);
    result->engine = format("Yosys, ABC and %s", plan->engine->title);
    PUSH(result->remarks, "a proof covers only these limits, in the design as it is synthesised; "
                          "`lcdcosim run` judges the other rules");
    if (plan->job->routing.part.text || plan->job->routing.sdf.text)
        PUSH(result->remarks, "the proof has no routing delays; --skew allows for some, and "
                              "`lcdcosim run` judges the real ones");
    PUSH(result->not_checked, "every rule but the write-side bus limits, hazards and latches");
}

static void write_cases(const struct result *result)
{
    const char *group = format("lcdcosim.prove.%s", result->config->module->name);
    const char *name = result->job->bench ? result->job->bench : result->design_name;
    struct junit_suite suite = {0};

    junit_add(&suite, junit_case_of(result));
    EACH (each, result->proof.answers) {
        const char *reason = each->reason ? each->reason : each->answer;

        junit_add(&suite,
                  (struct junit_case){.group = group,
                                      .name = format("%s %s", name, each->symbol),
                                      .outcome = same(each->answer, "failed")      ? JUNIT_FAILED
                                                 : same(each->answer, "undecided") ? JUNIT_ERROR
                                                                                   : JUNIT_PASSED,
                                      .message = reason,
                                      .details = reason,
                                      .output = each->answer});
    }
    write_text(path_in(result->job->out, "junit.xml"), junit_document(&suite));
}

int publish_answers(const struct plan *plan, bus_limits limits, limit_answers answers,
                    trial_results witnesses, const char *hazard_doubt)
{
    const struct trial_result *shown = with_most_violations(limits, witnesses);
    struct result *result = &shown->session->result;

    add_finding_lines(shown);
    add_other_violations(shown, limits, witnesses);
    check_latches(design_check_of_trial(shown));
    describe_proof(plan, shown);
    if (hazard_doubt) {
        PUSH(result->not_checked,
             format("glitches from the gates behind the pins (%s)", hazard_doubt));
        PUSH(result->remarks, format(HAZARD_RULE " is undecided: %s", hazard_doubt));
    }
    list_unjudged(plan, shown);
    result->proof.answers = answers;
    result->proof.verdict = verdict_of(result, hazard_doubt);

    const bool is_proved = same(result->proof.verdict, "pass");

    /* The page tells only of the simulation, whose PASS must not be taken for the proof's. */
    if (session_publish(shown->session) == EXIT_PASS && !is_proved)
        remove(path_in(plan->job->out, "report.html"));
    write_cases(result);
    return is_proved ? EXIT_PASS : EXIT_FAIL;
}
