#include "prove/answers.h"

#include <stdio.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "report/junit.h"

static const trial *most_telling(bus_limits limits, trials seen)
{
    const trial *best = seen.at;
    size_t most = 0;

    EACH (each, seen) {
        size_t score = each->work_after_reset > 0;

        EACH (limit, limits)
            score += breach_of(each, limit) ? 2 : 0;
        if (score > most) {
            best = each;
            most = score;
        }
    }
    return best;
}

static void add_other_breaches(const trial *shown, bus_limits limits, trials seen)
{
    EACH (limit, limits)
        EACH (other, seen) {
            const lcd_finding *found = breach_of(shown, limit) ? NULL : breach_of(other, limit);

            if (found)
                lcd_add_finding(
                    shown->on->checker, found->rule->id, found->first,
                    format("%s (with other inputs than the waveform's)", found->message),
                    found->during, found->fix);
        }
}

static const char *verdict_of(const result *judged)
{
    bool is_open = false;

    EACH (each, judged->proof.answers) {
        if (same(each->answer, "failed"))
            return "fail";
        is_open |= same(each->answer, "undecided");
    }
    return !result_passed(judged) ? "fail" : is_open ? "undecided" : "pass";
}

static void describe_proof(const plan *run, const trial *shown)
{
    result *judged = &shown->on->judged;

    describe_trial(run, shown);
    judged->engine = format("Yosys, ABC and %s", run->simulator->title);
    add_all(&judged->remarks, run->rig.dut->remarks);
    PUSH(judged->remarks,
         "a proof covers only these limits; `lcdcosim run` judges the other rules");
    PUSH(judged->not_checked, "every rule but the write-side bus limits");
}

static void write_cases(const result *judged)
{
    const char *group = format("lcdcosim.prove.%s", judged->config->module->name);
    const char *name = judged->asked->bench ? judged->asked->bench : judged->subject;
    junit_suite suite = {0};

    junit_add(&suite, junit_case_of(judged));
    EACH (each, judged->proof.answers) {
        const char *reason = each->reason ? each->reason : each->answer;

        junit_add(&suite, (junit_case){.group = group,
                                       .name = format("%s %s", name, each->symbol),
                                       .outcome = same(each->answer, "failed")      ? JUNIT_FAILED
                                                  : same(each->answer, "undecided") ? JUNIT_ERROR
                                                                                    : JUNIT_PASSED,
                                       .message = reason,
                                       .details = reason,
                                       .output = each->answer});
    }
    write_text(path_in(judged->asked->out, "junit.xml"), junit_document(&suite));
}

int publish_answers(const plan *run, bus_limits limits, limit_answers answers, trials seen)
{
    const trial *shown = most_telling(limits, seen);
    result *judged = &shown->on->judged;

    add_other_breaches(shown, limits, seen);
    describe_proof(run, shown);
    judged->proof.answers = answers;
    judged->proof.verdict = verdict_of(judged);

    const bool is_proved = same(judged->proof.verdict, "pass");

    /* The page tells only of the simulation, whose PASS must not be taken for the proof's. */
    if (session_publish(shown->on) == EXIT_PASS && !is_proved)
        remove(path_in(run->asked->out, "report.html"));
    write_cases(judged);
    return is_proved ? EXIT_PASS : EXIT_FAIL;
}
