/* The entries of an SDF file, and the delays that they leave on the netlist's pins. */
#include "route/sdf.h"

#include <string.h>

#include "base/files.h"
#include "base/unicode.h"
#include "base/units.h"
#include "route/sdf_names.h"

#define MOST_SDF_BYTES (64 * MIB)
#define EDGES "posedge negedge 01 10 0z z1 1z z0"

/* No path in an FPGA takes a millisecond. */
static const int64_t LONGEST_DELAY_PS = 1000000000;

/* Wildcards and whole ports let a short file ask for a great deal of work, so it is counted. */
enum { MOST_VALUES = 12, MOST_STEPS = 20000000 };

struct annotation {
    const struct netlist_pin *from; /* NULL for a wire */
    struct sdf_delay delay;
    bool has_cases; /* it is the longest of several, each under its own condition or edge */
};

struct pin_delays {
    struct annotation wire;
    LIST(struct annotation) paths; /* that end at the pin */
};

struct sdf {
    struct pin_delays *pins; /* by netlist_pin.number */
    strings cells_left_out;
};

struct sdf_reader {
    struct sdf_scanner scanner;
    struct sdf_scope scope;
    struct sdf *sdf;
    struct arena *lasting; /* for the paths, as the current one is rewound after each entry */
    bool *is_cell_named;
    bool is_from_nextpnr, is_increment, has_delay;
    size_t steps;
};

/* What one entry gives. */
struct transitions {
    struct sdf_value rise, fall, turn_off;
    bool is_one_case;
};

static void count_steps(struct sdf_reader *reader, size_t steps)
{
    reader->steps += steps;
    if (reader->steps > MOST_STEPS)
        sdf_refuse(&reader->scanner, "this file has too many delays to apply",
                   "name each cell and pin once, as nextpnr's --sdf does");
}

static struct sdf_value slower(struct sdf_value a, struct sdf_value b)
{
    return !b.is_given || (a.is_given && a.ps > b.ps) ? a : b;
}

/* The values up to the entry's closing bracket. They are for the changes 0-1, 1-0, 0-Z, Z-1, 1-Z
 * and Z-0, and then for those to and from X. */
static struct transitions read_transitions(struct sdf_reader *reader)
{
    struct sdf_value values[MOST_VALUES] = {0};
    size_t count = 0;

    do {
        values[count] = sdf_value(&reader->scanner);
        if (values[count].ps > LONGEST_DELAY_PS || values[count].ps < -LONGEST_DELAY_PS)
            sdf_refuse(&reader->scanner, "this delay is over 1 ms, which no FPGA has",
                       "check the file's TIMESCALE; with none, the unit is 1 ns");
    } while (++count < MOST_VALUES && sdf_peek(&reader->scanner) == '(');
    sdf_close(&reader->scanner);
    if (count == 1)
        values[1] = values[0];
    return (struct transitions){.rise = slower(values[0], values[3]),
                                .fall = slower(values[1], values[5]),
                                .turn_off = count > 2 ? slower(values[2], values[4])
                                                      : slower(values[0], values[1])};
}

static void change_time(const struct sdf_reader *reader, int64_t *ps, struct sdf_value value,
                        bool keeps_longest)
{
    if (value.is_given)
        *ps = later(reader->is_increment ? *ps + value.ps : value.ps, keeps_longest ? *ps : 0);
}

static void annotate(struct sdf_reader *reader, struct annotation *annotation,
                     struct transitions transitions)
{
    const bool keeps_longest = transitions.is_one_case || annotation->has_cases;

    change_time(reader, &annotation->delay.rise_ps, transitions.rise, keeps_longest);
    change_time(reader, &annotation->delay.fall_ps, transitions.fall, keeps_longest);
    change_time(reader, &annotation->delay.turn_off_ps, transitions.turn_off, keeps_longest);
    annotation->has_cases = keeps_longest;
    reader->has_delay |= transitions.rise.is_given || transitions.fall.is_given;
    count_steps(reader, 1);
}

static struct annotation *find_path(const struct pin_delays *end, const struct netlist_pin *from)
{
    EACH (path, end->paths)
        if (path->from == from)
            return path;
    return NULL;
}

