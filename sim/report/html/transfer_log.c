/* An entry waits in a ring, and is ranked as it leaves. By then it is known whether a finding came
 * soon after it. */
#include "report/html/transfer_log.h"

/* KEPT_ENTRIES is about as many as the page has room for. */
enum { KEPT_ENTRIES = 24000, RING_ENTRIES = 256, FIRST_ENTRIES = 256, CONTEXT_ENTRIES = 12 };
/* A design that refreshes its glass repeats a few commands without end. Those must not crowd out
 * one that comes late and seldom, such as "display off". */
enum { EARLY_USES = 8 };

struct transfer_log {
    uint64_t entries, transfers;
    uint64_t totals[RANK_COUNT];
    uint64_t pixels_in_a_row; /* since another kind of transfer, or a mark */
    size_t mark_count, marks_passed, kept_count;
    uint64_t marks[MAX_WINDOWS]; /* entries, in rising order */
    uint8_t uses[UINT8_MAX + 1]; /* of each command, up to EARLY_USES */
    transfer_rank closed_rank;   /* no more are kept of this rank, or of a worse one */
    struct logged_transfer ring[RING_ENTRIES];
    struct logged_transfer kept[KEPT_ENTRIES + RING_ENTRIES]; /* the ring joins at the close */
    logged_transfers closed;
};

struct transfer_log *transfer_log_open(void)
{
    struct transfer_log *log = NEW(struct transfer_log);

    log->closed_rank = RANK_COUNT;
    return log;
}

transfer_rank rank_by_kind(const lcd_transfer *transfer)
{
    return transfer->access == LCD_WRITE_COMMAND ? RANK_COMMAND
           : transfer->access == LCD_READ_STATUS ? RANK_STATUS
                                                 : RANK_DATA;
}

transfer_rank leave_out_transfers(logged_transfers *transfers, size_t count)
{
    size_t counts[RANK_COUNT] = {0}, kept_count = 0;
    transfer_rank rank = RANK_STATUS;

    EACH (entry, *transfers)
        counts[entry->rank]++;
    for (; rank > RANK_LANDMARK && counts[rank] < count; rank--)
        count -= counts[rank];

    size_t room = counts[rank] > count ? counts[rank] - count : 0;

    EACH (entry, *transfers)
        if (entry->rank < rank || (entry->rank == rank && room > 0)) {
            room -= entry->rank == rank;
            transfers->at[kept_count++] = *entry;
        }
    transfers->count = kept_count;
    return rank;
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

static bool is_early_use(struct transfer_log *log, const lcd_transfer *transfer)
{
    uint8_t *uses = &log->uses[transfer->word & UINT8_MAX];

    return transfer->access == LCD_WRITE_COMMAND && *uses < EARLY_USES && ++*uses;
}

/* `index` counts entries from 0. */
static void retire(struct transfer_log *log, struct logged_transfer *entry, uint64_t index)
{
    if (!is_early_use(log, &entry->transfer) && index >= FIRST_ENTRIES && !is_near_mark(log, index))
        entry->rank = rank_by_kind(&entry->transfer);
    if (entry->rank >= log->closed_rank)
        return;
    log->kept[log->kept_count++] = *entry;
    if (log->kept_count == KEPT_ENTRIES) {
        logged_transfers kept = {.at = log->kept, .count = log->kept_count};

        log->closed_rank = leave_out_transfers(&kept, KEPT_ENTRIES / 16);
        log->kept_count = kept.count;
    }
}

void transfer_log_add(struct transfer_log *log, const lcd_transfer *transfer)
{
    struct logged_transfer *last = &log->ring[(log->entries - 1) % RING_ENTRIES];
    struct logged_transfer *slot = &log->ring[log->entries % RING_ENTRIES];

    log->transfers++;
    log->totals[rank_by_kind(transfer)]++;
    if (joins_pixels(log, &last->transfer, transfer) || is_repeat(&last->transfer, transfer)) {
        last->repeats++;
        last->transfer.end = transfer->end;
        return;
    }
    if (log->entries >= RING_ENTRIES)
        retire(log, slot, log->entries - RING_ENTRIES);
    slot->transfer = *transfer;
    slot->number = log->transfers;
    slot->repeats = 1;
    slot->rank = RANK_LANDMARK;
    log->entries++;
}

void transfer_log_mark(struct transfer_log *log)
{
    log->pixels_in_a_row = 0;
    if (log->mark_count < MAX_WINDOWS)
        log->marks[log->mark_count++] = log->entries;
}

uint64_t transfer_log_total(const struct transfer_log *log, transfer_rank rank)
{
    return log->totals[rank];
}

logged_transfers *transfer_log_close(struct transfer_log *log)
{
    if (log->closed.at)
        return &log->closed;
    for (uint64_t i = log->entries > RING_ENTRIES ? log->entries - RING_ENTRIES : 0;
         i < log->entries; i++)
        log->kept[log->kept_count++] = log->ring[i % RING_ENTRIES];
    log->closed = (logged_transfers){.at = log->kept, .count = log->kept_count};
    return &log->closed;
}
