/* Keeps the transfers that report.html lists. Its memory is fixed, however long the run is: when
 * they do not all fit, those that tell least are left out, the latest of them first. */
#ifndef REPORT_HTML_TRANSFER_LOG_H
#define REPORT_HTML_TRANSFER_LOG_H

#include "report/html/edge_log.h"

/* From the last to be left out to the first. */
typedef enum {
    RANK_LANDMARK, /* near a finding or an end of the run, or an early use of its command */
    RANK_COMMAND,
    RANK_DATA,
    RANK_STATUS,
    RANK_COUNT
} transfer_rank;

struct logged_transfer {
    lcd_transfer transfer; /* its `end` is the last repeat's */
    uint64_t number;       /* from 1 */
    uint64_t repeats;      /* a run of equal status reads, or of pixels, is one entry */
    transfer_rank rank;
};

typedef LIST(struct logged_transfer) logged_transfers;
struct transfer_log;

struct transfer_log *transfer_log_open(void);
void transfer_log_add(struct transfer_log *log, const lcd_transfer *transfer);
/* Asks for the transfers just before and just after this moment to be kept. It allocates
 * nothing. */
void transfer_log_mark(struct transfer_log *log);
/* Those that it kept, in order, in the log's own memory. No more may be added after this. */
logged_transfers *transfer_log_close(struct transfer_log *log);
/* How many transfers of a rank_by_kind there were, kept or not. */
uint64_t transfer_log_total(const struct transfer_log *log, transfer_rank rank);

/* The rank that it has unless it is a landmark. */
transfer_rank rank_by_kind(const lcd_transfer *transfer);
/* Leaves out `count` entries, those that tell least. Returns the best rank that lost one. */
transfer_rank leave_out_transfers(logged_transfers *transfers, size_t count);

#endif
