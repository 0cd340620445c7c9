#include "prove/monitor.h"

#include <inttypes.h>

#include "base/pins.h"
#include "base/refuse.h"
#include "base/units.h"
#include "job/lookup.h"

enum { MAX_CLOCKS_IN_LIMIT = 1 << 30 };

/* For each question: the monitor's parameter, the edges that the interval lies between, and
 * whether those are on different pins, so that the board's skew can shorten it. */
static const struct {
    const char *parameter;
    lcd_edge from, to;
    bool is_skewed;
} intervals[WRITES] = {
    [BREAKS_CYCLE] = {"CYCLE", LCD_STROBE_STARTS, LCD_STROBE_STARTS, false},
    [BREAKS_STROBE] = {"STROBE", LCD_STROBE_STARTS, LCD_STROBE_ENDS, false},
    [BREAKS_REST] = {"REST", LCD_STROBE_ENDS, LCD_STROBE_STARTS, false},
    [BREAKS_ADDRESS_SETUP] = {"ADDRESS_SETUP", LCD_ADDRESS_MOVES, LCD_STROBE_STARTS, true},
    [BREAKS_ADDRESS_HOLD] = {"ADDRESS_HOLD", LCD_STROBE_ENDS, LCD_ADDRESS_MOVES, true},
    [BREAKS_DATA_SETUP] = {"DATA_SETUP", LCD_DATA_MOVES, LCD_STROBE_ENDS, true},
    [BREAKS_DATA_HOLD] = {"DATA_HOLD", LCD_STROBE_ENDS, LCD_DATA_MOVES, true},
    [BREAKS_SELECT_SETUP] = {"SELECT_SETUP", LCD_SELECT_MOVES, LCD_STROBE_ENDS, true},
    [BREAKS_SELECT_HOLD] = {"SELECT_HOLD", LCD_STROBE_ENDS, LCD_SELECT_MOVES, true},
    [BREAKS_SELECT_REST] = {"SELECT_REST", LCD_SELECT_MOVES, LCD_SELECT_MOVES, false},
    [BREAKS_CLOCK_TO_SELECT] = {"CLOCK_TO_SELECT", LCD_STROBE_STARTS, LCD_SELECT_MOVES, true},
    [BREAKS_START_HOLD] = {"START_HOLD", LCD_I2C_START, LCD_STROBE_ENDS, true},
    [BREAKS_START_SETUP] = {"START_SETUP", LCD_STROBE_STARTS, LCD_I2C_START, true},
    [BREAKS_STOP_SETUP] = {"STOP_SETUP", LCD_STROBE_STARTS, LCD_I2C_STOP, true},
    [BREAKS_FREE] = {"FREE", LCD_I2C_STOP, LCD_I2C_START, false},
    [BREAKS_RESET] = {"RESET", LCD_RESET_STARTS, LCD_RESET_ENDS, false},
};

/* A parallel bus takes its data when the strobe ends, but a serial bus when the clock pulse
 * starts. So a serial set-up or hold time has the pulse's start where `intervals` has its end. */
static bool is_edge(lcd_edge edge, lcd_edge wanted, bool is_serial_sample)
{
    return edge == (is_serial_sample && wanted == LCD_STROBE_ENDS ? LCD_STROBE_STARTS : wanted);
}

static proof_question question_for(const lcd_timing *timing, lcd_timing_bounds bounds,
                                   lcd_bus_kind kind)
{
    if (bounds.ends_as_selected)
        return BREAKS_CLOCK_TO_SELECT;
    if (kind == LCD_I2C && (timing->from == LCD_ADDRESS_MOVES || timing->to == LCD_ADDRESS_MOVES))
        refuse("the I2C bus cannot be proved for a module behind a port expander, whose %s depends "
               "on the bytes\n  use `lcdcosim run`",
               timing->symbol);
    for (proof_question candidate = 0; candidate < WRITES; candidate++) {
        const bool samples = kind == LCD_I2C ? candidate == BREAKS_DATA_SETUP
                                             : kind == LCD_SERIAL && intervals[candidate].is_skewed;

        if (!timing->is_maximum && is_edge(timing->from, intervals[candidate].from, samples) &&
            is_edge(timing->to, intervals[candidate].to, samples))
            return candidate;
    }
    refuse("the monitor cannot measure %s", timing->symbol);
}

/* The fewest clocks that meet a limit. A simulation rounds edges down to a picosecond, so n
 * clocks never last less than n periods rounded down, and this count meets the limit there too. */
static int64_t clocks_for(const struct plan *plan, const struct bus_limit *limit)
{
    const lcd_ps required =
        limit->limit + (intervals[limit->question].is_skewed ? plan->config.skew : 0);
    const __int128 clocks = ((__int128)required * plan->config.clock_hz + LCD_S - 1) / LCD_S;

    if (clocks > MAX_CLOCKS_IN_LIMIT)
        refuse("%s is over %d clocks, which is too long to prove", limit->symbol,
               MAX_CLOCKS_IN_LIMIT);
    /* Two edges in one instant are a race, which --strict does not let pass. */
    return later((int64_t)clocks, plan->job->strict);
}

