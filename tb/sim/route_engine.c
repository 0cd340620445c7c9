/* The routed engine against a full event simulation of the same netlist. That one runs under Icarus
 * with Yosys's own models of the cells, and has a transport delay on every wire and every path. */
#include <criterion/criterion.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/units.h"
#include "route/routed_engine.h"
#include "support/timeout.h"

enum { OUTPUTS = 10, PINS = OUTPUTS + 1 };

/* The clock is 10 MHz. The full simulation has no X left after the first whole clock. */
static const lcd_ps HALF_PERIOD = 50 * LCD_NS, SETTLED = 145 * LCD_NS, END = 60 * LCD_US;
static const lcd_ps KEY_RISES = 20 * LCD_US + 52345;
static const struct pad_delays PADS = {{4000, 4000}, {3100, 3100}, {4500, 4500}, {1200, 1200}};

struct edge {
    lcd_ps time;
    char level;
};

typedef LIST(struct edge) edge_list;

struct waves {
    edge_list pins[PINS];
};

static const char *folder;
static lcd_module *module;

static void enter(void)
{
    folder = make_private_folder("/tmp", "routed");
    cr_assert_eq(lcd_module_open("hd44780-16x2", &module), LCD_OK);
}

static void leave(void)
{
    remove_tree(folder);
    pool_release();
    lcd_module_destroy(module);
}

TestSuite(route_engine, .init = enter, .fini = leave, .timeout = TEST_TIMEOUT_SECONDS);

static const char *output_of(strings command)
{
    command.at[0] = find_program(command.at[0]);
    cr_assert_not_null(command.at[0], "a tool is missing: run ci/setup");

    const struct program_result result = run_tool(command, folder);

    cr_assert_eq(result.status, 0, "%s", result.output);
    return result.output;
}

static struct routed_design route(void)
{
    output_of(ARGUMENTS("yosys", "-q", "-p",
                        "synth_ice40 -json cells.json; write_file cells.v +/ice40/cells_sim.v",
                        absolute("tb/designs/routed_pins.v")));
    output_of(ARGUMENTS("nextpnr-ice40", "-q", "--hx1k", "--package", "tq144", "--json",
                        "cells.json", "--write", "routed.json", "--sdf", "routed.sdf"));

    const struct netlist *netlist = netlist_read(NULL, path_in(folder, "routed.json"), NULL);

    return (struct routed_design){netlist, sdf_read(NULL, path_in(folder, "routed.sdf"), netlist),
                                  &PADS};
}

/* ---- The full simulation ---- */

struct bench {
    const struct routed_design *design;
    struct buffer text;
    int names;
};

/* nextpnr gives both edges the same delay. */
static const char *delayed(struct bench *bench, const char *wire, lcd_ps delay)
{
    const char *name = format("late%d", bench->names++);

    append_format(&bench->text,
                  "reg %s = 0; always begin %s <= #%" PRId64 " %s === 1'b1; @(%s); end\n", name,
                  name, delay, wire, wire);
    return name;
}

static lcd_ps pad_delay(const struct netlist_pin *pin)
{
    if (connected_pin(pin->cell, "OUTPUT_CLK"))
        return PADS.registered_output.rise;
    return same(pin->port, "OUTPUT_ENABLE") ? PADS.enable.rise : PADS.output.rise;
}

