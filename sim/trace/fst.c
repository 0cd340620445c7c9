/* GTKWave's FST, read as the VCD that its fst2vcd writes into a pipe. */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/process.h"
#include "base/refuse.h"
#include "trace/vcd_words.h"

enum { BLOCK_START = 9, WRAPPED_START = 17, WRAPPER_BLOCK = 0xFE };

struct fst_reader {
    struct trace *trace;
    struct trace as_vcd;
    struct pin_feed *feed;
    int pipe;
    pid_t converter; /* 0 once it has ended */
};

/* It opens with a header block of 329 bytes, or with a block that wraps the rest in gzip. */
static bool recognise(const char *bytes, size_t size)
{
    return (size >= BLOCK_START && memcmp(bytes, "\0\0\0\0\0\0\0\x01\x49", BLOCK_START) == 0) ||
           (size >= WRAPPED_START + 2 && (uint8_t)bytes[0] == WRAPPER_BLOCK &&
            memcmp(bytes + WRAPPED_START, "\x1F\x8B", 2) == 0);
}

static void stop_converter(void *handle)
{
    const struct fst_reader *reader = handle;

    if (reader->converter)
        stop_program(reader->converter);
}

/* If the converter failed, that is the cause of whatever its output lacked. */
static void run_stage(void (*stage)(void *), struct fst_reader *reader)
{
    const struct error *error = attempt(stage, reader);

    if (reader->converter && reader->as_vcd.source && reader->as_vcd.source->ended) {
        const int status = wait_for_program(reader->converter);

        reader->converter = 0;
        if (status != 0)
            refuse_at(reader->trace->source->name,
                      "fst2vcd cannot read it (exit status %d)\n"
                      "  an FST is whole only once the simulator has closed it: dump it again",
                      status);
    }
    if (error)
        refuse_with(error);
}

static void header_stage(void *context)
{
    struct fst_reader *reader = context;

    reader->as_vcd.source =
        source_of_descriptor(format("%s (through fst2vcd)", reader->trace->source->name),
                             reader->pipe, reader->trace->scratch);
    reader->as_vcd.sample_hz = reader->trace->sample_hz;
    vcd_read_header(&reader->as_vcd);
}

static void changes_stage(void *context)
{
    struct fst_reader *reader = context;

    vcd_read_changes(&reader->as_vcd, reader->feed);
}

static void read_header(struct trace *trace)
{
    const strings command =
        ARGUMENTS(need_program("fst2vcd", "gtkwave"), "-f", source_as_file(trace->source));
    struct fst_reader *reader = trace->reader = NEW(struct fst_reader);
    int ends[2];

    if (pipe2(ends, O_CLOEXEC) != 0)
        refuse("cannot make a pipe: %s", strerror(errno));
    *reader = (struct fst_reader){.trace = trace, .pipe = ends[0]};
    reader->converter = start_program(command, (struct launch_options){.output = ends[1]});
    close(ends[1]);
    pool_defer(stop_converter, reader);
    run_stage(header_stage, reader);
    trace->signals = reader->as_vcd.signals;
    trace->sample_period = reader->as_vcd.sample_period;
    trace->on_chip_analyser = reader->as_vcd.on_chip_analyser;
    trace->remarks = reader->as_vcd.remarks;
    trace->is_ours = reader->as_vcd.is_ours;
}

static void read_changes(struct trace *trace, struct pin_feed *feed)
{
    struct fst_reader *reader = trace->reader;

    reader->feed = feed;
    run_stage(changes_stage, reader);
}

const struct trace_format fst_format = {"FST", recognise, read_header, read_changes,
                                        .can_read_ahead = false};
