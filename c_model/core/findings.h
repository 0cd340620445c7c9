/* Violations, grouped by rule and severity. chip/host.h has the calls that raise them. */
#ifndef LCD_CORE_FINDINGS_H
#define LCD_CORE_FINDINGS_H

#include "chip/host.h"
#include "core/rules.h"

/* A rule has a group for each of error, warning and note, or one if it is waived. */
enum { LCD_GROUPS_PER_RULE = 3 };

typedef struct lcd_group lcd_group;

/* What core/causes.c knows of one group. */
typedef struct {
    /* As a cause: */
    lcd_ps began; /* a fault may be older than the first violation that shows it */
    uint64_t lost_data;
    bool has_lost_command, has_spoiled_command, has_missed_writes;
    /* As a consequence: */
    lcd_ps unexplained_since; /* LCD_NEVER if a cause has been found for every violation */
    lcd_group *explainer;     /* the first such cause */
    lcd_certainty certainty;
    bool lacks_command;       /* see lcd_rule_row */
    lcd_group *command_loser; /* the finding that explains why that command was lost */
    bool stands_alone;
    /* After the run: */
    lcd_group *cause, *next;
    bool is_listed, keeps_own_fix;
    char own_fix[LCD_TEXT_SIZE];
} lcd_lineage;

struct lcd_group {
    lcd_finding finding;
    const lcd_rule_row *definition;
    const char *raised_as; /* the id as last given, so that the next can be matched by address */
    bool is_covered;       /* another rule `covers` it, so it is counted but not reported */
    lcd_severity usual;    /* the rule's severity on this module */
    uint64_t fix_scope;    /* see lcd_widen_fix_scope */
    bool awaits_transfer;
    lcd_lineage lineage;
};

/* See lcd_spoil_transfer. */
typedef struct {
    lcd_group *group;
    lcd_ps since;
    lcd_certainty certainty;
} lcd_spoiler;

/* A command that was lost the last time that it was written to these chips. */
typedef struct {
    uint8_t chips;
    uint16_t loser; /* an index into the groups */
} lcd_lost_command;

/* The transfer that a violation belongs to. */
typedef enum { LCD_DURING_NONE, LCD_DURING_NEXT, LCD_DURING_LAST } lcd_during;

typedef struct {
    lcd_during during;
    bool any_await_transfer;
    bool is_closed; /* by run.no_transfers */
    lcd_transfer last_transfer;
    const lcd_rule_row *own_rules; /* the chip's */
    const lcd_rule **waived;
    size_t waived_count;
    lcd_group *groups; /* in the order in which they were opened */
    size_t group_count;
    lcd_group **order; /* those that count, by severity and then by time */
    size_t order_count;
    lcd_group *first_listed; /* after the run: the same ones, with causes first */
    lcd_group *loser;        /* if the transfer under way is lost, this says why */
    lcd_spoiler spoiler;
    lcd_lost_command lost[LCD_BYTE_VALUES];
} lcd_findings;

/* As lcd_count_once, but also counts several in one instant. */
lcd_finding *lcd_count_violation(lcd_host *host, const char *rule, lcd_severity severity,
                                 lcd_ps when);

/* The most severe of a rule's groups, or NULL if it was never broken. */
lcd_group *lcd_group_of(const lcd_findings *findings, const char *rule);

/* Returns false if there is no such rule. */
bool lcd_waive(lcd_findings *findings, const char *rule);
bool lcd_is_waived(const lcd_findings *findings, const char *rule);

/* Gives the violations that await a transfer this one, or with NULL none. */
void lcd_attach_transfer(lcd_findings *findings, const lcd_transfer *transfer);
/* Drops every finding but run.no_transfers and run.design_failed, and takes no others. */
void lcd_close_findings(lcd_findings *findings);

/* For violations that belong to no transfer. Returns what the caller must put back in `during`. */
static inline lcd_during lcd_leave_transfer(lcd_findings *findings)
{
    const lcd_during during = findings->during;

    findings->during = LCD_DURING_NONE;
    return during;
}

#endif
