/* Reads a recorded waveform or capture, whatever its format. To add a format, write one file
 * that defines a trace_format, and list it in trace.c. */
#ifndef TRACE_TRACE_H
#define TRACE_TRACE_H

#include "trace/feed.h"
#include "trace/source.h"

#define TRACE_LONGEST_TOKEN MIB /* a word of a VCD, or a line of a CSV */
enum { TRACE_MAX_SIGNALS = 2000000, TRACE_MAX_DEPTH = 256, TRACE_LONGEST_NAME = 4096 };

#define ANALYSER_ILA "Vivado's ILA"
#define ANALYSER_SIGNALTAP "SignalTap"

struct trace;

/* Each function may refuse, at "file:line" where the format has lines. What needs closing goes to
 * pool_defer. */
struct trace_format {
    const char *name; /* "VCD" */
    /* Whether the file has this format. `bytes` is its first SOURCE_WINDOW bytes, or all of a
     * shorter file, and a zero byte follows them. */
    bool (*recognise)(const char *bytes, size_t size);
    /* Fills in `signals`, `sample_period` and `reader`. */
    void (*read_header)(struct trace *trace);
    /* For each instant, calls feed_time and then feed_set or feed_levels. Calls feed_time once
     * more for the end of the trace, and feed_cut if the data stops short. The caller flushes
     * the feed and deals with `source->cut`. */
    void (*read_changes)(struct trace *trace, struct pin_feed *feed);
    /* Whether read_changes may run on a thread of its own: it keeps to what base/thread.h asks, and
     * nothing that it allocates is needed afterwards, but for the feed's `cut`. */
    bool can_read_ahead;
};

struct trace {
    const struct trace_format *format;
    struct source *source;
    const char *scratch;  /* a folder */
    int64_t sample_hz;    /* from --sample-rate, for a file that gives no times; or 0 */
    nets signals;         /* all NET_INNER; `identity` is the reader's to choose */
    lcd_ps sample_period; /* rounded up, if the file gives one; 0 if its edges are exact */
    bool is_ours;         /* lcdcosim wrote it */
    strings remarks;      /* for the report */
    const char *left_out; /* a remark on channels that are not among `signals`, or NULL */
    /* ANALYSER_ILA or ANALYSER_SIGNALTAP, if one of them made the file (see on_chip.h). */
    const char *on_chip_analyser;
    bool reads_ahead; /* trace_read is to use a second thread, if the format can */
    void *reader;     /* the format's own */
};

/* Finds the format and reads the header. */
struct trace *trace_open(struct source *source, int64_t sample_hz, const char *scratch);
/* Streams every step into the feed, whose `take` is always called on the calling thread. If the
 * file is damaged, `take` gets all the steps before the damage, and then this refuses. */
void trace_read(struct trace *trace, struct pin_feed *feed);

/* For fuzzers and tests: reads a whole trace from memory, with pin N wired to the Nth bit that it
 * declares. Call it under `attempt`, and pool_release afterwards. */
struct trace_in_memory {
    const void *bytes;
    size_t size;
    const char *scratch;
    int64_t sample_hz;
    const struct trace_format *only; /* bytes of another format are refused; NULL for any */
    void (*take)(void *context, lcd_ps now, lcd_pins pins); /* may be NULL */
    void *context;
    bool reads_ahead; /* on a second thread, as for a long file, if the format can */

    struct trace *file; /* results */
    struct pin_feed feed;
};

void trace_read_memory(void *in_memory);

extern const struct trace_format vcd_format, fst_format, sigrok_format, csv_format;

#endif
