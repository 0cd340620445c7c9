#include "report/transfer_file.h"

#include <inttypes.h>
#include <stdio.h>

#include "job/job.h"
#include "report/folding.h"
#include "report/sink.h"

/* Columns for whole nanoseconds: enough for 10 s, after which the lines grow. */
enum { TIME_COLUMNS = 10 };
/* In transfers. A full file has about 6 MB. */
enum { SURROUNDINGS = 16, FULL = 100000 };

struct transfer_file {
    struct sink *sink;
    struct folding *folding;
    bool is_marked;
    /* What has been left out since the last line. */
    struct gap {
        uint64_t count, pixels, lost;
        lcd_ps start;
    } gap;
};

static char *put_nanoseconds(char *at, lcd_ps time)
{
    const uint64_t whole = (uint64_t)time / LCD_NS;
    const int length = decimal_length(whole);

    memset(at, ' ', TIME_COLUMNS);
    at = put_decimal(at + (length < TIME_COLUMNS ? TIME_COLUMNS - length : 0), whole, length);
    *at++ = '.';
    return put_text(put_decimal(at, (uint64_t)time % LCD_NS, 3), " ns  ");
}

/* "  45200120.000 ns  ..  left out: 153568 transfers of pixels; --no-fold lists them" */
static void write_gap(struct transfer_file *file)
{
    const struct gap *gap = &file->gap;
    char *at = put_nanoseconds(file->sink->at, gap->start);

    at += snprintf(at, LCD_TEXT_SIZE, "..  left out: %" PRIu64 " transfer%s%s", gap->count,
                   gap->count == 1 ? "" : "s", gap->pixels == gap->count ? " of pixels" : "");
    if (gap->lost)
        at += snprintf(at, LCD_TEXT_SIZE, ", %" PRIu64 " lost", gap->lost);
    sink_commit(file->sink, put_text(at, "; " NO_FOLD_FLAG " lists them\n"));
    file->gap = (struct gap){0};
}

/* "  45200120.000 ns  48  write data 0x48 'H'", at the start of its first strobe. */
static void write_transfer(void *context, const void *item)
{
    static const char hex[] = "0123456789ABCDEF";
    struct transfer_file *file = context;
    const lcd_transfer *transfer = item;

    if (file->gap.count > 0)
        write_gap(file);

    char *at = put_nanoseconds(file->sink->at, transfer->start);

    for (int shift = (transfer->bits - 1) / 4 * 4; shift >= 0; shift -= 4)
        *at++ = hex[transfer->word >> shift & 0xF];
    at = put_text(at, "  ");
    sink_commit(file->sink, put_text(at + lcd_describe(transfer, at), "\n"));
}

static void leave_out(void *context, const void *item)
{
    struct gap *gap = &((struct transfer_file *)context)->gap;
    const lcd_transfer *transfer = item;

    if (gap->count++ == 0)
        gap->start = transfer->start;
    gap->pixels += transfer->is_pixel;
    gap->lost += transfer->lost;
}

struct transfer_file *transfer_file_open(const char *path, bool folds)
{
    struct transfer_file *file = NEW(struct transfer_file);

    file->sink = sink_to_file(path);
    if (folds)
        file->folding = folding_open((struct folding_setup){.item_size = sizeof(lcd_transfer),
                                                            .opening = SURROUNDINGS,
                                                            .surroundings = SURROUNDINGS,
                                                            .full = FULL,
                                                            .context = file,
                                                            .keep = write_transfer,
                                                            .leave_out = leave_out});
    return file;
}

void transfer_file_add(struct transfer_file *file, const lcd_transfer *transfer)
{
    if (!file->folding) {
        write_transfer(file, transfer);
        return;
    }
    *(lcd_transfer *)folding_next_item(file->folding) = *transfer;
    folding_add(file->folding, file->is_marked      ? INTEREST_ALWAYS
                               : transfer->is_pixel ? INTEREST_NONE
                                                    : INTEREST_SOME);
    file->is_marked = false;
}

void transfer_file_mark(struct transfer_file *file)
{
    file->is_marked = true;
}

void transfer_file_close(struct transfer_file *file)
{
    if (file->folding)
        folding_close(file->folding);
    sink_close(file->sink);
}
