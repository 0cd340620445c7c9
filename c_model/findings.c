#include "findings.h"

#include "checker.h"

static lcd_group *group_of(lcd_findings *findings, lcd_rule_id rule, lcd_severity severity)
{
    return &findings->groups[rule][findings->waived[rule] ? LCD_WAIVED : severity];
}

static bool comes_before(const lcd_finding *a, const lcd_finding *b)
{
    return a->severity != b->severity ? a->severity < b->severity : a->first < b->first;
}

static void open_group(lcd_findings *findings, lcd_group *group, lcd_rule_id rule, lcd_ps when)
{
    lcd_finding *finding = &group->finding;
    size_t place = findings->count++;

    finding->rule = &lcd_rules[rule];
    finding->severity = (lcd_severity)(group - findings->groups[rule]);
    finding->first = finding->last = when;
    lcd_copy(finding->fix, sizeof finding->fix, finding->rule->fix);
    if (findings->during == LCD_DURING_LAST)
        lcd_describe(&findings->last_transfer, finding->during);
    else if (findings->during == LCD_DURING_NEXT)
        group->awaits_transfer = findings->any_await_transfer = true;

    for (; place > 0 && comes_before(finding, &findings->order[place - 1]->finding); place--)
        findings->order[place] = findings->order[place - 1];
    findings->order[place] = group;
}

lcd_group *lcd_breach(lcd_checker *checker, lcd_rule_id rule, lcd_severity severity, lcd_ps when)
{
    lcd_group *group = group_of(&checker->findings, rule, severity);

    if (group->finding.count++ == 0)
        open_group(&checker->findings, group, rule, when);
    group->finding.last = lcd_later(group->finding.last, when);
    return group;
}

void lcd_announce(const lcd_checker *checker, const lcd_finding *finding)
{
    const lcd_observer *observer = &checker->config.observer;

    if (observer->finding)
        observer->finding(observer->context, finding);
}

bool lcd_add_causes(lcd_group *group, uint32_t causes)
{
    const bool is_wider = (causes & ~group->causes) != 0;

    group->causes |= causes;
    return is_wider;
}

bool lcd_is_counted(lcd_checker *checker, lcd_rule_id rule, lcd_severity severity, lcd_ps when)
{
    const lcd_finding *finding = &group_of(&checker->findings, rule, severity)->finding;

    return finding->count > 0 && finding->last == when;
}

lcd_finding *lcd_breach_once(lcd_checker *checker, lcd_rule_id rule, lcd_ps when)
{
    const lcd_severity severity = lcd_rules[rule].severity;

    if (lcd_is_counted(checker, rule, severity, when))
        return NULL;

    lcd_finding *finding = &lcd_breach(checker, rule, severity, when)->finding;
    if (finding->count == 1)
        return finding;
    lcd_announce(checker, finding);
    return NULL;
}

void lcd_report(lcd_checker *checker, lcd_rule_id rule, lcd_ps when, const char *format, ...)
{
    lcd_finding *first = lcd_breach_once(checker, rule, when);
    va_list arguments;

    if (!first)
        return;
    va_start(arguments, format);
    lcd_format_at(first->message, 0, format, arguments);
    va_end(arguments);
    lcd_announce(checker, first);
}

void lcd_attach_transfer(lcd_findings *findings, const lcd_transfer *transfer)
{
    findings->during = transfer ? LCD_DURING_LAST : LCD_DURING_NONE;
    if (transfer)
        findings->last_transfer = *transfer;
    if (!findings->any_await_transfer)
        return;
    findings->any_await_transfer = false;
    for (size_t i = 0; i < findings->count; i++) {
        lcd_group *group = findings->order[i];

        if (group->awaits_transfer && transfer)
            lcd_describe(transfer, group->finding.during);
        group->awaits_transfer = false;
    }
}

static bool outlives_closing(const lcd_rule *rule)
{
    return rule == &lcd_rules[RULE_NO_TRANSFERS] || rule == &lcd_rules[RULE_DESIGN_FAILED];
}

void lcd_close_findings(lcd_findings *findings)
{
    size_t kept = 0;

    for (size_t i = 0; i < findings->count; i++)
        if (outlives_closing(findings->order[i]->finding.rule))
            findings->order[kept++] = findings->order[i];
    findings->count = kept;
    findings->is_closed = true;
}

lcd_status lcd_add_finding(lcd_checker *checker, const char *rule, lcd_ps when, const char *message,
                           const char *during, const char *fix)
{
    const lcd_rule_id id = lcd_rule_id_of(rule);

    if (id == RULE_COUNT)
        return LCD_ERR_RULE;
    if (!lcd_is_time(when))
        return LCD_ERR_RANGE;
    if (checker->findings.is_closed && !outlives_closing(&lcd_rules[id]))
        return LCD_OK;

    lcd_group *group = lcd_breach(checker, id, lcd_rules[id].severity, when);
    lcd_finding *finding = &group->finding;
    if (finding->count == 1) {
        group->awaits_transfer = false;
        lcd_copy(finding->message, sizeof finding->message,
                 message ? message : finding->rule->meaning);
        lcd_copy(finding->during, sizeof finding->during, during ? during : "");
        if (fix)
            lcd_copy(finding->fix, sizeof finding->fix, fix);
    }
    lcd_announce(checker, finding);
    return LCD_OK;
}

const lcd_finding *lcd_finding_at(const lcd_checker *checker, size_t index)
{
    return index < checker->findings.count ? &checker->findings.order[index]->finding : NULL;
}
