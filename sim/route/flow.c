#include "route/flow.h"

#include <math.h>
#include <string.h>

#include "base/files.h"
#include "base/json_file.h"
#include "base/json_values.h"
#include "base/process.h"
#include "base/refuse.h"
#include "base/units.h"
#include "job/fpga_parts.h"
#include "route/nextpnr.h"
#include "route/synthesis.h"

static const size_t LARGEST_NETLIST = 1024 * MIB;
/* Beyond any FPGA, and small enough to count in hertz. */
static const double FASTEST_MHZ = 1e6;

void need_routing_tools(void)
{
    need_program("yosys", "yosys");
    need_nextpnr();
}

static json_t *first_module(json_t *root)
{
    return json_object_iter_value(json_object_iter(json_object_get(root, "modules")));
}

/* Only the attributes change, since the SDF file spells the cells' names too. */
static void name_user_files(json_t *group, const struct ice40_synthesis *synthesis)
{
    for (void *at = json_object_iter(group); at; at = json_object_iter_next(group, at)) {
        json_t *attributes = json_object_get(json_object_iter_value(at), "attributes");

        if (*json_text_at(attributes, "src"))
            json_object_set_new(
                attributes, "src",
                json_string(with_user_paths(synthesis, json_text_at(attributes, "src"))));
    }
}

/* "clk" for "clk$SB_IO_IN_$glb_clk". */
static const char *clock_name(const char *net)
{
    const size_t length = strcspn(net, "$");

    if (length == 0)
        return net;
    return copy_part(net, length - (net[length] && net[length - 1] == '_'));
}

static const char *megahertz_text(double megahertz)
{
    return format("%.4g MHz", megahertz);
}

/* The steps of the longest path between two registers on this clock; or NULL. */
static const json_t *longest_path(const json_t *report, const char *clock)
{
    const json_t *paths = json_object_get(report, "critical_paths");

    for (size_t i = 0; i < json_array_size(paths); i++) {
        const json_t *path = json_array_get(paths, i);

        if (ends_with(json_text_at(path, "from"), format(" %s", clock)) &&
            ends_with(json_text_at(path, "to"), format(" %s", clock)))
            return json_object_get(path, "path");
    }
    return NULL;
}

/* The first step names its register only as the start of the net that follows. */
static strings path_ends(const json_t *steps)
{
    const json_t *ends[] = {
        json_object_get(json_array_get(steps, 1), "from"),
        json_object_get(json_array_get(steps, json_array_size(steps) - 1), "to")};
    strings names = {0};

    for (size_t i = 0; i < COUNT_OF(ends); i++)
        if (ends[i])
            PUSH(names, copy_of(json_text_at(ends[i], "cell")));
    return names;
}

static void judge_clocks(struct routed_files *routed, const struct harness *harness, json_t *report)
{
    json_t *clocks = json_object_get(report, "fmax");
    double fastest = 0;

    EACH (clock, harness->clocks)
        fastest = (double)clock->hz / 1e6 > fastest ? (double)clock->hz / 1e6 : fastest;
    for (void *at = json_object_iter(clocks); at; at = json_object_iter_next(clocks, at)) {
        const char *net = json_object_iter_key(at), *name = clock_name(net);
        const json_t *row = json_object_iter_value(at);
        const double achieved =
            fmin(fmax(json_number_value(json_object_get(row, "achieved")), 0), FASTEST_MHZ);
        const double wanted = json_number_value(json_object_get(row, "constraint"));
        const bool is_unknown = round(wanted * 1000) == round(UNKNOWN_CLOCK_MHZ * 1000);

        if (is_unknown && (achieved < fastest || harness->clocks.count == 0))
            PUSH(routed->remarks,
                 format("nextpnr does not know the rate of the clock %s; once routed, its logic "
                        "is good for %s",
                        name, megahertz_text(achieved)));
        else if (!is_unknown && achieved < wanted)
            PUSH(routed->missed_clocks,
                 (struct missed_clock){
                     format("%s runs at %s, but once routed its logic is good for only %s", name,
                            megahertz_text(wanted), megahertz_text(achieved)),
                     format("add a register along the longest path, or run %s at %s or less%s",
                            name, rate_text((int64_t)achieved * 1000000),
                            achieved > 0.9 * wanted ? "; another --seed may be enough" : ""),
                     path_ends(longest_path(report, net))});
    }
}

