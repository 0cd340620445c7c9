#include "core/findings.h"

#include "core/causes.h"
#include "core/checker.h"

/* What a chip's finding becomes if no table has its id, so that a slip cannot pass in silence. */
static const lcd_rule_row undefined_rule = {
    .rule = {"model.undefined_rule", LCD_ERROR, "a chip's model raised a rule that no table has",
             "none", "add the rule to the chip's table"}};

bool lcd_waive(lcd_findings *findings, const char *rule)
{
    const lcd_rule_row *row = lcd_rule_definition(findings->own_rules, rule);

    if (row && !lcd_is_waived(findings, rule))
        findings->waived[findings->waived_count++] = &row->rule;
    return row != NULL;
}

bool lcd_is_waived(const lcd_findings *findings, const char *rule)
{
    for (size_t i = 0; i < findings->waived_count; i++)
        if (lcd_same_name(findings->waived[i]->id, rule))
            return true;
    return false;
}

/* ---- Groups ---- */

static bool takes_severity(const lcd_group *group, lcd_severity severity)
{
    const lcd_severity own = group->finding.severity;

    return own == LCD_WAIVED || own == (severity == LCD_USUAL_SEVERITY ? group->usual : severity);
}

static bool comes_before(const lcd_finding *a, const lcd_finding *b)
{
    return a->severity != b->severity ? a->severity < b->severity : a->first < b->first;
}

static void put_in_order(lcd_findings *findings, lcd_group *group)
{
    size_t slot = findings->order_count++;

    findings->first_listed = NULL;
    for (; slot > 0 && comes_before(&group->finding, &findings->order[slot - 1]->finding); slot--)
        findings->order[slot] = findings->order[slot - 1];
    findings->order[slot] = group;
}

static bool covers(const lcd_findings *findings, const lcd_group *group, const lcd_group *other)
{
    const lcd_rule_row *own = lcd_rule_in(findings->own_rules, group->finding.rule->id);

    return own && other->finding.severity == LCD_WARNING &&
           lcd_is_listed(other->finding.rule->id, own->covers);
}

/* Takes off the list what the new group covers, or else the group itself if it is covered. */
static void drop_covered(lcd_findings *findings, lcd_group *group)
{
    size_t kept = 0;

    for (lcd_group *other = findings->groups; other < group; other++) {
        other->is_covered |= covers(findings, group, other);
        group->is_covered |= covers(findings, other, group);
    }
    for (size_t i = 0; i < findings->order_count; i++)
        if (!findings->order[i]->is_covered)
            findings->order[kept++] = findings->order[i];
    findings->order_count = kept;
}

static lcd_group *open_group(lcd_findings *findings, const lcd_rule_row *definition,
                             lcd_severity severity, lcd_ps when)
{
    const lcd_rule *rule = &definition->rule;
    const lcd_rule_row *own = lcd_rule_in(findings->own_rules, rule->id);
    const lcd_rule_row *wording = own && own->rule.meaning ? own : definition;
    lcd_group *group = &findings->groups[findings->group_count++];
    lcd_finding *finding = &group->finding;

    group->definition = definition;
    group->usual = own ? own->rule.severity : rule->severity;
    finding->rule = rule;
    finding->severity = lcd_is_waived(findings, rule->id) ? LCD_WAIVED
                        : severity == LCD_USUAL_SEVERITY  ? group->usual
                                                          : severity;
    finding->suggests_wiring = wording->suggests_wiring;
    finding->first = finding->last = when;
    lcd_copy(finding->fix, sizeof finding->fix, own && own->rule.fix ? own->rule.fix : rule->fix);
    if (findings->during == LCD_DURING_LAST)
        lcd_describe(&findings->last_transfer, finding->during);
    else if (findings->during == LCD_DURING_NEXT)
        group->awaits_transfer = findings->any_await_transfer = true;
    lcd_open_lineage(findings, group);
    put_in_order(findings, group);
    drop_covered(findings, group);
    return group;
}

static lcd_group *find_group(lcd_findings *findings, const lcd_rule *rule, lcd_severity severity)
{
    LCD_EACH (group, findings->groups, findings->group_count)
        if (group->finding.rule == rule && takes_severity(group, severity))
            return group;
    return NULL;
}

/* Finds the group of a rule and a severity, or opens it with a count of 0. A faulty design may
 * break a rule at every strobe, so ids are first compared by address, which is quicker than by
 * text. */
static lcd_group *group_for(lcd_findings *findings, const char *id, lcd_severity severity,
                            lcd_ps when)
{
    LCD_EACH (group, findings->groups, findings->group_count)
        if (group->raised_as == id && takes_severity(group, severity))
            return group;

    const lcd_rule_row *known = lcd_rule_definition(findings->own_rules, id);
    const lcd_rule_row *definition = known ? known : &undefined_rule;
    lcd_group *group = find_group(findings, &definition->rule, severity);

    if (!group)
        group = open_group(findings, definition, severity, when);
    group->raised_as = id;
    return group;
}

lcd_group *lcd_group_of(const lcd_findings *findings, const char *rule)
{
    for (size_t i = 0; i < findings->order_count; i++)
        if (lcd_same_name(findings->order[i]->finding.rule->id, rule))
            return findings->order[i];
    return NULL;
}

static lcd_finding *count(lcd_findings *findings, lcd_group *group, lcd_ps when)
{
    lcd_note_violation(findings, group, when);
    return &group->finding;
}

