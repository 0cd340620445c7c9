#include "core/causes.h"

#include "core/checker.h"

#include <string.h>

/* What a chip may find wrong with a single word that it misread. */
#define MISREAD_WORD "cmd.* ram.bad_address bus.nibble_phase bus.width text.control_code"
/* What the chip concludes from the state that a run leaves, when it misread some of the run. */
#define AFTER_GARBLING LCD_WRONG_GLASS " config.* display.* ram.* read.* text.* update.*"
#define AFTER_LOST_DATA LCD_WRONG_GLASS " ram.undefined read.mismatch"
#define AFTER_LOST_COMMAND LCD_WRONG_GLASS " display.off_glass ram.* read.* text.* update.*"

/* `rules` is a list of ids, in which "ram.*" stands for a whole family. It may be NULL. */
static bool is_among(const lcd_group *group, const char *rules)
{
    const char *id = group->finding.rule->id;
    lcd_words family;

    lcd_write(family.text, "%.*s.*", (int)strcspn(id, "."), id);
    return lcd_is_listed(id, rules) || lcd_is_listed(family.text, rules);
}

/* ---- Evidence ---- */

static void explain(lcd_group *group, lcd_group *cause, lcd_certainty certainty)
{
    lcd_lineage *lineage = &group->lineage;

    lineage->unexplained_since = LCD_NEVER;
    if (!lineage->explainer) {
        lineage->explainer = cause;
        lineage->certainty = certainty;
    }
}

void lcd_open_lineage(lcd_findings *findings, lcd_group *group)
{
    const lcd_rule_row *own = lcd_rule_in(findings->own_rules, group->finding.rule->id);

    group->lineage = (lcd_lineage){.began = group->finding.first, .unexplained_since = LCD_NEVER};
    group->lineage.lacks_command = own && own->lacks.mask;
    if (!group->lineage.lacks_command)
        return;
    for (unsigned byte = 0; byte < LCD_COUNT(findings->lost); byte++)
        if ((byte & own->lacks.mask) == own->lacks.pattern && findings->lost[byte].chips)
            group->lineage.command_loser = &findings->groups[findings->lost[byte].loser];
}

static void explain_since(lcd_findings *findings, lcd_group *cause, lcd_ps since, const char *rules,
                          lcd_certainty certainty)
{
    cause->lineage.began = lcd_sooner(cause->lineage.began, since);
    LCD_EACH (group, findings->groups, findings->group_count) {
        const lcd_ps unexplained = group->lineage.unexplained_since;

        if (group != cause && unexplained != LCD_NEVER && unexplained >= since &&
            is_among(group, rules))
            explain(group, cause, certainty);
    }
}

void lcd_explain_since(lcd_host *host, const char *cause, lcd_ps since, const char *rules)
{
    lcd_findings *findings = &lcd_checker_of(host)->findings;
    lcd_group *group = lcd_group_of(findings, cause);

    if (group)
        explain_since(findings, group, since, rules, LCD_FOLLOWS);
}

void lcd_rule_out_causes(lcd_host *host, const char *rules)
{
    lcd_findings *findings = &lcd_checker_of(host)->findings;

    LCD_EACH (group, findings->groups, findings->group_count) {
        if (group->finding.last == host->now && !group->lineage.stands_alone &&
            is_among(group, rules))
            group->lineage.stands_alone = true;
    }
}

void lcd_set_during(lcd_host *host, const char *rules, const char *during)
{
    lcd_findings *findings = &lcd_checker_of(host)->findings;

    LCD_EACH (group, findings->groups, findings->group_count) {
        if (group->awaits_transfer && is_among(group, rules)) {
            lcd_write(group->finding.during, "%s", during);
            group->awaits_transfer = false;
        }
    }
}

void lcd_spoil_transfer(lcd_findings *findings, lcd_finding *cause, lcd_certainty certainty)
{
    findings->spoiler = (lcd_spoiler){(lcd_group *)cause, cause->last, certainty};
}

void lcd_note_missed_writes(lcd_finding *cause)
{
    ((lcd_group *)cause)->lineage.has_missed_writes = true;
}

