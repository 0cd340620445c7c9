#include "trace/trace.h"

#include <string.h>

#include "base/refuse.h"

/* CSV has no signature, so it comes last. */
static const trace_format *const formats[] = {&vcd_format, &fst_format, &sigrok_format,
                                              &csv_format};

static const trace_format *format_of(const source *in)
{
    const size_t size = (size_t)(in->end - in->at);
    strings names = {0};

    if (in->ended && strspn(in->at, " \t\r\n") == size)
        refuse_at(in->name, "the trace is empty\n"
                            "  let the simulator or the analyser finish writing it");
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i]->recognise(in->at, size))
            return formats[i];
        PUSH(names, formats[i]->name);
    }
    refuse_at(in->name,
              "this is no waveform or capture that lcdcosim can read\n"
              "  it reads: %s\n  for a design's source, use 'lcdcosim run'",
              listed(names));
}

trace *trace_open(source *in, int64_t sample_hz, const char *scratch)
{
    trace *file = NEW(trace);

    *file = (trace){.format = format_of(in), .in = in, .scratch = scratch, .sample_hz = sample_hz};
    file->format->read_header(file);
    if (file->signals.count == 0)
        refuse_at(in->name, "the trace has no logic signals\n"
                            "  record the display's pins, as with $dumpvars(0, tb)");
    return file;
}

void trace_read(trace *file, pin_feed *to)
{
    file->format->read_changes(file, to);
    if (file->in->cut && !to->cut)
        feed_cut(to, "ends in the middle of its compressed or encoded data");
    feed_flush(to);
}

static void take_nothing(void *context, lcd_ps now, lcd_pins pins)
{
    (void)context;
    (void)now;
    (void)pins;
}

void trace_read_memory(void *in_memory)
{
    trace_in_memory *it = in_memory;
    source *in = source_of_memory("memory", it->bytes, it->size, it->scratch);
    wiring *wires = NEW(wiring);
    int pin = 0;

    if (it->only && format_of(in) != it->only)
        refuse_at(in->name, "this is no %s", it->only->name);
    it->file = trace_open(in, it->sample_hz, it->scratch);
    EACH (signal, it->file->signals)
        for (int offset = 0; offset < net_width(signal) && pin < LCD_PIN_COUNT; offset++)
            wires->pins[pin++] = (pin_wire){.use = PIN_WIRED, .to = signal, .offset = offset};
    it->feed = feed_open(wires, it->take ? it->take : take_nothing, it->context);
    trace_read(it->file, &it->feed);
}
