#include "trace/on_chip.h"

#include "base/refuse.h"
#include "base/units.h"

int64_t on_chip_sample_rate(struct trace *trace, lcd_ps stated_period, const char *location)
{
    if (trace->sample_hz)
        return trace->sample_hz;
    if (stated_period <= LCD_NS || stated_period >= LCD_S)
        refuse_at(location,
                  "%s counts samples, and this file does not say how long one is\n"
                  "  give the rate of the clock that it samples on, as in --sample-rate 50MHz",
                  trace->on_chip_analyser);

    const int64_t hz = (LCD_S + stated_period / 2) / stated_period;

    PUSH(trace->remarks,
         format("%s does not measure time; the file says that its clock is %s (--sample-rate "
                "overrides this)",
                trace->on_chip_analyser, rate_text(hz)));
    return hz;
}
