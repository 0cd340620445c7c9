#include "project/constraints.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "base/process.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "base/units.h"
#include "project/boards.h"
#include "project/project.h"
#include "project/tcl.h"
#include "source/sources.h"

enum { MAX_CONSTRAINTS = 10000 };
/* Quartus writes a period of 1 ns for a clock that nobody has constrained. */
#define PLACEHOLDER_HZ INT64_C(1000000000)
#define FEMTOSECONDS_PER_SECOND INT64_C(1000000000000000)

const char *plain_port(const char *written)
{
    char *port = lower_case(written), *end = port;

    for (const char *at = port; *at; at++)
        if (!strchr("{}\\", *at))
            *end++ = (char)(strchr("<(", *at) ? '[' : strchr(">)", *at) ? ']' : *at);
    *end = '\0';
    return port;
}

bool constraint_names(const char *pattern, const char *name)
{
    if (!strpbrk(pattern, "*?"))
        return same_ignoring_case(pattern, name);
    return fnmatch(joined(split(pattern, '['), "\\["), name, FNM_CASEFOLD) == 0;
}

static void need_room_for_one(const struct constraints *constraints, const char *location)
{
    if (constraints->clocks.count + constraints->pull_ups.count + constraints->pull_downs.count +
            constraints->unused_clocks.count >=
        MAX_CONSTRAINTS)
        refuse_at(location,
                  "there are more clocks and pull-ups than the limit of %d\n  remove some",
                  MAX_CONSTRAINTS);
}

void add_pull_up(struct constraints *constraints, const char *port, const char *location)
{
    need_room_for_one(constraints, location);
    PUSH(constraints->pull_ups, (struct located_text){plain_port(port), location});
}

/* `mode` is "up" or "down"; any other is no pull. */
static void add_pull(struct constraints *constraints, const char *port, const char *mode,
                     const char *location)
{
    if (same(mode, "up"))
        add_pull_up(constraints, port, location);
    if (same(mode, "down")) {
        need_room_for_one(constraints, location);
        PUSH(constraints->pull_downs, plain_port(port));
    }
}

static void add_clock(struct constraints *constraints, const char *port, int64_t hz,
                      const char *location)
{
    need_room_for_one(constraints, location);
    if (hz > 0 && hz < PLACEHOLDER_HZ)
        PUSH(constraints->clocks, (struct clock_request){plain_port(port), hz, location});
    else
        PUSH(constraints->unused_clocks,
             format("%s: %s", location,
                    hz ? "1 ns or less is taken to mean an unconstrained clock"
                       : "this clock's period is not a plain number"));
}

/* A period is written to a few places, so 37.037 ns means 27 MHz and not 27.000027 MHz. The rate
 * is taken to three figures where that moves it by no more than one part in 2000. */
static int64_t rate_of_period(int64_t femtoseconds)
{
    const int64_t hz = (FEMTOSECONDS_PER_SECOND + femtoseconds / 2) / femtoseconds;
    int64_t step = 1;

    while (hz / step >= 1000)
        step *= 10;

    const int64_t rounded = (hz + step / 2) / step * step;

    return llabs(rounded - hz) * 2000 <= hz ? rounded : hz;
}

/* From "20", "20.000ns" or "50 MHz HIGH 50%". 0 if it is none of those. */
static int64_t stated_hz(const char *text, const char *default_unit)
{
    static const struct {
        const char *name;
        int scale; /* the power of ten that gives femtoseconds or hertz */
    } units[] = {{"ps", 3}, {"ns", 6},  {"us", 9},  {"ms", 12},
                 {"hz", 0}, {"khz", 3}, {"mhz", 6}, {"ghz", 9}};
    const char *number = lower_case(trimmed(text));
    const strings after = list_items(number + strspn(number, "0123456789.e+"), " ");
    const char *unit =
        after.count == 0 ||
                is_one_of(after.at[0], "high low input_jitter priority par_adj hold_margin")
            ? default_unit
            : after.at[0];
    int64_t value;

    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (same(unit, units[i].name) && scan_decimal(&number, '.', units[i].scale, &value) &&
            value > 0)
            return ends_with(unit, "hz") ? value : rate_of_period(value);
    return 0;
}

/* Constraints are often pasted from a board's web page, and no port has a space in its name. */
static const char *text_in(const char *path)
{
    return with_plain_spaces(read_text_file(NULL, path, PROJECT_MAX_BYTES));
}

