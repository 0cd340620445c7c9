/* Which findings follow from which. Evidence is gathered while the run goes on: from the tables of
 * rules, from lost transfers, and from lcd_explain_since. When the run has ended, each finding is
 * given its cause, and is listed after it. */
#ifndef LCD_CORE_CAUSES_H
#define LCD_CORE_CAUSES_H

#include "core/findings.h"

/* Prepares a new group, and looks for a lost command that explains it. */
void lcd_open_lineage(lcd_findings *findings, lcd_group *group);

/* Counts one more violation. It is inline because a faulty design may break a rule at every edge.
 */
static inline void lcd_note_violation(lcd_findings *findings, lcd_group *group, lcd_ps when)
{
    group->finding.count++;
    group->finding.last = lcd_later(group->finding.last, when);
    group->lineage.unexplained_since = lcd_sooner(group->lineage.unexplained_since, when);
    if (group->definition->loses_transfer)
        findings->loser = group;
}

/* For each transfer, after the chips have acted on it. */
void lcd_note_outcome(lcd_findings *findings, const lcd_transfer *transfer);

/* Says that the transfer under way is not the one that was meant, because of this finding. What the
 * chip then finds wrong with it follows from that. */
void lcd_spoil_transfer(lcd_findings *findings, lcd_finding *cause, lcd_certainty certainty);

/* Says that, because of this finding, writes never reached the chip as writes. */
void lcd_note_missed_writes(lcd_finding *cause);

/* Sets every finding's `follows`, its fix and its place in the list. It can be called again. */
void lcd_link_findings(lcd_checker *checker);

#endif