lcd_finding *lcd_count_violation(lcd_host *host, const char *rule, lcd_severity severity,
                                 lcd_ps when)
{
    lcd_findings *findings = &lcd_checker_of(host)->findings;

    return count(findings, group_for(findings, rule, severity, when), when);
}

lcd_finding *lcd_count_once(lcd_host *host, const char *rule, lcd_severity severity, lcd_ps when)
{
    lcd_findings *findings = &lcd_checker_of(host)->findings;
    lcd_group *group = group_for(findings, rule, severity, when);

    return group->finding.count > 0 && group->finding.last == when ? NULL
                                                                   : count(findings, group, when);
}

void lcd_announce(const lcd_host *host, const lcd_finding *finding)
{
    const lcd_observer *observer = &lcd_const_checker_of(host)->observer;

    if (observer->finding && !((const lcd_group *)finding)->is_covered)
        observer->finding(observer->context, finding);
}

lcd_finding *lcd_begin_finding_as(lcd_host *host, const char *rule, lcd_severity severity,
                                  lcd_ps when)
{
    lcd_finding *finding = lcd_count_once(host, rule, severity, when);

    if (!finding)
        return NULL;
    if (finding->count == 1) {
        finding->made_at = when < host->now ? when : 0;
        return finding;
    }
    lcd_announce(host, finding);
    return NULL;
}

void lcd_date_fault(lcd_host *host, const char *rule, lcd_ps made_at)
{
    lcd_group *group = lcd_group_of(&lcd_checker_of(host)->findings, rule);

    if (group && group->finding.count == 1)
        group->finding.made_at = made_at;
}

lcd_finding *lcd_begin_finding(lcd_host *host, const char *rule, lcd_ps when)
{
    return lcd_begin_finding_as(host, rule, LCD_USUAL_SEVERITY, when);
}

void lcd_report(lcd_host *host, const char *rule, const char *format, ...)
{
    lcd_finding *first = lcd_begin_finding(host, rule, host->now);
    va_list arguments;

    if (!first)
        return;
    va_start(arguments, format);
    lcd_format_at(first->message, 0, format, arguments);
    va_end(arguments);
    lcd_announce(host, first);
}

bool lcd_widen_fix_scope(lcd_finding *finding, uint64_t scope)
{
    lcd_group *group = (lcd_group *)finding;
    const bool is_wider = (scope & ~group->fix_scope) != 0;

    group->fix_scope |= scope;
    return is_wider;
}

uint64_t lcd_fix_scope_of(const lcd_finding *finding)
{
    return ((const lcd_group *)finding)->fix_scope;
}

/* ---- Transfers ---- */

static void describe_awaited(lcd_findings *findings, const lcd_transfer *transfer)
{
    findings->any_await_transfer = false;
    LCD_EACH (group, findings->groups, findings->group_count) {
        if (group->awaits_transfer && transfer)
            lcd_describe(transfer, group->finding.during);
        group->awaits_transfer = false;
    }
}

void lcd_attach_transfer(lcd_findings *findings, const lcd_transfer *transfer)
{
    findings->during = transfer ? LCD_DURING_LAST : LCD_DURING_NONE;
    if (transfer)
        findings->last_transfer = *transfer;
    if (findings->any_await_transfer)
        describe_awaited(findings, transfer);
}

void lcd_drop_word(lcd_host *host)
{
    lcd_attach_transfer(&lcd_checker_of(host)->findings, NULL);
}

/* ---- The caller's side ---- */

static bool outlives_closing(const lcd_rule *rule)
{
    return lcd_is_listed(rule->id,
                         "run.no_transfers serial.sync run.design_failed design.multiple_drivers");
}

void lcd_close_findings(lcd_findings *findings)
{
    size_t kept = 0;

    for (size_t i = 0; i < findings->order_count; i++)
        if (outlives_closing(findings->order[i]->finding.rule))
            findings->order[kept++] = findings->order[i];
    findings->order_count = kept;
    findings->is_closed = true;
}

lcd_status lcd_add_finding(lcd_checker *checker, const char *rule, lcd_ps when, const char *message,
                           const char *during, const char *fix)
{
    const lcd_rule_row *row = lcd_rule_definition(checker->findings.own_rules, rule);

    if (!row)
        return LCD_ERR_RULE;
    if (!lcd_is_time(when))
        return LCD_ERR_RANGE;
    if (checker->findings.is_closed && !outlives_closing(&row->rule))
        return LCD_OK;

    lcd_group *group = group_for(&checker->findings, row->rule.id, row->rule.severity, when);
    lcd_finding *finding = count(&checker->findings, group, when);
    if (finding->count == 1) {
        group->awaits_transfer = false;
        lcd_copy(finding->message, sizeof finding->message, message ? message : row->rule.meaning);
        lcd_copy(finding->during, sizeof finding->during, during ? during : "");
        if (fix)
            lcd_copy(finding->fix, sizeof finding->fix, fix);
    }
    lcd_announce(&checker->host, finding);
    if (checker->is_finished)
        lcd_link_findings(checker);
    return LCD_OK;
}

const lcd_finding *lcd_finding_at(const lcd_checker *checker, size_t index)
{
    const lcd_findings *findings = &checker->findings;
    const lcd_group *group = findings->first_listed;

    if (index >= findings->order_count)
        return NULL;
    if (!group)
        return &findings->order[index]->finding;
    while (index-- > 0)
        group = group->lineage.next;
    return &group->finding;
}
