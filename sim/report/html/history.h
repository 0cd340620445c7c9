/* Collects what report.html shows of the course of a run: edges, transfers and pictures. Its
 * size does not depend on the run's length. */
#ifndef REPORT_HTML_HISTORY_H
#define REPORT_HTML_HISTORY_H

#include "report/html/frame_history.h"
#include "report/html/screen_history.h"
#include "report/html/transfer_log.h"

/* Display RAM and its reference, at a time when they differed. */
struct ram_difference {
    const char *memory; /* the design's array, or NULL for what was painted */
    lcd_ps time;
    size_t size;
    uint8_t *expected, *actual;
};

struct history {
    struct edge_log *edges;
    struct transfer_log *transfers;
    struct frame_history frames;    /* unused on a colour module */
    struct screen_history *screens; /* NULL on any other */
    LIST(struct ram_difference) ram;
};

/* Call before the first step. The caller gives each step to `edges`, each transfer to `edges` and
 * `transfers`, and each change of the picture to `frames`. On a colour module, it opens `screens`
 * and gives them to that. */
struct history *history_open(const lcd_config *config, const lcd_checker *checker);

/* From the checker's observer. */
void history_finding(struct history *history, const lcd_finding *finding);

#endif