void lcd_note_outcome(lcd_findings *findings, const lcd_transfer *transfer)
{
    const lcd_spoiler *spoiler = &findings->spoiler;
    lcd_group *loser = transfer->lost ? findings->loser : NULL;

    if (spoiler->group) {
        explain_since(findings, spoiler->group, spoiler->since, MISREAD_WORD, spoiler->certainty);
        /* A spoiled data byte harms only its own place on the glass, but a spoiled command can harm
         * anything. Where the cause is not certain, the byte may have been meant as either. */
        spoiler->group->lineage.has_spoiled_command |=
            transfer->access == LCD_WRITE_COMMAND || spoiler->certainty == LCD_MAY_FOLLOW;
    }
    findings->spoiler.group = findings->loser = NULL;
    if (loser && transfer->access == LCD_WRITE_DATA)
        loser->lineage.lost_data++;
    if (transfer->access != LCD_WRITE_COMMAND || transfer->word >= LCD_COUNT(findings->lost))
        return;

    lcd_lost_command *command = &findings->lost[transfer->word];
    const uint8_t chips = transfer->chips ? transfer->chips : UINT8_MAX;
    if (loser) {
        loser->lineage.has_lost_command = true;
        command->chips |= chips;
        command->loser = (uint16_t)(loser - findings->groups);
    } else {
        command->chips &= (uint8_t)~chips;
    }
}

/* ---- Choosing a cause ---- */

/* From the weakest reason to take one finding for the cause of another, to the strongest. */
typedef enum {
    NO_LINK,
    MAY_CAUSE,
    MAY_HAVE_LOST,
    MAY_HAVE_SPOILED,
    MAY_HAVE_GARBLED,
    CAUSES,
    WAS_SEEN_TO_CAUSE
} link;

static bool can_follow_garbling(const lcd_group *group)
{
    return group->lineage.lacks_command || is_among(group, AFTER_GARBLING);
}

static bool may_have_lost(const lcd_checker *checker, const lcd_group *cause,
                          const lcd_group *group)
{
    /* With no data sent, the glass would be blank whatever became of the commands. */
    if (checker->state.data_writes == 0 && is_among(group, "display.blank"))
        return false;
    return (cause->lineage.lost_data && is_among(group, AFTER_LOST_DATA)) ||
           (cause->lineage.has_lost_command && is_among(group, AFTER_LOST_COMMAND));
}

static link link_between(const lcd_checker *checker, const lcd_group *cause, const lcd_group *group)
{
    const lcd_lineage *lineage = &group->lineage;
    const lcd_rule_row *row = cause->definition;
    const uint64_t lost_data = cause->lineage.lost_data;
    const bool is_explained =
        lineage->explainer == cause && lineage->unexplained_since == LCD_NEVER;

    if ((is_explained && lineage->certainty == LCD_FOLLOWS) || lineage->command_loser == cause)
        return WAS_SEEN_TO_CAUSE;
    if (is_explained)
        return MAY_HAVE_SPOILED;
    if (cause->lineage.began > group->finding.first)
        return NO_LINK;
    if ((lost_data || cause->lineage.has_missed_writes) &&
        lost_data == checker->state.data_writes && is_among(group, "display.blank"))
        return WAS_SEEN_TO_CAUSE;
    /* One chip's fault leaves the others free to show something. */
    if (is_among(group, row->causes))
        return row->is_for_one_chip && checker->host.module->chip_count > 1 ? MAY_CAUSE : CAUSES;
    if ((row->garbles || cause->lineage.has_missed_writes) && can_follow_garbling(group))
        return cause->finding.severity == LCD_NOTE ? MAY_CAUSE : MAY_HAVE_GARBLED;
    if (cause->lineage.has_spoiled_command && can_follow_garbling(group))
        return MAY_HAVE_SPOILED;
    if (may_have_lost(checker, cause, group))
        return MAY_HAVE_LOST;

    /* A rule that chips share may have further effects on one of them. */
    const lcd_rule_row *own = lcd_rule_in(checker->findings.own_rules, row->rule.id);
    return is_among(group, row->may_cause) || (own && is_among(group, own->may_cause)) ? MAY_CAUSE
                                                                                       : NO_LINK;
}

static bool descends_from(const lcd_group *group, const lcd_group *ancestor)
{
    while (group && group != ancestor)
        group = group->lineage.cause;
    return group != NULL;
}

static bool is_waived(const lcd_group *group)
{
    return group->finding.severity == LCD_WAIVED;
}

