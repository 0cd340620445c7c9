/* Keeps the transfers that report.html lists: the first ones, the last ones, and those around
 * each finding. Its memory is fixed, however long the run is. */
#ifndef REPORT_HTML_TRANSFER_LOG_H
#define REPORT_HTML_TRANSFER_LOG_H

#include "report/html/edge_log.h"

struct logged_transfer {
    lcd_transfer transfer; /* its `end` is the last repeat's */
    uint64_t number;       /* from 1 */
    uint64_t repeats;      /* a run of equal status reads, or of pixels, is one entry */
};

typedef LIST(struct logged_transfer) logged_transfers;
struct transfer_log;

struct transfer_log *transfer_log_open(void);
void transfer_log_add(struct transfer_log *log, const lcd_transfer *transfer);
/* Asks for the transfers just before and just after this moment to be kept. It allocates
 * nothing. */
void transfer_log_mark(struct transfer_log *log);
/* In order. */
logged_transfers transfer_log_kept(const struct transfer_log *log);

#endif