static void annotate_path(struct sdf_reader *reader, const struct netlist_pin *from,
                          const struct netlist_pin *to, struct transitions transitions)
{
    struct pin_delays *end = &reader->sdf->pins[to->number];

    if (!find_path(end, from)) {
        struct arena *scratch = arena_enter(reader->lasting);

        PUSH(end->paths, (struct annotation){.from = from});
        arena_enter(scratch);
    }
    count_steps(reader, end->paths.count);
    annotate(reader, find_path(end, from), transitions);
}

static void annotate_wire(struct sdf_reader *reader, const struct netlist_pin *sink,
                          struct transitions transitions)
{
    annotate(reader, &reader->sdf->pins[sink->number].wire, transitions);
}

static bool can_be_sink(const struct netlist_pin *pin)
{
    return pin->direction != (pin->cell ? CELL_OUTPUT : CELL_INPUT);
}

static struct pin_range read_pins(struct sdf_reader *reader)
{
    return sdf_pins_named(&reader->scope, sdf_word(&reader->scanner, "a port's name"));
}

static struct pin_range read_sinks(struct sdf_reader *reader)
{
    const struct pin_range sinks = read_pins(reader);

    if (!can_be_sink(sinks.at))
        sdf_refuse_mismatch(
            &reader->scope,
            format("a wire ends at '%s' here, but that drives its net in the netlist",
                   netlist_pin_name(sinks.at)));
    return sinks;
}

static struct pin_range read_outputs(struct sdf_reader *reader)
{
    const struct pin_range outputs = read_pins(reader);

    if (!outputs.at->cell || outputs.at->direction == CELL_INPUT)
        sdf_refuse_mismatch(
            &reader->scope,
            format("a path ends at '%s' here, but that is no cell's output in the netlist",
                   netlist_pin_name(outputs.at)));
    return outputs;
}

/* "CLK" or "(posedge CLK)". */
static struct pin_range read_pins_or_edge(struct sdf_reader *reader)
{
    const bool has_edge = sdf_open(&reader->scanner, EDGES);
    const struct pin_range pins = read_pins(reader);

    if (has_edge)
        sdf_close(&reader->scanner);
    return pins;
}

static void read_iopath(struct sdf_reader *reader, bool has_condition)
{
    const bool has_edge = sdf_is_at(&reader->scanner, EDGES);
    const struct pin_range inputs = read_pins_or_edge(reader), outputs = read_outputs(reader);

    if (inputs.at->cell != outputs.at->cell)
        sdf_refuse_mismatch(&reader->scope,
                            "the ends of this path are not on one cell of the netlist");
    while (sdf_open(&reader->scanner, "RETAIN"))
        read_transitions(reader);

    struct transitions transitions = read_transitions(reader);

    transitions.is_one_case = has_condition || has_edge;
    EACH (from, inputs)
        EACH (to, outputs)
            annotate_path(reader, from, to, transitions);
}

static void read_condition(struct sdf_reader *reader)
{
    while (!sdf_open(&reader->scanner, "IOPATH"))
        sdf_skip_item(&reader->scanner, "(IOPATH");
    read_iopath(reader, true);
    sdf_close(&reader->scanner);
}

static void read_port(struct sdf_reader *reader)
{
    const struct pin_range sinks = read_sinks(reader);
    const struct transitions transitions = read_transitions(reader);

    EACH (sink, sinks)
        annotate_wire(reader, sink, transitions);
}

static void read_interconnect(struct sdf_reader *reader)
{
    const struct pin_range sources = read_pins(reader), sinks = read_sinks(reader);
    struct transitions transitions = read_transitions(reader);

    for (size_t bit = 0; bit < sinks.count; bit++) {
        const struct netlist_pin *source = &sources.at[sources.count == sinks.count ? bit : 0];
        const struct netlist_pin *sink = &sinks.at[bit];

        if (source->net != sink->net || sink->net == NET_OPEN)
            sdf_refuse_mismatch(&reader->scope,
                                format("no wire joins '%s' to '%s' in the netlist",
                                       netlist_pin_name(source), netlist_pin_name(sink)));
        transitions.is_one_case = source != reader->scope.netlist->nets.at[sink->net].driver;
        annotate_wire(reader, sink, transitions);
    }
}

