/* The first transfers, the last, and those around findings. */
#ifndef REPORT_HTML_TRANSFER_LOG_H
#define REPORT_HTML_TRANSFER_LOG_H

#include "report/html/edge_log.h"

typedef struct {
    lcd_transfer transfer; /* its `end` is the last repeat's */
    uint64_t number;       /* from 1 */
    uint64_t repeats;      /* a run of equal status reads is one entry */
} logged_transfer;

typedef LIST(logged_transfer) logged_transfers;
typedef struct transfer_log transfer_log;

transfer_log *transfer_log_open(void);
void transfer_log_add(transfer_log *log, const lcd_transfer *transfer);
/* Keeps the transfers on both sides of the present. Allocates nothing. */
void transfer_log_mark(transfer_log *log);
/* In order. */
logged_transfers transfer_log_kept(const transfer_log *log);

#endif
