/* Breaches, grouped by rule and severity. Only the first of a group is put into words. */
#ifndef LCD_FINDINGS_H
#define LCD_FINDINGS_H

#include "rules.h"
#include "words.h"

enum { LCD_SEVERITY_COUNT = LCD_WAIVED + 1, LCD_GROUP_COUNT = RULE_COUNT * LCD_SEVERITY_COUNT };

typedef struct {
    lcd_finding finding;
    uint32_t causes; /* what the fix covers so far; each rule gives the bits its own meaning */
    bool awaits_transfer;
} lcd_group;

/* The transfer that a breach belongs to. */
typedef enum { LCD_DURING_NONE, LCD_DURING_NEXT, LCD_DURING_LAST } lcd_during;

typedef struct {
    lcd_during during;
    bool any_await_transfer;
    bool is_closed; /* by run.no_transfers */
    lcd_transfer last_transfer;
    bool waived[RULE_COUNT];
    size_t count;
    lcd_group *order[LCD_GROUP_COUNT];
    lcd_group groups[RULE_COUNT][LCD_SEVERITY_COUNT];
} lcd_findings;

/* Counts a breach. The caller words it if the count is 1, and then calls lcd_announce. */
lcd_group *lcd_breach(lcd_checker *checker, lcd_rule_id rule, lcd_severity severity, lcd_ps when);
void lcd_announce(const lcd_checker *checker, const lcd_finding *finding);
/* Whether any of them is new, so that the fix must be written again. */
bool lcd_add_causes(lcd_group *group, uint32_t causes);
/* Whether this instant is counted already: chips that take one strobe share its faults. */
bool lcd_is_counted(lcd_checker *checker, lcd_rule_id rule, lcd_severity severity, lcd_ps when);

/* Counts a breach at the usual severity, once an instant. Announces a repeat and returns NULL;
 * returns the first, for the caller to word and announce. */
lcd_finding *lcd_breach_once(lcd_checker *checker, lcd_rule_id rule, lcd_ps when);
/* The same, for a message whose arguments cost nothing, with the rule's own fix. */
void lcd_report(lcd_checker *checker, lcd_rule_id rule, lcd_ps when, const char *format, ...)
    LCD_PRINTF(4);

/* Gives the breaches that await a transfer this one, or with NULL none. */
void lcd_attach_transfer(lcd_findings *findings, const lcd_transfer *transfer);
/* Drops every finding but run.no_transfers and run.design_failed, and takes no others. */
void lcd_close_findings(lcd_findings *findings);

#endif
