/* bus.selects: on a module with a select for each chip, the selects are inverted or stuck.
 *
 * Any one strobe may rightly go to any set of chips: to all of them to start or clear them, or to
 * none on a shared bus. So the rule judges, as the run ends, which sets the writes went to. */
#ifndef LCD_CORE_SELECTS_H
#define LCD_CORE_SELECTS_H

#include "lcdcosim/model.h"

/* Each has a bit for each set of chips, which is itself a number with a bit for each chip. */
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
    /* The data since the first dot: for all chips until some is for fewer, and all after that. */
    size_t background_bytes, later_bytes;
} lcd_selects;

/* A write strobe has ended with these chips selected, which may be none. */
void lcd_note_selects(lcd_checker *checker, unsigned chips, bool rs, uint32_t value);

void lcd_judge_selects(lcd_checker *checker);

#endif
