/* Checks text that a user typed for a character module, and pads it into whole rows. */
#ifndef JOB_TEXT_ROWS_H
#define JOB_TEXT_ROWS_H

#include "base/text.h"
#include "job/job.h"

/* Adds each line of `text` to `rows`, as lcd_text_row would give it. Refuses what cannot fit on
 * the module, or be shown by it. */
void add_text_rows(strings *rows, const char *location, const char *text, const lcd_module *module);
/* A code point that no module shows. In a pattern, it matches every cell. */
enum { ANY_CHARACTER = 0x10FFFD };
/* The same, but each `wildcard` becomes ANY_CHARACTER. */
void add_text_pattern(strings *rows, const char *location, const char *text,
                      const lcd_module *module, uint32_t wildcard);
/* Adds blank rows, up to the module's number. */
void pad_text_rows(strings *rows, const lcd_module *module);

/* Appends the byte for each cell of one of those rows. Refuses a character that the ROM lacks. */
void append_character_codes(struct buffer *codes, const char *location, const char *row,
                            const lcd_module *module);

#endif
