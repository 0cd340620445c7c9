#include "source/pll_input.h"

#include "base/units.h"
#include "source/verilog_index.h"

enum { KILOHERTZ = 1000, MAX_HZ = 1000000000 };

/* `scale` is the power of ten that makes hertz of a rate, or picoseconds of a period. */
static const struct {
    const char *names;
    int scale;
    bool is_period;
} settings[] = {
    {"FCLKIN reference_clock_frequency", 6, false},
    {"CLKIN_PERIOD CLKIN1_PERIOD", 3, true},
    {"inclk0_input_frequency", 0, true},
};

/* For `.NAME(value)` and `defparam pll.NAME = value`; otherwise 0. */
static int64_t rate_set_at(const struct token *name)
{
    if (!is(name - 1, ".") || !is_any(name + 1, "( =") || !is_any(name + 3, ") ; ,"))
        return 0;
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        const char *text = name[2].text + (name[2].kind == TOKEN_STRING);
        int64_t value;

        if (!is_any(name, settings[i].names) ||
            !scan_decimal(&text, '.', settings[i].scale, &value) || value <= 0 ||
            (*text && !is_one_of(trimmed(text), "\" MHz\"")))
            continue;
        /* A period of 37.037 ns stands for 27 MHz. */
        return settings[i].is_period ? (LCD_S / value + KILOHERTZ / 2) / KILOHERTZ * KILOHERTZ
                                     : value;
    }
    return 0;
}

struct pll_input pll_input_of(const struct design *design)
{
    struct pll_input input = {0};

    if (!design->verilog)
        return input;

    const struct outline *outline = design->verilog->outline;

    EACH (unit, outline->units)
        for (const struct token *at = unit->body; unit->used && at < unit->end; at++) {
            const int64_t hz = rate_set_at(at);

            if (hz > MAX_HZ || (hz && input.hz && hz != input.hz))
                return (struct pll_input){0};
            if (hz)
                input = (struct pll_input){hz, location_of(&outline->source, at)};
        }
    return input;
}