/* A copy of the cell for one output, since each has delays of its own from the inputs. */
static void add_instance(struct bench *bench, const struct netlist_pin *output)
{
    const struct netlist_cell *cell = output->cell;
    const struct sdf *sdf = bench->design->sdf;
    const bool is_io = same(cell->type, "SB_IO");
    const char *wire = format("made%d", bench->names++);
    lcd_ps after = is_io ? PADS.input.rise : 0;
    strings parameters = {0}, connections = {0};

    EACH (parameter, cell->parameters)
        if (!parameter->is_text)
            PUSH(parameters, format(".%s(%zu'b%s)", parameter->name, strlen(parameter->value),
                                    parameter->value));
    EACH (pin, cell->pins) {
        const struct sdf_delay *path = sdf_path_delay(sdf, pin, output);
        const bool is_clock = ends_with(pin->port, "CLK");
        const lcd_ps inside = is_io ? pad_delay(pin) : path && !is_clock ? path->rise_ps : 0;

        after += path && is_clock ? path->rise_ps : 0;
        if (pin->net == NET_OPEN)
            continue;
        if (pin->direction == CELL_INOUT)
            PUSH(connections, format(".%s(net%zu)", pin->port, pin->net));
        else if (pin->direction == CELL_INPUT)
            PUSH(connections, format(".%s(%s)", pin->port,
                                     delayed(bench, format("net%zu", pin->net),
                                             sdf_wire_delay(sdf, pin).rise_ps + inside)));
    }
    if (output->direction == CELL_OUTPUT) {
        append_format(&bench->text, "wire %s;\n", wire);
        PUSH(connections, format(".%s(%s)", output->port, wire));
        append_format(&bench->text, "assign net%zu = %s;\n", output->net,
                      delayed(bench, wire, after));
    }
    append_format(&bench->text, "%s #(%s) cell%d (%s);\n", cell->type, joined(parameters, ", "),
                  bench->names++, joined(connections, ", "));
}

static size_t net_of(const struct netlist *netlist, const char *port, int bit)
{
    return netlist_pin_of(netlist->pins, port, bit)->net;
}

static const char *full_bench(const struct routed_design *design)
{
    const struct netlist *netlist = design->netlist;
    struct bench bench = {.design = design};

    append(&bench.text, "`timescale 1ps/1ps\nmodule bench;\n");
    for (size_t net = FIRST_SIGNAL_NET; net < netlist->nets.count; net++)
        append_format(&bench.text, "wire net%zu;\n", net);
    EACH (cell, netlist->cells)
        EACH (pin, cell->pins)
            if (pin->direction != CELL_INPUT && pin->net != NET_OPEN)
                add_instance(&bench, pin);
    append_format(&bench.text,
                  "reg clk = 0, key = 0; assign net%zu = clk, net%zu = key;\n"
                  "always #%" PRId64 " clk = !clk;\ninitial #%" PRId64 " key = 1;\n"
                  "initial #%" PRId64 " $finish(0);\nwire [%d:0] pins = {",
                  net_of(netlist, "clk", 0), net_of(netlist, "key", 0), HALF_PERIOD, KEY_RISES, END,
                  PINS - 1);
    for (int bit = 0; bit < OUTPUTS; bit++)
        append_format(&bench.text, "net%zu, ", net_of(netlist, "out", bit));
    append_format(&bench.text,
                  "net%zu};\ninitial $monitor(\"%%0d %%b\", $time, pins);\nendmodule\n",
                  net_of(netlist, "line", 0));
    return text_of(&bench.text);
}

static void add_edge(edge_list *edges, lcd_ps time, char level)
{
    if (time <= SETTLED)
        edges->count = 0;
    if (edges->count == 0 || edges->at[edges->count - 1].level != level)
        PUSH(*edges, (struct edge){later(time, SETTLED), level});
}

static struct waves full_waves(const struct routed_design *design)
{
    struct waves waves = {0};

    write_text(path_in(folder, "bench.v"), full_bench(design));
    output_of(ARGUMENTS("iverilog", "-DNO_ICE40_DEFAULT_ASSIGNMENTS", "-s", "bench", "bench.v",
                        "cells.v"));

    const strings lines = split(output_of(ARGUMENTS("vvp", "-n", "a.out")), '\n');

    EACH (line, lines) {
        char *levels;
        const lcd_ps time = strtoll(*line, &levels, 10);

        cr_assert_eq(strlen(levels), 1 + PINS, "%s", *line);
        for (int pin = 0; pin < PINS; pin++)
            add_edge(&waves.pins[pin], time, levels[1 + pin]);
    }
    return waves;
}

/* A level reaches the module only if it lasts for a nanosecond. */
static edge_list without_runts(edge_list edges)
{
    edge_list kept = {0};

    for (size_t i = 0; i < edges.count; i++)
        if (i + 1 == edges.count || edges.at[i + 1].time - edges.at[i].time >= LCD_NS)
            add_edge(&kept, edges.at[i].time, edges.at[i].level);
    return kept;
}