/* ---- Files of Tcl commands: .sdc, .xdc, .ldc and nextpnr's .pcf ---- */

static strings ports_in(const char *word)
{
    return list_items(word ? word : "", " \t\n");
}

static void read_create_clock(struct constraints *constraints, const struct tcl_command *command)
{
    const char *period = tcl_option(command, "-period");
    const strings targets = tcl_operands(command, "-name -period -waveform -comment");
    /* Quartus takes "-period 50 MHz" without quotes. */
    const bool has_unit = targets.count > 1 && targets.at[0] &&
                          is_one_of(lower_case(targets.at[0]), "ps ns us khz mhz");
    const int64_t hz =
        period ? stated_hz(format("%s %s", period, has_unit ? targets.at[0] : ""), "ns") : 0;

    for (size_t i = has_unit; i < targets.count; i++) {
        const strings ports = ports_in(targets.at[i]);

        EACH (port, ports)
            add_clock(constraints, *port, hz, command->location);
    }
}

/* `set_property PULLUP true PORTS`, or the same with `-dict {PULLTYPE PULLUP ...}`. */
static void read_set_property(struct constraints *constraints, const struct tcl_command *command)
{
    const strings operands = tcl_operands(command, "-dict");
    const char *dictionary = tcl_option(command, "-dict");

    if (operands.count < (dictionary ? 1 : 3))
        return;

    const strings pairs =
        dictionary ? list_items(dictionary, " \t\n\\") : (strings){operands.at, 2};
    const strings ports = ports_in(operands.at[operands.count - 1]);

    for (size_t i = 0; i + 1 < pairs.count; i += 2) {
        if (!pairs.at[i] || !pairs.at[i + 1])
            continue;

        const char *pair = lower_case(format("%s=%s", pairs.at[i], pairs.at[i + 1]));
        const char *mode =
            is_one_of(pair, "pullup=true pullup=yes pullup=1 pulltype=pullup")           ? "up"
            : is_one_of(pair, "pulldown=true pulldown=yes pulldown=1 pulltype=pulldown") ? "down"
                                                                                         : "none";

        EACH (port, ports)
            add_pull(constraints, *port, mode, command->location);
    }
}

static void read_pcf_command(struct constraints *constraints, const struct tcl_command *command)
{
    const strings operands = tcl_operands(command, "-pullup -pullup_resistor");
    const char *pull_up = tcl_option(command, "-pullup");

    if (operands.count < 2 || !operands.at[0] || !operands.at[1])
        return;
    if (same(command->words.at[0], "set_frequency"))
        add_clock(constraints, operands.at[0], stated_hz(operands.at[1], "mhz"), command->location);
    else if (pull_up && is_one_of(lower_case(pull_up), "yes 1"))
        add_pull_up(constraints, operands.at[0], command->location);
}

static void read_commands(struct constraints *constraints, const char *path)
{
    const tcl_commands commands = tcl_parse(path, text_in(path));

    EACH (command, commands)
        if (same(command->words.at[0], "create_clock"))
            read_create_clock(constraints, command);
        else if (same(command->words.at[0], "set_property"))
            read_set_property(constraints, command);
        else if (is_one_of(command->words.at[0], "set_io set_frequency"))
            read_pcf_command(constraints, command);
}

/* ---- Files of statements that end with a semicolon: .ucf, .lpf and .cst ---- */

struct statement {
    strings words; /* in lower case, without quotes, '=' or '|' */
    const char *location;
};

typedef LIST(struct statement) statements;

/* Past one comment or one run of separators; `at` itself if there is neither. */
static const char *after_comment_or_space(const char *at)
{
    if (*at == '#' || starts_with(at, "//"))
        return strchrnul(at, '\n');
    if (starts_with(at, "/*"))
        return strstr(at + 2, "*/") ? strstr(at + 2, "*/") + 2 : at + strlen(at);
    return at + strspn(at, " \t\n=|");
}

static statements statements_in(const char *path)
{
    const char *text = lower_case(text_in(path));
    statements all = {0};
    struct statement open = {0};
    int line = 1, words = 0;

    for (const char *at = text; *at;) {
        const char *end = after_comment_or_space(at);

        if (end > at) {
            for (; at < end; at++)
                line += *at == '\n';
        } else if (*at == ';') {
            if (open.words.count > 0)
                PUSH(all, open);
            open = (struct statement){0};
            at++;
        } else {
            const bool is_quoted = *at == '"';
            const size_t length = strcspn(at += is_quoted, is_quoted ? "\"\n" : " \t\n=|;#\"");

            open.location = open.location ? open.location : format("%s:%d", path, line);
            if (++words > PROJECT_MAX_WORDS)
                refuse_at(open.location,
                          "the file has more than the limit of %d words\n  is it the right file?",
                          PROJECT_MAX_WORDS);
            PUSH(open.words, copy_part(at, length));
            at += length + (is_quoted && at[length] == '"');
        }
    }
    return all;
}

