/* What report.html shows of the course of a run. Its size does not depend on the run's length. */
#ifndef REPORT_HTML_HISTORY_H
#define REPORT_HTML_HISTORY_H

#include "report/html/film.h"
#include "report/html/transfer_log.h"

/* Display RAM and its reference, at a time when they differed. */
typedef struct {
    const char *memory; /* the design's array, or NULL for what was painted */
    lcd_ps time;
    size_t size;
    uint8_t *expected, *actual;
} ram_difference;

typedef struct history {
    edge_log *edges;
    transfer_log *transfers;
    film glass;
    LIST(ram_difference) ram;
} history;

/* Before the first step. The caller gives the steps to `edges` and the changes to `glass`. */
history *history_open(const lcd_module *module, const lcd_checker *checker);

/* These two come from the checker's observer. */
void history_transfer(history *past, const lcd_transfer *transfer);
void history_finding(history *past, const lcd_finding *finding);

#endif
