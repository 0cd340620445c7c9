/* libFuzzer's entry: bytes through the reader that FUZZ_READER names, and on into the checker. */
#include <stdlib.h>
#include <string.h>

#include "base/refuse.h"
#include "fuzz/hang_timer.h"
#include "job/lookup.h"
#include "sim/zip_writer.h"
#include "trace/trace.h"

enum { MAX_PARTS = 16 };

static void step(void *checker, lcd_ps now, lcd_pins pins)
{
    if (lcd_step(checker, now, pins, NULL) != LCD_OK)
        abort();
}

/* A zip's checksums stop most mutations, so other input is packed first: the metadata, then the
 * chunks, with a form feed between them. */
static struct buffer as_session(const char *bytes, size_t size, const char *scratch)
{
    zip_part parts[MAX_PARTS];
    size_t count = 0;

    for (size_t at = 0; at <= size && count < MAX_PARTS; count++) {
        const char *end = memchr(bytes + at, '\f', size - at);
        const size_t length = end ? (size_t)(end - bytes) - at : size - at;

        parts[count] =
            (zip_part){count ? format("logic-1-%zu", count) : "metadata", bytes + at, length};
        at += length + 1;
    }
    return zipped(parts, count, scratch);
}

static void judge(struct trace_in_memory *read)
{
    lcd_config config = LCD_CONFIG(.module = module_named(NULL, "hd44780-16x2"), .recorded = true);
    lcd_checker *checker;

    if (lcd_create(&config, &checker) != LCD_OK)
        abort();
    read->take = step;
    read->context = checker;
    if (!attempt(trace_read_memory, read) && lcd_finish(checker, read->feed.now) != LCD_OK)
        abort();
    lcd_destroy(checker);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *reader = getenv("FUZZ_READER"), *scratch = getenv("FUZZ_SCRATCH");

    if (!reader || !scratch)
        abort();
    restart_hang_timer();

    struct trace_in_memory read = {.bytes = bytes,
                                   .size = size,
                                   .scratch = scratch,
                                   .sample_hz = size % 2 ? 24000000 : 0,
                                   .only = same(reader, "csv")      ? &csv_format
                                           : same(reader, "sigrok") ? &sigrok_format
                                                                    : &vcd_format,
                                   .reads_ahead = size % 3 == 0};

    if (read.only == &sigrok_format && !sigrok_format.recognise(read.bytes, size)) {
        const struct buffer session = as_session(read.bytes, size, scratch);

        read.bytes = session.bytes;
        read.size = session.length;
    }
    judge(&read);
    pool_release();
    return 0;
}
