/* GTKWave's FST, read as the VCD that its fst2vcd writes into a pipe. */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/process.h"
#include "base/refuse.h"
#include "trace/vcd_words.h"

enum { BLOCK_START = 9, WRAPPED_START = 17, WRAPPER_BLOCK = 0xFE };

typedef struct {
    trace *file;
    trace as_vcd;
    pin_feed *to;
    int pipe;
    pid_t converter; /* 0 once it has ended */
} fst_reader;

/* It opens with a header block of 329 bytes, or with a block that wraps the rest in gzip. */
static bool recognise(const char *bytes, size_t size)
{
    return (size >= BLOCK_START && memcmp(bytes, "\0\0\0\0\0\0\0\x01\x49", BLOCK_START) == 0) ||
           (size >= WRAPPED_START + 2 && (uint8_t)bytes[0] == WRAPPER_BLOCK &&
            memcmp(bytes + WRAPPED_START, "\x1F\x8B", 2) == 0);
}

static void stop_converter(void *handle)
{
    const fst_reader *it = handle;

    if (it->converter)
        stop_program(it->converter);
}

/* If the converter failed, that is the cause of whatever its output lacked. */
static void run_stage(void (*stage)(void *), fst_reader *it)
{
    const char *refusal = attempt(stage, it);

    if (it->converter && it->as_vcd.in && it->as_vcd.in->ended) {
        const int status = wait_for_program(it->converter);

        it->converter = 0;
        if (status != 0)
            refuse_at(it->file->in->name,
                      "fst2vcd cannot read it (exit status %d)\n"
                      "  an FST is whole only once the simulator has closed it: dump it again",
                      status);
    }
    if (refusal)
        refuse_again(refusal);
}

static void header_stage(void *context)
{
    fst_reader *it = context;

    it->as_vcd.in = source_of_descriptor(format("%s (through fst2vcd)", it->file->in->name),
                                         it->pipe, it->file->scratch);
    vcd_read_header(&it->as_vcd);
}

static void changes_stage(void *context)
{
    fst_reader *it = context;

    vcd_read_changes(&it->as_vcd, it->to);
}

static void read_header(trace *file)
{
    const strings command =
        ARGUMENTS(need_program("fst2vcd", "gtkwave"), "-f", source_as_file(file->in));
    fst_reader *it = file->reader = NEW(fst_reader);
    int ends[2];

    if (pipe2(ends, O_CLOEXEC) != 0)
        refuse("cannot make a pipe: %s", strerror(errno));
    *it = (fst_reader){.file = file, .pipe = ends[0]};
    it->converter = start_program(command, (launch){.output = ends[1]});
    close(ends[1]);
    pool_defer(stop_converter, it);
    run_stage(header_stage, it);
    file->signals = it->as_vcd.signals;
    file->sample_period = it->as_vcd.sample_period;
    file->is_ours = it->as_vcd.is_ours;
}

static void read_changes(trace *file, pin_feed *to)
{
    fst_reader *it = file->reader;

    it->to = to;
    run_stage(changes_stage, it);
}

const trace_format fst_format = {"FST", recognise, read_header, read_changes};
