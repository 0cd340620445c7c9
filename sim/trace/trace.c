#include "trace/trace.h"

#include <string.h>

#include "base/refuse.h"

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
    trace->format->read_header(trace);
    if (trace->signals.count == 0)
        refuse_at(source->name, "the trace has no logic signals\n"
                                "  record the display's pins, as with $dumpvars(0, tb)");
    if (trace->left_out)
        PUSH(trace->remarks, trace->left_out);
    return trace;
}

void trace_read(struct trace *trace, struct pin_feed *feed)
{
    feed->unknown_is_break = trace->on_chip_analyser;
    trace->format->read_changes(trace, feed);
    if (trace->source->cut && !feed->cut)
        feed_cut(feed, "ends in the middle of its compressed or encoded data");
    feed_end(feed);
}

static void take_nothing(void *context, lcd_ps now, lcd_pins pins)
{
    (void)context;
    (void)now;
    (void)pins;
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
    trace->feed = feed_open(wiring, trace->take ? trace->take : take_nothing, trace->context);
    trace_read(trace->file, &trace->feed);
}
