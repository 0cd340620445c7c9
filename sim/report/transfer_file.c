#include "report/transfer_file.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/batch_queue.h"
#include "base/thread.h"
#include "job/job.h"
#include "report/folding.h"
#include "report/sink.h"

/* Columns for whole nanoseconds: enough for 10 s, after which the lines grow. */
enum { TIME_COLUMNS = 10 };
/* For a folded file, in transfers; see folding_setup. A full file has about 6 MB. */
enum { SURROUNDINGS = 16, FULL = 100000 };

/* A run with fewer transfers than this is over before a thread could help. */
enum { TRANSFERS_BEFORE_THREAD = 4096 };
enum { TRANSFERS_PER_BATCH = 1024, QUEUED_BATCHES = 32 };
/* A batch is in the cache of the other thread's core, which used it last. So each thread prefetches
 * this many transfers ahead, and a batch has as many spare ones at its end. */
enum { FETCHED_AHEAD = 16 };
enum { NS_DIGITS_IN_MS = 6, LONGEST_MS_TEXT = 16 };

struct transfer_batch {
    size_t count;
    lcd_transfer transfers[TRANSFERS_PER_BATCH + FETCHED_AHEAD];
};

/* What makes the text. While the writing thread runs, no other thread touches it. */
struct line_writer {
    /* The last line's whole milliseconds, with which most lines start too. */
    uint64_t ms;
    char ms_text[LONGEST_MS_TEXT];
    int ms_length;
    /* What has been left out since the last line. */
    struct gap {
        uint64_t count, pixels, lost;
        lcd_ps start;
    } gap;
    struct sink *sink;
    struct batch_queue *queue;
};

struct transfer_file {
    struct line_writer *writer;
    struct folding *folding;
    bool is_marked;
    uint64_t count_until_thread; /* 0 if none is to be started */
    struct arena *arena;         /* of the file, and so of the thread's queue too */
    struct thread *thread;
    struct batch_queue *queue;
    struct transfer_batch *batch; /* being filled; NULL unless the thread runs */
};

/* For a time of 1 ms or more. */
static void note_milliseconds(struct line_writer *writer, uint64_t ms)
{
    const int length = decimal_length(ms), columns = TIME_COLUMNS - NS_DIGITS_IN_MS;

    writer->ms = ms;
    writer->ms_length = length < columns ? columns : length;
    memset(writer->ms_text, ' ', sizeof writer->ms_text);
    put_decimal(writer->ms_text + writer->ms_length - length, ms, length);
}

static char *put_nanoseconds(struct line_writer *writer, lcd_ps time)
{
    const uint64_t ms = (uint64_t)time / LCD_MS;
    const uint32_t ps = (uint32_t)((uint64_t)time % LCD_MS), ns = ps / LCD_NS;
    char *at = writer->sink->at;

    if (ms == 0) {
        memset(at, ' ', TIME_COLUMNS);
        at = put_decimal(at + TIME_COLUMNS - decimal_length(ns), ns, decimal_length(ns));
    } else {
        if (ms != writer->ms)
            note_milliseconds(writer, ms);
        memcpy(at, writer->ms_text, sizeof writer->ms_text);
        at = put_decimal(put_decimal(at + writer->ms_length, ns / 1000, 3), ns % 1000, 3);
    }
    *at++ = '.';
    return put_text(put_decimal(at, ps % LCD_NS, 3), " ns  ");
}

/* "  45200120.000 ns  ..  left out: 153568 transfers of pixels; --no-fold lists them" */
static void write_gap(struct line_writer *writer)
{
    const struct gap *gap = &writer->gap;
    char *at = put_nanoseconds(writer, gap->start);

    at += snprintf(at, LCD_TEXT_SIZE, "..  left out: %" PRIu64 " transfer%s%s", gap->count,
                   gap->count == 1 ? "" : "s", gap->pixels == gap->count ? " of pixels" : "");
    if (gap->lost)
        at += snprintf(at, LCD_TEXT_SIZE, ", %" PRIu64 " lost", gap->lost);
    sink_commit(writer->sink, put_text(at, "; " NO_FOLD_FLAG " lists them\n"));
    writer->gap = (struct gap){0};
}

