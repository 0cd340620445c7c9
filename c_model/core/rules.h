/* Tables of rules. A rule is known by its id alone, in any letter case, so there is no enum of
 * them. Those that buses or several chips apply are in rules.c, and each chip lists its own. */
#ifndef LCD_CORE_RULES_H
#define LCD_CORE_RULES_H

#include "lcdcosim/model.h"

/* A table ends with a row that has no id.
 *
 * A chip may list an id that another table has too. The first table (the common one, then the
 * registry's in order) gives what lcd_rule_find says. The chip's row gives the severity and the fix
 * on its own modules. A row with no meaning changes only the severity, and the fix if it has one.
 */
typedef struct {
    lcd_rule rule;
    bool suggests_wiring; /* as in lcd_finding */

    /* What can follow from it. A list is of ids, and "ram.*" stands for a whole family. */
    const char *causes;    /* these, for certain */
    bool is_for_one_chip;  /* ...unless the module has other chips */
    const char *may_cause; /* these, perhaps */
    /* Once it is broken, warnings of these rules say nothing more, and are left out. A clock that
     * is too fast misses every limit on its halves too. */
    const char *covers;
    bool loses_transfer; /* it is raised for a transfer that is then marked as lost */
    bool garbles;        /* from then on, the chip gets other bytes than were meant */
    /* In a chip's row: the rule is broken for want of a command, which has `pattern` in the bits of
     * `mask`. If that command was sent but lost, the finding follows from whatever lost it. */
    struct {
        uint8_t mask, pattern;
    } lacks;
} lcd_rule_row;

/* For `may_cause`: the rules that say that the glass, or the RAM behind it, is wrong. */
#define LCD_WRONG_GLASS "display.blank expect.text expect.screen ram.mismatch"

extern const lcd_rule_row lcd_common_rules[];

/* NULL if the table, which may be NULL, has no such row. */
const lcd_rule_row *lcd_rule_in(const lcd_rule_row *table, const char *id);
/* The row behind lcd_rule_find; or else the one in `own`, for a chip that is in no registry. */
const lcd_rule_row *lcd_rule_definition(const lcd_rule_row *own, const char *id);
/* No fewer than the ids that lcd_rule_definition knows. */
size_t lcd_most_rules(const lcd_rule_row *own);

#endif
