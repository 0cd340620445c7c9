/* An entry waits in a ring, and whether to keep it is decided as it leaves. By then it is known
 * whether a finding came soon after it. */
#include "report/html/transfer_log.h"

enum { FIRST_ENTRIES = 1200, RING_ENTRIES = 1024, CONTEXT_ENTRIES = 12 };

struct transfer_log {
    uint64_t entries, transfers;
    uint64_t pixels_in_a_row; /* since another kind of transfer, or a mark */
    size_t mark_count, marks_passed, kept_count;
    uint64_t marks[MAX_WINDOWS]; /* entries, in rising order */
    struct logged_transfer ring[RING_ENTRIES];
    struct logged_transfer kept[FIRST_ENTRIES + MAX_WINDOWS * (2 * CONTEXT_ENTRIES + 1)];
};

struct transfer_log *transfer_log_open(void)
{
    return NEW(struct transfer_log);
}

static bool is_near_mark(struct transfer_log *log, uint64_t entry)
{
    while (log->marks_passed < log->mark_count &&
           log->marks[log->marks_passed] + CONTEXT_ENTRIES < entry)
        log->marks_passed++;
    return log->marks_passed < log->mark_count &&
           log->marks[log->marks_passed] <= entry + CONTEXT_ENTRIES;
}

static bool is_repeat(const lcd_transfer *last, const lcd_transfer *next)
{
    return next->access == LCD_READ_STATUS && last->access == LCD_READ_STATUS &&
           last->word == next->word && last->chips == next->chips && last->lost == next->lost;
}

/* The first few pixels have an entry each, and the rest share the last of those. */
static bool joins_pixels(struct transfer_log *log, const lcd_transfer *last,
                         const lcd_transfer *next)
{
    if (!next->is_pixel || next->lost != last->lost)
        log->pixels_in_a_row = 0;
    return next->is_pixel && ++log->pixels_in_a_row > CONTEXT_ENTRIES / 2;
}

void transfer_log_add(struct transfer_log *log, const lcd_transfer *transfer)
{
    struct logged_transfer *last = &log->ring[(log->entries - 1) % RING_ENTRIES];
    struct logged_transfer *slot = &log->ring[log->entries % RING_ENTRIES];

    log->transfers++;
    if (joins_pixels(log, &last->transfer, transfer) || is_repeat(&last->transfer, transfer)) {
        last->repeats++;
        last->transfer.end = transfer->end;
        return;
    }
    if (log->entries >= RING_ENTRIES && (log->entries - RING_ENTRIES < FIRST_ENTRIES ||
                                         is_near_mark(log, log->entries - RING_ENTRIES)))
        log->kept[log->kept_count++] = *slot;
    *slot = (struct logged_transfer){*transfer, log->transfers, 1};
    log->entries++;
}

void transfer_log_mark(struct transfer_log *log)
{
    log->pixels_in_a_row = 0;
    if (log->mark_count < MAX_WINDOWS)
        log->marks[log->mark_count++] = log->entries;
}

logged_transfers transfer_log_kept(const struct transfer_log *log)
{
    logged_transfers transfers = {0};

    for (size_t i = 0; i < log->kept_count; i++)
        PUSH(transfers, log->kept[i]);
    for (uint64_t i = log->entries > RING_ENTRIES ? log->entries - RING_ENTRIES : 0;
         i < log->entries; i++)
        PUSH(transfers, log->ring[i % RING_ENTRIES]);
    return transfers;
}
