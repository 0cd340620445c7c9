#include "prove/witness.h"

#include "base/process.h"
#include "run/hazard_rule.h"
#include "run/latch_rule.h"

const char *rule_of(const struct bus_limit *limit)
{
    return format("timing.%s", limit->symbol);
}

/* A solver's bytes mean nothing to the chip, so every rule about traffic but the limits is
 * waived. */
static strings other_rules(bus_limits limits)
{
    strings judged_rules = ARGUMENTS("timing.race", HAZARD_RULE, LATCH_RULE), others = {0};
    const lcd_rule *rule;

    EACH (limit, limits)
        PUSH(judged_rules, rule_of(limit));
    for (size_t i = 0; (rule = lcd_rule_at(i)); i++)
        if (!contains(judged_rules, rule->id))
            PUSH(others, rule->id);
    return others;
}

const struct trial_result *simulate(struct plan *plan, bool reset_high, bus_limits limits,
                                    const struct solution *solution)
{
    struct trial trial = trial_of(plan);

    trial.reset_high = reset_high;
    trial.waivers = other_rules(limits);
    if (solution) {
        struct script *script = NEW(struct script);

        script->timed = solution->stimulus;
        trial.script = script;
        trial.end = solution->end;
    }
    return trial_run(trial);
}

const lcd_finding *violation_of(const struct trial_result *trial, const struct bus_limit *limit)
{
    const lcd_rule *rule = lcd_rule_find(rule_of(limit));
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(trial->session->checker, i)); i++)
        if (finding->rule == rule && finding->severity != LCD_WAIVED)
            return finding;
    return NULL;
}
