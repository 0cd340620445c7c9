#include "trace/trace.h"

#include <string.h>

#include "base/thread.h"
#include "trace/read_ahead.h"

/* CSV has no signature, so it comes last. */
static const struct trace_format *const formats[] = {&vcd_format, &fst_format, &sigrok_format,
                                                     &csv_format};

static const struct trace_format *format_of(const struct source *source)
{
    const size_t size = (size_t)(source->end - source->at);
    strings names = {0};

    if (source->ended && strspn(source->at, " \t\r\n") == size)
        refuse_at(source->name, "the trace is empty\n"
                                "  let the simulator or the analyser finish writing it");
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i]->recognise(source->at, size))
            return formats[i];
        PUSH(names, formats[i]->name);
    }
    refuse_at(source->name,
              "this is no waveform or capture that lcdcosim can read\n"
              "  it reads: %s\n  for a design's source, use 'lcdcosim run'",
              listed(names));
}

struct trace *trace_open(struct source *source, int64_t sample_hz, const char *scratch)
{
    struct trace *trace = NEW(struct trace);

    *trace = (struct trace){
        .format = format_of(source), .source = source, .scratch = scratch, .sample_hz = sample_hz};
    /* A read from a pipe may never return, so a thread that made one could not be stopped. */
    trace->reads_ahead = source_is_file(source) && !source->ended && processor_count() > 1;
    trace->format->read_header(trace);
    if (trace->signals.count == 0)
        refuse_at(source->name, "the trace has no logic signals\n"
                                "  record the display's pins, as with $dumpvars(0, tb)");
    if (trace->left_out)
        PUSH(trace->remarks, trace->left_out);
    return trace;
}

struct reading {
    struct trace *trace;
    struct pin_feed *feed;
};

static void read_to_end(void *context)
{
    const struct reading *reading = context;
    struct pin_feed *feed = reading->feed;

    reading->trace->format->read_changes(reading->trace, feed);
    if (reading->trace->source->cut && !feed->cut)
        feed_cut(feed, "ends in the middle of its compressed or encoded data");
    feed_end(feed);
}

static void read_and_send(struct trace *trace, struct pin_feed *feed)
{
    const struct error *error = attempt(read_to_end, &(struct reading){trace, feed});

    /* The steps before a damaged record are still sent. If one of them is refused, that is the
     * earlier error, and so the one to report. */
    if (feed->step_count > 0)
        feed_send(feed, LCD_NEVER);
    if (error)
        refuse_with(error);
}

void trace_read(struct trace *trace, struct pin_feed *feed)
{
    feed->unknown_is_break = trace->on_chip_analyser;
    if (trace->reads_ahead && trace->format->can_read_ahead)
        read_ahead(read_and_send, trace, feed);
    else
        read_and_send(trace, feed);
}

static void take_each_step(void *context, const struct step_batch *batch)
{
    const struct trace_in_memory *trace = context;

    for (size_t i = 0; trace->take && i < batch->count; i++)
        trace->take(trace->context, batch->steps[i].now, batch->steps[i].pins);
}

void trace_read_memory(void *in_memory)
{
    struct trace_in_memory *trace = in_memory;
    struct source *source = source_of_memory("memory", trace->bytes, trace->size, trace->scratch);
    struct wiring *wiring = NEW(struct wiring);
    int pin = 0;

    if (trace->only && format_of(source) != trace->only)
        refuse_at(source->name, "this is no %s", trace->only->name);
    trace->file = trace_open(source, trace->sample_hz, trace->scratch);
    EACH (signal, trace->file->signals)
        for (int offset = 0; offset < net_width(signal) && pin < LCD_MAX_PINS; offset++)
            wiring->pins[pin++] =
                (struct pin_wire){.use = PIN_WIRED, .net = signal, .offset = offset};
    trace->feed = feed_open(wiring, take_each_step, trace);
    trace->file->reads_ahead = trace->reads_ahead;
    trace_read(trace->file, &trace->feed);
}