/* "" past the end. */
static const char *word_at(const struct statement *statement, size_t index)
{
    return index < statement->words.count ? statement->words.at[index] : "";
}

/* The index of the word after this keyword, which follows the statement's subject; 0 if none. */
static size_t after_keyword(const struct statement *statement, const char *keywords)
{
    for (size_t i = 2; i < statement->words.count; i++)
        if (is_one_of(statement->words.at[i], keywords))
            return i + 1;
    return 0;
}

static int64_t rate_at(const struct statement *statement, size_t index, const char *default_unit)
{
    return stated_hz(format("%s %s", word_at(statement, index), word_at(statement, index + 1)),
                     default_unit);
}

static bool is_switched_on(const struct statement *statement, const char *keyword)
{
    const size_t value = after_keyword(statement, keyword);

    return value && !is_one_of(word_at(statement, value), "false no");
}

/* `nets_by_group` ties `NET "clk" TNM_NET = g` to `TIMESPEC TS_g = PERIOD "g" 20 ns`. */
static void read_statement(struct constraints *constraints, const struct statement *statement,
                           const struct table *nets_by_group)
{
    const char *verb = word_at(statement, 0), *subject = word_at(statement, 1);
    const char *location = statement->location;
    const size_t period = after_keyword(statement, "period");
    const size_t mode = after_keyword(statement, "pullmode pull_mode");

    if (same(verb, "net") && after_keyword(statement, "loc"))
        add_pin_location(constraints, subject, word_at(statement, after_keyword(statement, "loc")),
                         location);
    if (same(verb, "net") && period)
        add_clock(constraints, subject, rate_at(statement, period, "ns"), location);
    if (same(verb, "net") && is_switched_on(statement, "pullup"))
        add_pull(constraints, subject, "up", location);
    if (same(verb, "net") && is_switched_on(statement, "pulldown"))
        add_pull(constraints, subject, "down", location);
    if (same(verb, "timespec") && period) {
        const size_t group = period + same(word_at(statement, period), "timegrp");
        const char *net = table_get(nets_by_group, word_at(statement, group));

        add_clock(constraints, net ? net : word_at(statement, group),
                  rate_at(statement, group + 1, "ns"), location);
    }
    if (is_one_of(verb, "frequency period") && is_one_of(subject, "port net"))
        add_clock(constraints, word_at(statement, 2),
                  rate_at(statement, 3, same(verb, "period") ? "ns" : "mhz"), location);
    if (mode && same(verb, "io_port"))
        add_pull(constraints, subject, word_at(statement, mode), location);
    if (mode && same(verb, "iobuf") && same(subject, "port"))
        add_pull(constraints, word_at(statement, 2), word_at(statement, mode), location);
}

static void read_statements(struct constraints *constraints, const char *path)
{
    const statements all = statements_in(path);
    struct table nets_by_group = {0};

    EACH (statement, all) {
        const size_t group = after_keyword(statement, "tnm_net tnm");

        if (group && same(word_at(statement, 0), "net"))
            table_put(&nets_by_group, word_at(statement, group), word_at(statement, 1));
    }
    EACH (statement, all)
        read_statement(constraints, statement, &nets_by_group);
}

void add_constraints(struct constraints *constraints, const struct constraints *more)
{
    EACH (clock, more->clocks)
        PUSH(constraints->clocks, *clock);
    EACH (pull_up, more->pull_ups)
        PUSH(constraints->pull_ups, *pull_up);
    EACH (located, more->locations)
        PUSH(constraints->locations, *located);
    add_all(&constraints->pull_downs, more->pull_downs);
    add_all(&constraints->unused_clocks, more->unused_clocks);
    constraints->device = more->device ? more->device : constraints->device;
}

void read_constraints(struct constraints *constraints, const char *path)
{
    struct constraints found = {0};

    (is_one_of(suffix_of(path), ".ucf .lpf .cst") ? read_statements : read_commands)(&found, path);
    add_constraints(constraints, &found);
}