static void annotate_sinks(struct sdf_reader *reader, netlist_pins pins, size_t net,
                           struct transitions transitions)
{
    EACH (pin, pins)
        if (pin->net == net && net >= FIRST_SIGNAL_NET && can_be_sink(pin))
            annotate_wire(reader, pin, transitions);
}

static void read_netdelay(struct sdf_reader *reader)
{
    const struct netlist *netlist = reader->scope.netlist;
    const size_t net = sdf_net_named(&reader->scope, sdf_word(&reader->scanner, "a net's name"));
    const struct transitions transitions = read_transitions(reader);

    count_steps(reader, netlist->cells.count);
    annotate_sinks(reader, netlist->pins, net, transitions);
    EACH (cell, netlist->cells)
        annotate_sinks(reader, cell->pins, net, transitions);
}

/* From every input of a cell, to the output that is named or else to all of them. */
static void read_device(struct sdf_reader *reader)
{
    const struct netlist_cell *cell = reader->scope.cell;
    const bool names_output = sdf_peek(&reader->scanner) != '(';

    if (!cell && !names_output)
        sdf_refuse_mismatch(&reader->scope, "this DEVICE delay is not in a cell of the netlist");

    const struct pin_range outputs =
        names_output ? read_outputs(reader) : (struct pin_range){cell->pins.at, cell->pins.count};
    const struct transitions transitions = read_transitions(reader);

    EACH (to, outputs)
        EACH (from, to->cell->pins)
            if (to->direction != CELL_INPUT && from->direction != CELL_OUTPUT && from != to)
                annotate_path(reader, from, to, transitions);
}

static void read_delay(struct sdf_reader *reader)
{
    struct sdf_scanner *scanner = &reader->scanner;

    if (sdf_open(scanner, "INTERCONNECT"))
        read_interconnect(reader);
    else if (sdf_open(scanner, "IOPATH"))
        read_iopath(reader, false);
    else if (sdf_open(scanner, "COND CONDELSE"))
        read_condition(reader);
    else if (sdf_open(scanner, "PORT"))
        read_port(reader);
    else if (sdf_open(scanner, "NETDELAY"))
        read_netdelay(reader);
    else if (sdf_open(scanner, "DEVICE"))
        read_device(reader);
    else
        sdf_refuse_next(scanner, "a delay such as (IOPATH or (INTERCONNECT, or ')'");
}

static void read_timing_check(struct sdf_reader *reader)
{
    struct sdf_scanner *scanner = &reader->scanner;
    int ports = 1;

    if (sdf_open(scanner,
                 "SETUP HOLD SETUPHOLD RECOVERY REMOVAL RECREM SKEW BIDIRECTSKEW NOCHANGE"))
        ports = 2;
    else if (!sdf_open(scanner, "WIDTH PERIOD"))
        sdf_refuse_next(scanner, "a timing check such as (SETUPHOLD, or ')'");
    /* nextpnr checks a pad against both its clocks, though the netlist may have only one. */
    if (reader->scope.cell && same(reader->scope.cell->type, "SB_IO")) {
        sdf_skip_rest(scanner);
        return;
    }
    while (ports-- > 0)
        if (sdf_open(scanner, "COND"))
            sdf_skip_rest(scanner);
        else
            read_pins_or_edge(reader);
    do {
        if (sdf_open(scanner, "SCOND CCOND"))
            sdf_skip_rest(scanner);
        else
            sdf_value(scanner);
    } while (sdf_peek(scanner) == '(');
    sdf_close(scanner);
}

/* Reads entries up to a closing bracket, and frees the words of each. */
static void read_each(struct sdf_reader *reader, void (*read_entry)(struct sdf_reader *))
{
    while (sdf_peek(&reader->scanner) != ')') {
        const struct pool_mark mark = pool_here();

        read_entry(reader);
        pool_rewind(mark);
    }
    sdf_close(&reader->scanner);
}

