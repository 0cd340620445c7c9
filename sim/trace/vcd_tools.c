#include "trace/vcd_tools.h"

#include <stdlib.h>

#include "trace/on_chip.h"
#include "trace/samples.h"
#include "trace/signal_names.h"

enum { PYMTL_TICK_FS = 10 * FS_IN_PS };

static const struct net *signal_named(const struct trace *file, const char *name)
{
    EACH (signal, file->signals)
        if (same(signal->name, name))
            return signal;
    return NULL;
}

static void count_in_samples(struct trace *file, const char *analyser, int64_t ticks_per_sample)
{
    struct vcd_reader *reader = file->reader;
    const __int128 period = (__int128)ticks_per_sample * reader->tick_fs / FS_IN_PS;

    file->on_chip_analyser = analyser;
    reader->ticks_per_sample = ticks_per_sample;
    reader->sample_hz =
        on_chip_sample_rate(file, period < LCD_S ? (lcd_ps)period : LCD_S, file->source->name);
    file->sample_period = sample_period_of(reader->sample_hz);
    EACH (signal, file->signals)
        split_probe_path(signal);
}

/* An ILA adds three signals of its own. _WINDOW changes with each window, and _GAP is high for
 * samples that it did not take. */
static void adapt_to_ila(struct trace *file)
{
    struct vcd_reader *reader = file->reader;
    nets probes = {0};

    EACH (signal, file->signals) {
        if (is_one_of(signal->name, "_WINDOW _GAP"))
            reader->codes.at[signal->identity - 1].marks_break = true;
        else if (!same(signal->name, "_TRIGGER"))
            PUSH(probes, *signal);
    }
    file->signals = probes;
    count_in_samples(file, ANALYSER_ILA, 1);
}

/* Quartus's simulator writes the same header as SignalTap. But only SignalTap labels its first
 * sample, which comes after half a period:
 *
 *     #10000
 *     $comment Sample -512 (Start) $end
 *
 * Returns the period in ticks, or 0 if there is no such label. */
static int64_t signaltap_period(struct source *source)
{
    source_fill(source);

    const char *label = strstr(source->at, "$comment Sample ");

    if (!label)
        return 0;
    while (label > source->at && *label != '#')
        label--;

    const int64_t half = strtoll(label + 1, NULL, 10);

    return half > 0 && half < INT64_MAX / 2 ? 2 * half : 0;
}

void vcd_adapt_to_tool(struct trace *file, const char *version)
{
    const struct vcd_reader *reader = file->reader;

    if (starts_with(version, "Vivado v") ||
        (signal_named(file, "_TRIGGER") && signal_named(file, "_WINDOW"))) {
        adapt_to_ila(file);
    } else if (starts_with(version, "QUARTUS_VCD_EXPORT")) {
        const int64_t period = signaltap_period(file->source);

        if (period)
            count_in_samples(file, ANALYSER_SIGNALTAP, period);
    } else if (starts_with(version, "PyMTL") && reader->tick_fs == PYMTL_TICK_FS &&
               signal_named(file, "clk")) {
        PUSH(file->remarks, "PyMTL gives a clock 100 ticks, so at its default $timescale of 10ps "
                            "this is judged as a design at 1 GHz; for 50 MHz, make that 200ps");
    }
}