/* "  45200120.000 ns  48  write data 0x48 'H'", at the start of its first strobe. */
static void write_transfer(void *context, const void *item)
{
    static const char hex[] = "0123456789ABCDEF";
    struct line_writer *writer = context;
    const lcd_transfer *transfer = item;

    if (writer->gap.count > 0)
        write_gap(writer);

    char *at = put_nanoseconds(writer, transfer->start);

    for (int shift = (transfer->bits - 1) / 4 * 4; shift >= 0; shift -= 4)
        *at++ = hex[transfer->word >> shift & 0xF];
    at = put_text(at, "  ");
    sink_commit(writer->sink, put_text(at + lcd_describe(transfer, at), "\n"));
}

static void leave_out(void *context, const void *item)
{
    struct gap *gap = &((struct line_writer *)context)->gap;
    const lcd_transfer *transfer = item;

    if (gap->count++ == 0)
        gap->start = transfer->start;
    gap->pixels += transfer->is_pixel;
    gap->lost += transfer->lost;
}

/* ---- The writing thread ---- */

static void write_batches(void *context)
{
    struct line_writer *writer = context;

    for (const struct transfer_batch *batch; (batch = batch_queue_receive(writer->queue));)
        for (size_t i = 0; i < batch->count; i++) {
            __builtin_prefetch(&batch->transfers[i + FETCHED_AHEAD]);
            write_transfer(writer, &batch->transfers[i]);
        }
}

static void begin_batch(struct transfer_file *file)
{
    file->batch = batch_queue_reserve(file->queue);
    file->batch->count = 0;
}

/* Waits until the thread has written everything. If the file is never closed, this runs as its
 * arena goes, and before the sink is discarded. */
static void end_thread(void *context)
{
    struct transfer_file *file = context;

    if (!file->batch)
        return;
    file->batch = NULL;
    batch_queue_send(file->queue);
    batch_queue_close(file->queue);
    thread_join(file->thread);
}

static void start_thread(struct transfer_file *file)
{
    struct arena *const previous = arena_enter(file->arena);

    file->queue = file->writer->queue =
        batch_queue_open(sizeof(struct transfer_batch), QUEUED_BATCHES);
    file->thread = thread_start(write_batches, file->writer, NULL);
    if (file->thread)
        begin_batch(file);
    arena_enter(previous);
}

/* ---- The file ---- */

struct transfer_file *transfer_file_open(const char *path, transfer_writing writing)
{
    struct transfer_file *file = NEW(struct transfer_file);

    file->writer = NEW(struct line_writer);
    file->writer->sink = sink_to_file(path);
    if (writing == WRITE_BEHIND && processor_count() > 1) {
        file->count_until_thread = TRANSFERS_BEFORE_THREAD;
        file->arena = arena_current();
        pool_defer(end_thread, file);
    }
    if (writing == WRITE_FOLDED)
        file->folding = folding_open((struct folding_setup){.item_size = sizeof(lcd_transfer),
                                                            .opening = SURROUNDINGS,
                                                            .surroundings = SURROUNDINGS,
                                                            .full = FULL,
                                                            .context = file->writer,
                                                            .keep = write_transfer,
                                                            .leave_out = leave_out});
    return file;
}

void transfer_file_add(struct transfer_file *file, const lcd_transfer *transfer)
{
    if (file->batch) {
        __builtin_prefetch(&file->batch->transfers[file->batch->count + FETCHED_AHEAD], 1);
        file->batch->transfers[file->batch->count] = *transfer;
        if (++file->batch->count == TRANSFERS_PER_BATCH) {
            batch_queue_send(file->queue);
            begin_batch(file);
        }
        return;
    }
    if (!file->folding) {
        write_transfer(file->writer, transfer);
        if (file->count_until_thread > 0 && --file->count_until_thread == 0)
            start_thread(file);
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
    end_thread(file);
    sink_close(file->writer->sink);
}