static void describe_placement(struct routed_files *routed, const struct job *job,
                               const struct pin_file *pin_file, const struct placement *placement)
{
    if (pin_file->is_guessed)
        PUSH(routed->guesses,
             (struct guess){"pcf", pin_file->path, NULL, ARGUMENTS("--pcf", pin_file->path)});
    if (!job->routing.package)
        PUSH(routed->guesses, (struct guess){"package", placement->package, NULL,
                                             ARGUMENTS("--route", routed->part)});
    PUSH(routed->remarks, format("routed for %s with seed %ju: %s", routed->part,
                                 (uintmax_t)job->seed, usage_text(placement)));
    if (!pin_file->path)
        PUSH(routed->remarks,
             format("with no PCF file the pins went anywhere, so the placement is not the "
                    "board's; name yours with --pcf%s",
                    pin_file->unused.count ? format(" (there is %s)", listed(pin_file->unused))
                                           : ""));
    else if (placement->unplaced_ports.count > 0)
        PUSH(routed->remarks,
             format("%s does not place %s, so the placement is not quite the board's",
                    pin_file->path, listed(placement->unplaced_ports)));
}

static const char *write_user_netlist(const char *path, const struct ice40_synthesis *synthesis,
                                      const char *scratch)
{
    const struct buffer text = read_file(NULL, path, LARGEST_NETLIST);
    json_t *root = json_parse(path, text_of(&text), "remove this file");
    json_t *module = first_module(root);
    const char *written = path_in(scratch, "routed.json");

    name_user_files(json_object_get(module, "cells"), synthesis);
    name_user_files(json_object_get(module, "netnames"), synthesis);
    if (json_dump_file(root, written, JSON_COMPACT) != 0)
        refuse_unwritable(written);
    return written;
}

struct routed_files route_design(const struct job *job, const struct harness *harness,
                                 const char *scratch)
{
    const struct design *design = harness->design;

    if (design->is_testbench)
        refuse_at(job->routing.part.location,
                  "%s is a test bench, which cannot be routed\n  name the design with --top",
                  design->top);

    const struct pin_file pin_file = choose_pin_file(job, harness);
    const struct ice40_synthesis synthesis = synthesise_for_ice40(job, design->top, scratch);
    const struct placement placement =
        place_and_route(job, harness, &pin_file, synthesis.netlist, scratch);
    struct routed_files routed = {
        .netlist = write_user_netlist(placement.netlist, &synthesis, scratch),
        .sdf = placement.sdf,
        .device = job->routing.device->name,
        .part = format("ice40-%s-%s", job->routing.device->name, placement.package),
        .remarks = synthesis.remarks};

    describe_placement(&routed, job, &pin_file, &placement);
    judge_clocks(&routed, harness, placement.report);
    return routed;
}

struct routed_files given_files(const struct job *job)
{
    struct routed_files files = {.netlist = job->routing.netlist.text,
                                 .sdf = job->routing.sdf.text};

    if (!files.sdf) {
        PUSH(files.remarks, "with no --sdf the netlist ran with no delays");
        return files;
    }

    PUSH(files.remarks, "with --netlist, design.fmax is not judged: check in your own flow's "
                        "report that the design meets its clock");

    /* nextpnr notes the device in its JSON. A netlist in Verilog has no such note. */
    json_t *root = json_load_file(files.netlist, 0, NULL);
    const char *device = json_text_at(json_object_get(first_module(root), "settings"), "arch.type");

    files.device = *device ? copy_of(device) : NULL;
    json_decref(root);
    if (!files.device)
        PUSH(files.remarks, "the netlist names no device, so a pad that the SDF leaves out has "
                            "the delays of an iCE40 HX");
    return files;
}
