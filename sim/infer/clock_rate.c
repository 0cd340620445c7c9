#include "infer/clock_rate.h"

#include <regex.h>
#include <string.h>

#include "base/units.h"
#include "project/boards.h"
#include "project/constraints.h"

enum { MAX_GROUPS = 10, MAX_HZ = 1000000000, MAX_MHZ = 500, MIN_PLAIN_HZ = 100000 };

/* clk_1mhz, clk12m, clk_12p5mhz, clk_33_333mhz; the 2 of clock2_50mhz only numbers the clock. */
static const char WITH_FRACTION[] = "([0-9]+p|[0-9]{2,}_|_[0-9]_)([0-9]+)_?([km])(hz|$|_)";
static const char WITH_UNIT[] = "([0-9]+)_?(hz|[km]hz|[km]([0-9]*)($|_))";
/* With no unit, only the megahertz of an oscillator that boards carry. */
static const char WITHOUT_UNIT[] = "(clk|clock|osc|xtal)(_?in)?([0-9]?_)?"
                                   "(10|12|16|20|24|25|27|33|40|48|50|66|100|125|200)($|_[a-z])";
/* Without underscores. A bus's clock, as in I2C_CLK_HZ, is not the design's. */
static const char PARAMETER[] = "^[gcp]?(sys|system|in|input|main|board|fpga)?(f|freq)?(clk|clock)"
                                "(in)?(f|freq|frequency|rate|speed)?(in)?([km]?hz)?[gc]?$";

/* The text of each group, "" for one that is unused; none if it does not match. */
static strings match(const char *pattern, const char *text)
{
    regex_t compiled;
    regmatch_t found[MAX_GROUPS];
    strings groups = {0};

    if (regcomp(&compiled, pattern, REG_EXTENDED) != 0)
        return groups;

    const bool matches = regexec(&compiled, text, MAX_GROUPS, found, 0) == 0;

    regfree(&compiled);
    for (const regmatch_t *at = found; matches && at < found + MAX_GROUPS; at++)
        PUSH(groups,
             at->rm_so < 0 ? "" : copy_part(text + at->rm_so, (size_t)(at->rm_eo - at->rm_so)));
    return groups;
}

static int64_t in_hz(const char *number, const char *unit)
{
    int64_t hz = 0;
    const int scale = *unit == 'm' ? 6 : *unit == 'k' ? 3 : 0;

    return scan_decimal(&number, '.', scale, &hz) && !*number && hz > 0 && hz <= MAX_HZ ? hz : 0;
}

int64_t rate_in_name(const char *name)
{
    const char *plain = lower_case(name);
    strings groups = match(WITH_FRACTION, plain);

    if (groups.count)
        return in_hz(format("%s.%s", match("[0-9]+", groups.at[1]).at[0], groups.at[2]),
                     groups.at[3]);
    groups = match(WITH_UNIT, plain);
    if (groups.count)
        return in_hz(format("%s.%s0", groups.at[1], groups.at[3]), groups.at[2]);
    groups = match(WITHOUT_UNIT, plain);
    return groups.count ? in_hz(groups.at[4], "m") : 0;
}

static const char *in_decimal(const char *literal)
{
    struct wide_value value;

    if (scan_value(literal, &value) && !value.string && !value.negative && value.bits > 0 &&
        value.bits <= 32)
        return format("%u", value.words[0]);
    return joined(split(literal, '_'), "");
}

static int64_t rate_in_parameter(const struct assignment *assignment)
{
    const strings groups = match(PARAMETER, joined(split(lower_case(assignment->name), '_'), ""));

    if (!groups.count || !assignment->value)
        return 0;

    const char *number = in_decimal(assignment->value), *unit = groups.at[7];
    const int64_t plain = in_hz(number, "");
    const bool names_rate = *groups.at[2] || *groups.at[5];

    if (*unit)
        return in_hz(number, unit);
    if (plain >= MIN_PLAIN_HZ)
        return plain;
    return names_rate && plain <= MAX_MHZ ? in_hz(number, "m") : 0;
}

static const char *file_in(const char *location)
{
    return copy_part(location, (size_t)(strrchr(location, ':') - location));
}

struct stated_rate rate_on_board(const struct job *job, const char *port)
{
    const struct constraints *constraints = &job->project.constraints;
    const struct board *board = board_of(constraints);

    for (size_t i = 0; board && i < COUNT_OF(board->oscillators); i++) {
        const struct assignment *located =
            location_among(constraints, port, board->oscillators[i].pins);

        if (located)
            return (struct stated_rate){
                .hz = board->oscillators[i].mhz * INT64_C(1000000),
                .source = format("its pin on the %s (%s)", board->name, located->location)};
    }
    return (struct stated_rate){0};
}

struct stated_rate rate_in_constraints(const struct job *job, const char *port)
{
    struct stated_rate stated = {0};

    EACH (clock, job->project.constraints.clocks) {
        if (!constraint_names(clock->port, port))
            continue;
        if (stated.hz && stated.hz != clock->hz &&
            !same(file_in(stated.source), file_in(clock->location)))
            return (struct stated_rate){0};
        stated = (struct stated_rate){.hz = clock->hz, .source = clock->location};
    }
    return stated.hz ? stated : rate_on_board(job, port);
}

struct stated_rate rate_in_parameters(const struct job *job, const struct design *design)
{
    assignments values = {0};
    strings overridden = {0};
    struct stated_rate stated = {0};

    EACH (parameter, job->parameters) {
        PUSH(values, *parameter);
        PUSH(overridden, lower_case(parameter->name));
    }
    EACH (parameter, design->defaults)
        if (!contains(overridden, lower_case(parameter->name)))
            PUSH(values, *parameter);
    EACH (parameter, values) {
        const int64_t hz = rate_in_parameter(parameter);

        if (hz && stated.hz && hz != stated.hz)
            return (struct stated_rate){0};
        if (hz)
            stated = (struct stated_rate){hz, format("the parameter %s", parameter->name),
                                          stated.is_set ||
                                              parameter < values.at + job->parameters.count};
    }
    return stated;
}