/* ---- Ours ---- */

static char level_of(const struct probe_levels *levels, int pin)
{
    return "01zz"[(levels->level >> pin & 1) + 2 * (levels->floating >> pin & 1)];
}

static struct waves our_waves(const struct routed_design *design, const char *engine, int pins,
                              glitch_list *glitches)
{
    static const struct net clk = {.name = "clk"}, key = {.name = "key"}, line = {.name = "line"};
    static const struct net out = {.name = "out", .left = OUTPUTS - 1};
    const struct job job = {.engine = {engine, NULL}, .config.module = module};
    struct harness harness = {0};
    struct design_log log = {.path = path_in(folder, "design.log")};
    uint32_t inputs[3] = {0};
    struct waves waves = {0};

    PUSH(harness.clocks, (struct clock_input){{&clk, 0}, LCD_S / (2 * HALF_PERIOD)});
    harness_input(&harness, (struct net_bit){0});
    harness_input(&harness, (struct net_bit){&key, 0});
    harness.has_handshake = true;
    for (int pin = 0; pin < pins; pin++)
        harness.probed[pin] =
            pin < OUTPUTS ? (struct net_bit){&out, pin} : (struct net_bit){&line, 0};

    const struct routed_build *build = build_routed(design, &job, &harness, folder);
    struct simulation *simulation =
        build->engine.start(&(struct simulation_setup){&build->common, inputs, &log, NULL});
    const struct sample *sample = &simulation->sample;

    while (sample->now < END) {
        for (int pin = 0; pin < pins; pin++)
            add_edge(&waves.pins[pin], sample->now, level_of(&sample->levels, pin));
        if (sample->now == 0 || sample->now == KEY_RISES - 1) {
            inputs[0] = sample->now == 0 ? 1 : 3;
            build->engine.set_inputs(simulation, inputs);
        }
        build->engine.advance(simulation, sample->now < KEY_RISES - 1 ? KEY_RISES - 1 : END);
    }
    build->engine.stop(simulation);
    *glitches = build->glitches;
    return waves;
}

static void assert_same_edges(edge_list ours, edge_list full, const char *what)
{
    cr_assert_gt(full.count, 4, "%s hardly moves", what);
    for (size_t i = 0; i < ours.count && i < full.count; i++)
        if (ours.at[i].time != full.at[i].time || ours.at[i].level != full.at[i].level)
            cr_assert_fail("%s, edge %zu: ours is to %c at %" PRId64 ", not to %c at %" PRId64,
                           what, i, ours.at[i].level, ours.at[i].time, full.at[i].level,
                           full.at[i].time);
    cr_assert_eq(ours.count, full.count, "%s", what);
}

Test(route_engine, every_edge_is_that_of_a_full_event_simulation)
{
    /* With the first pin alone, the cones have few sources, and sleep for most of the time. */
    static const struct {
        const char *engine;
        int pins;
    } runs[] = {{"icarus", PINS}, {"icarus", 1}, {"verilator", PINS}};
    const struct routed_design design = route();
    const struct waves full = full_waves(&design);
    glitch_list glitches;
    uint64_t runts = 0, pulses = 0;

    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        const struct waves ours = our_waves(&design, runs[i].engine, runs[i].pins, &glitches);

        for (int pin = 0; pin < runs[i].pins; pin++)
            assert_same_edges(ours.pins[pin], without_runts(full.pins[pin]),
                              format("pin %d of %d under %s", pin, runs[i].pins, runs[i].engine));
    }
    EACH (glitch, glitches) {
        if (glitch->probe != 1)
            continue;
        *(glitch->is_runt ? &runts : &pulses) += glitch->count;
        cr_assert(starts_with(glitch->first.name, "noise["), "%s", glitch->first.name);
        cr_assert(ends_with(glitch->second.location, "routed_pins.v:11"), "%s",
                  glitch->second.location);
    }
    cr_assert(runts > 0 && pulses > 0);
}
