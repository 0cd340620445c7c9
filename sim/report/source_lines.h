/* The lines of the user's design that lie behind a finding. */
#ifndef REPORT_SOURCE_LINES_H
#define REPORT_SOURCE_LINES_H

#include <lcdcosim/model.h>

#include "base/text.h"

struct result;

/* An assignment that made one of a finding's edges. */
struct source_line {
    const char *signal; /* as the design spells it */
    const char *file;   /* as the user gave it, so that it can be opened */
    int line;           /* from 1 */
};

typedef LIST(struct source_line) source_lines;

struct finding_source {
    const lcd_finding *finding;
    struct source_line source_line;
};

/* Reports keep the order of the calls. A repeat adds nothing. */
void result_add_source(struct result *result, const lcd_finding *finding,
                       struct source_line source_line);
source_lines result_sources(const struct result *result, const lcd_finding *finding);

/* One line of a file, and all the signals for which a finding names it. */
struct blamed_line {
    struct source_line source_line;
    strings signals;
};

typedef LIST(struct blamed_line) blamed_lines;

blamed_lines result_blamed_lines(const struct result *result, const lcd_finding *finding);

/* "lcd.v:57". */
const char *source_location(const struct source_line *source_line);

/* That line of the file with up to `context` lines on each side, fit to print. */
struct excerpt {
    int first_line;
    strings lines; /* none if the file cannot be read, or is now shorter */
};

struct excerpt source_excerpt(const struct source_line *source_line, int context);

#endif
