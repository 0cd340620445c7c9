/* bus.selects: on a module with a select for each chip, the selects are inverted or stuck.
 *
 * Any one strobe may rightly go to any set of chips: to all of them to start or clear them, or to
 * none on a shared bus. So the rule judges, as the run ends, which sets the writes went to. */
#ifndef LCD_CORE_SELECTS_H
#define LCD_CORE_SELECTS_H

#include "lcdcosim/model.h"

/* Which sets of chips have been written to. A set is a number with a bit for each chip, and each
 * field has a bit for each such number. So bit 3 of `written` says that some write went to chips 1
 * and 2 together. */
typedef struct {
    unsigned written; /* with anything */
    unsigned with_data;
    unsigned with_dots;        /* with data that is not blank */
    unsigned with_key_command; /* see lcd_is_key_command */
} lcd_chip_sets;

typedef struct {
    lcd_chip_sets sets;
    lcd_ps since;      /* the first write */
    bool is_shared;    /* a strobe with no chip selected had a command for some other device */
    unsigned released; /* the chips whose select has been idle since the first transfer */
    /* Counts of the data bytes since the first dot. They are background while they go to all chips
     * at once, and later bytes from the first that goes to fewer. */
    size_t background_bytes, later_bytes;
} lcd_selects;

/* A write strobe has ended with these chips selected, which may be none. */
void lcd_note_selects(lcd_checker *checker, unsigned chips, bool rs, uint32_t value);

void lcd_judge_selects(lcd_checker *checker);

#endif