static void read_delay_group(struct sdf_reader *reader)
{
    reader->is_increment = sdf_is_at(&reader->scanner, "INCREMENT");
    if (sdf_open(&reader->scanner, "ABSOLUTE INCREMENT"))
        read_each(reader, read_delay);
    else if (sdf_open(&reader->scanner, "PATHPULSE PATHPULSEPERCENT GLOBALPATHPULSE"))
        sdf_skip_rest(&reader->scanner);
    else
        sdf_refuse_next(&reader->scanner, "(ABSOLUTE, (INCREMENT or ')'");
}

static void read_cell_part(struct sdf_reader *reader)
{
    if (sdf_open(&reader->scanner, "DELAY"))
        read_each(reader, read_delay_group);
    else if (sdf_open(&reader->scanner, "TIMINGCHECK"))
        read_each(reader, read_timing_check);
    else if (sdf_open(&reader->scanner, "TIMINGENV CORRELATION"))
        sdf_skip_rest(&reader->scanner);
    else
        sdf_refuse_next(&reader->scanner, "(DELAY, (TIMINGCHECK or ')'");
}

static void read_cell_body(struct sdf_reader *reader)
{
    if (reader->scope.cell)
        reader->is_cell_named[reader->scope.cell - reader->scope.netlist->cells.at] = true;
    read_each(reader, read_cell_part);
}

/* `(INSTANCE *)` stands for each cell of a type. A library's file also has types that are unused.
 */
static void read_body_for_each_cell(struct sdf_reader *reader, const char *type)
{
    const char *body = reader->scanner.rest;

    EACH (cell, reader->scope.netlist->cells) {
        if (!same_ignoring_case(cell->type, type))
            continue;
        count_steps(reader, (size_t)(reader->scanner.rest - body) / 8);
        reader->scanner.rest = body;
        reader->scope.cell = cell;
        read_cell_body(reader);
    }
    if (reader->scope.cell)
        return;
    for (size_t depth = 1; depth > 0;) {
        const char next = sdf_peek(&reader->scanner);

        if (next != '(' && next != ')') {
            sdf_skip_item(&reader->scanner, "')'");
            continue;
        }
        if (sdf_is_at(&reader->scanner, "CELL"))
            sdf_refuse_next(&reader->scanner, "')'");
        depth = next == '(' ? depth + 1 : depth - 1;
        reader->scanner.rest++;
    }
}

static void read_cell(struct sdf_reader *reader)
{
    struct sdf_scanner *scanner = &reader->scanner;
    struct buffer instance = {0};

    if (!sdf_open(scanner, "CELL"))
        sdf_refuse_next(scanner, "(CELL or ')'");
    if (!sdf_open(scanner, "CELLTYPE"))
        sdf_refuse_next(scanner, "(CELLTYPE");

    const char *type = sdf_word(scanner, "a cell's type");

    type += type[0] == '\\';
    sdf_close(scanner);
    if (!sdf_is_at(scanner, "INSTANCE"))
        sdf_refuse_next(scanner, "(INSTANCE");
    /* Before version 3.0, each level of a path could have an INSTANCE of its own. */
    for (struct sdf_scanner ahead = *scanner; sdf_open(&ahead, "INSTANCE"); *scanner = ahead) {
        if (instance.length > 0)
            append_part(&instance, &reader->scope.divider, 1);
        if (sdf_peek(&ahead) != ')')
            append(&instance, sdf_word(&ahead, "an instance's name"));
        sdf_close(&ahead);
    }
    reader->scope.cell = NULL;
    reader->scope.prefix = "";
    if (same(text_of(&instance), "*")) {
        read_body_for_each_cell(reader, type);
    } else {
        if (instance.length > 0)
            sdf_enter(&reader->scope, text_of(&instance), type);
        read_cell_body(reader);
    }
    if (!reader->scope.cell)
        count_steps(reader, reader->scope.netlist->cells.count);
}