bus_limits limits_to_prove(const struct plan *plan)
{
    const lcd_checker *checker = checker_in_pool(&plan->config);
    const lcd_timing *timing;
    bus_limits limits = {0};
    bool is_tolerant = false;

    for (size_t row = 0; lcd_timing_at(checker, row); row++)
        is_tolerant |= lcd_timing_bounds_of(checker, row).has_looser && !plan->job->strict;
    for (size_t row = 0; (timing = lcd_timing_at(checker, row)); row++) {
        const lcd_timing_bounds bounds = lcd_timing_bounds_of(checker, row);

        /* A proof is of writes, and the first three kinds of row are for reads. */
        if (timing->by_module || bounds.depends_on_command ||
            bounds.ignored_roles & LCD_ROLE_WRITE_STROBE ||
            (timing->from == LCD_RESET_STARTS &&
             !(plan->wired_pins & pins_with_role(&plan->config, LCD_ROLE_RESET))))
            continue;

        /* Some chips need a longer cycle after some commands, and a proof must use the longest. */
        struct bus_limit limit = {.question =
                                      question_for(timing, bounds, bus_of(&plan->config)->kind),
                                  .symbol = timing->symbol,
                                  .limit = bounds.strictest,
                                  .is_tolerant = is_tolerant,
                                  .looser = bounds.looser};

        limit.clocks = clocks_for(plan, &limit);
        PUSH(limits, limit);
    }
    return limits;
}

bus_limits loosened_limits(const struct plan *plan, bus_limits limits)
{
    bus_limits loosened = {0};

    EACH (rated, limits) {
        struct bus_limit limit = *rated;

        limit.limit = earlier(limit.looser, limit.limit);
        limit.clocks = clocks_for(plan, &limit);
        PUSH(loosened, limit);
    }
    return loosened;
}

/* The monitor's parameters that each hold the pins of one role. */
static const struct {
    const char *parameter;
    lcd_role role;
} role_masks[] = {
    {"DATA_PINS", LCD_ROLE_DATA},        {"WRITE_PIN", LCD_ROLE_WRITE_STROBE},
    {"READ_PIN", LCD_ROLE_READ_STROBE},  {"CLOCK_PIN", LCD_ROLE_CLOCK},
    {"REGISTER_PIN", LCD_ROLE_REGISTER}, {"DIRECTION_PIN", LCD_ROLE_DIRECTION},
    {"SELECT_PINS", LCD_ROLE_SELECT},    {"RESET_PIN", LCD_ROLE_RESET},
    {"SYNC_PINS", LCD_ROLE_SYNC},
};

static void append_mask(struct buffer *text, const char *parameter, lcd_pin_set pins)
{
    append_format(text, ", .%s(64'h%" PRIx64 ")", parameter, pins);
}

static void append_pin_masks(struct buffer *text, const lcd_config *config)
{
    const lcd_pin_set enables = pins_with_role(config, LCD_ROLE_ENABLE);
    lcd_pin_set fixed = config->tied, fixed_high = config->tied & config->tied_high;

    EACH_PORT (port, config) {
        const lcd_pin_set open = port->optional ? port->pins & config->absent & ~config->tied : 0;

        fixed |= open;
        fixed_high |= port->absent_level ? open : 0;
    }
    if (__builtin_popcountll(enables) > 2)
        refuse("%s has more than two enables, which cannot be proved\n  use `lcdcosim run`",
               config->module->name);
    append_mask(text, "PINS", bus_of(config)->pins);
    append_mask(text, "ACTIVE_LOW", bus_of(config)->active_low);
    append_mask(text, "FIXED", fixed);
    append_mask(text, "FIXED_HIGH", fixed_high);
    append_mask(text, "ENABLE_PIN", enables & -enables);
    append_mask(text, "SECOND_ENABLE_PIN", enables & (enables - 1));
    for (size_t i = 0; i < COUNT_OF(role_masks); i++)
        append_mask(text, role_masks[i].parameter, pins_with_role(config, role_masks[i].role));
}

static void append_video_limits(struct buffer *text, const struct plan *plan, bus_limits limits)
{
    const lcd_ps half_period = LCD_S / plan->config.clock_hz / 2;

    append_format(text, ", .SAMPLES_AT_RISE(%d)", limits.at[0].samples_at_rise);
    EACH (limit, limits)
        append_format(text, ", .HALF_MEETS_%s(%d)", intervals[limit->question].parameter,
                      half_period >= limit->limit + plan->config.skew);
}

const char *monitor_parameters(const struct plan *plan, bus_limits limits)
{
    struct buffer text = {0};

    append_format(&text, ".HAS_RESET(%d), .RESET_CLOCKS(%d)", plan->reset.bit.net != NULL,
                  MIN_RESET_CLOCKS);
    append_pin_masks(&text, &plan->config);
    append_format(&text, ", .IS_I2C(%d), .WORD_BITS(%d)", bus_of(&plan->config)->kind == LCD_I2C,
                  bus_of(&plan->config)->word_bits);
    EACH (limit, limits)
        if (limit->question == BREAKS_SELECT_SETUP)
            append(&text, ", .TIMES_SELECT(1)");
    if (bus_of(&plan->config)->kind == LCD_VIDEO)
        append_video_limits(&text, plan, limits);
    EACH (limit, limits)
        append_format(&text, ", .%s(%" PRId64 ")", intervals[limit->question].parameter,
                      limit->clocks);
    return text_of(&text);
}