/* A waived finding is one that the user will not mend, so it explains nothing. */
static link choose_cause(const lcd_checker *checker, lcd_group *group)
{
    const lcd_findings *findings = &checker->findings;
    link best = NO_LINK;

    if (group->lineage.stands_alone || is_waived(group))
        return NO_LINK;
    for (size_t i = 0; i < findings->order_count; i++) {
        lcd_group *cause = findings->order[i];
        const bool is_eligible = !is_waived(cause) && !descends_from(cause, group) &&
                                 cause->finding.rule != group->finding.rule;
        const link found = is_eligible ? link_between(checker, cause, group) : NO_LINK;

        if (found > best) {
            best = found;
            group->lineage.cause = cause;
        }
    }
    return best;
}

static lcd_group *root_of(lcd_group *group)
{
    while (group->lineage.cause)
        group = group->lineage.cause;
    return group;
}

/* A rule's own fix would not cure a finding that follows from another. */
static void write_fix(lcd_group *group)
{
    const lcd_lineage *lineage = &group->lineage;
    char *fix = group->finding.fix;

    if (!lineage->cause) {
        lcd_write(fix, "%s", lineage->own_fix);
        return;
    }

    /* The nearest finding that has advice of its own. */
    const lcd_group *first = lineage->cause;
    while (!first->lineage.keeps_own_fix)
        first = first->lineage.cause;
    lcd_write(fix, "mend %s first", first->finding.rule->id);
    if (lineage->keeps_own_fix && *lineage->own_fix)
        lcd_append(fix, "; if this stays, %s", lineage->own_fix);
}

/* ---- The order of the list ---- */

/* The worst severity among a finding and all that follow from it. */
static lcd_severity worst_severity(const lcd_findings *findings, const lcd_group *root)
{
    size_t i = 0;

    while (root_of(findings->order[i]) != root)
        i++;
    return findings->order[i]->finding.severity;
}

static bool leads(const lcd_findings *findings, const lcd_group *a, const lcd_group *b)
{
    const lcd_severity worst_a = worst_severity(findings, a), worst_b = worst_severity(findings, b);

    if (worst_a != worst_b)
        return worst_a < worst_b;
    if (a->finding.severity != b->finding.severity)
        return a->finding.severity < b->finding.severity;
    return a->lineage.began < b->lineage.began;
}

/* Adds a finding at `end`, and then those that follow from it. Returns the new end. */
static lcd_group **list_family(lcd_findings *findings, lcd_group *group, lcd_group **end)
{
    group->lineage.is_listed = true;
    *end = group;
    end = &group->lineage.next;
    for (size_t i = 0; i < findings->order_count; i++)
        if (findings->order[i]->lineage.cause == group)
            end = list_family(findings, findings->order[i], end);
    return end;
}

static lcd_group *next_root(const lcd_findings *findings)
{
    lcd_group *next = NULL;

    for (size_t i = 0; i < findings->order_count; i++) {
        lcd_group *group = findings->order[i];

        if (!group->lineage.cause && !group->lineage.is_listed &&
            (!next || leads(findings, group, next)))
            next = group;
    }
    return next;
}

static void unlink_group(lcd_group *group)
{
    lcd_lineage *lineage = &group->lineage;

    if (!lineage->is_listed)
        lcd_write(lineage->own_fix, "%s", group->finding.fix);
    lineage->cause = NULL;
    lineage->is_listed = false;
}

static void link_group(const lcd_checker *checker, lcd_group *group)
{
    const link found = choose_cause(checker, group);
    lcd_finding *finding = &group->finding;

    finding->follows = found ? group->lineage.cause->finding.rule : NULL;
    finding->certainty = !found ? LCD_NO_CAUSE : found >= CAUSES ? LCD_FOLLOWS : LCD_MAY_FOLLOW;
    group->lineage.keeps_own_fix = found < MAY_HAVE_GARBLED;
}

void lcd_link_findings(lcd_checker *checker)
{
    lcd_findings *findings = &checker->findings;
    lcd_group **end = &findings->first_listed;

    for (size_t i = 0; i < findings->order_count; i++)
        unlink_group(findings->order[i]);
    for (size_t i = 0; i < findings->order_count; i++)
        link_group(checker, findings->order[i]);
    for (size_t i = 0; i < findings->order_count; i++)
        write_fix(findings->order[i]);
    for (lcd_group *root; (root = next_root(findings));)
        end = list_family(findings, root, end);
    *end = NULL;
}