static void read_timescale(struct sdf_scanner *scanner)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    int64_t tenths = 0;

    sdf_peek(scanner);

    const bool has_number = scan_decimal(&scanner->rest, '.', 1, &tenths);
    const char *unit = sdf_word(scanner, "a unit of time");

    for (int i = 0; has_number && i < (int)COUNT_OF(units); i++)
        if (same_ignoring_case(unit, units[i]) &&
            (tenths == 10 || tenths == 100 || tenths == 1000)) {
            scanner->scale = 3 * (i - 1) + (tenths >= 100) + (tenths >= 1000);
            return;
        }
    sdf_refuse(scanner, "this TIMESCALE is not one that SDF has",
               "write 1, 10 or 100 and a unit, as in 1ps");
}

static void read_header(struct sdf_reader *reader)
{
    struct sdf_scanner *scanner = &reader->scanner;

    for (;;) {
        if (sdf_open(scanner, "TIMESCALE")) {
            read_timescale(scanner);
            sdf_close(scanner);
        } else if (sdf_open(scanner, "DIVIDER")) {
            reader->scope.divider = sdf_peek(scanner);
            if (reader->scope.divider != '/' && reader->scope.divider != '.')
                sdf_refuse_next(scanner, "'/' or '.'");
            scanner->rest++;
            sdf_close(scanner);
        } else if (sdf_open(scanner, "PROGRAM")) {
            reader->is_from_nextpnr =
                sdf_peek(scanner) == '"' && starts_with(scanner->rest, "\"nextpnr\"");
            sdf_skip_rest(scanner);
        } else if (sdf_open(scanner,
                            "SDFVERSION DESIGN DATE VENDOR VERSION VOLTAGE PROCESS TEMPERATURE")) {
            sdf_skip_rest(scanner);
        } else {
            return;
        }
    }
}

/* A delay that is missing would count as none, and so could hide a glitch. */
static void check_completeness(struct sdf_reader *reader)
{
    const struct netlist *netlist = reader->scope.netlist;
    strings *left_out = &reader->sdf->cells_left_out;

    if (!reader->has_delay)
        sdf_refuse_mismatch(&reader->scope, "this file gives no delay to any part of the netlist");
    for (size_t i = 0; i < netlist->cells.count; i++)
        if (!reader->is_cell_named[i])
            PUSH(*left_out, netlist->cells.at[i].name);
    if (reader->is_from_nextpnr && left_out->count > 0)
        sdf_refuse_mismatch(
            &reader->scope,
            format("nextpnr lists every cell, but this file ends without %s", listed(*left_out)));
}

const struct sdf *sdf_of_text(const char *path, const char *text, const struct netlist *netlist)
{
    struct sdf_reader reader = {
        .scanner = {.path = path, .start = text, .rest = text, .scale = 3},
        .scope = {.scanner = &reader.scanner, .netlist = netlist, .divider = '.'},
        .sdf = NEW(struct sdf),
        .lasting = arena_create(),
        .is_cell_named = pool_alloc(netlist->cells.count + 1)};

    reader.sdf->pins = pool_alloc(netlist->pin_count * sizeof *reader.sdf->pins);
    if (!sdf_open(&reader.scanner, "DELAYFILE"))
        sdf_refuse_next(&reader.scanner, "(DELAYFILE, with which an SDF file starts");
    read_header(&reader);
    read_each(&reader, read_cell);
    if (sdf_peek(&reader.scanner))
        sdf_refuse_next(&reader.scanner, "the end of the file");
    check_completeness(&reader);
    return reader.sdf;
}

const struct sdf *sdf_read(const char *location, const char *path, const struct netlist *netlist)
{
    char *text = read_text_file(location, path, MOST_SDF_BYTES);
    const struct sdf *sdf = sdf_of_text(path, text, netlist);

    pool_free(text);
    return sdf;
}

struct sdf_delay sdf_wire_delay(const struct sdf *sdf, const struct netlist_pin *sink)
{
    return sdf->pins[sink->number].wire.delay;
}

const struct sdf_delay *sdf_path_delay(const struct sdf *sdf, const struct netlist_pin *from,
                                       const struct netlist_pin *to)
{
    const struct annotation *path = find_path(&sdf->pins[to->number], from);

    return path ? &path->delay : NULL;
}

strings sdf_cells_left_out(const struct sdf *sdf)
{
    return sdf->cells_left_out;
}
