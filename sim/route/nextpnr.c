#include "route/nextpnr.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/json_file.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "engine/cache.h"
#include "job/fpga_parts.h"

#define PCF_FILE "pins.pcf"
#define LOG_FILE "nextpnr.log"
#define ROUTED_FILE "routed.json"
#define SDF_FILE "routed.sdf"
#define REPORT_FILE "report.json"

static const size_t LARGEST_FILE = 1024 * MIB;

static const struct {
    const char *cell, *words;
} resources[] = {
    {"ICESTORM_LC", "logic cells"},  {"ICESTORM_RAM", "block RAMs"}, {"ICESTORM_SPRAM", "SPRAMs"},
    {"ICESTORM_DSP", "multipliers"}, {"ICESTORM_PLL", "PLLs"},       {"SB_IO", "pads"},
};

struct nextpnr_run {
    const char *netlist, *pcf;
    strings arguments;
};

const char *need_nextpnr(void)
{
    return need_program("nextpnr-ice40", "nextpnr-ice40");
}

static const char *file_text(const char *path)
{
    const struct buffer bytes = read_file(NULL, path, LARGEST_FILE);

    return text_of(&bytes);
}

/* A design that nextpnr turns down is kept too, as an entry with only a log. */
static void run_nextpnr(const char *entry, const void *context)
{
    const struct nextpnr_run *run = context;
    strings arguments = {0};

    progress_begin("placing and routing the design with nextpnr", false);
    write_text(path_in(entry, PCF_FILE), run->pcf);
    add_all(&arguments, run->arguments);
    ADD(arguments, "--json", absolute(run->netlist));

    const struct program_result result = run_tool(arguments, entry);
    const strings lines = split(result.output, '\n');

    if (result.status != 0 && !strstr(result.output, "ERROR: "))
        refuse("nextpnr stopped with status %d: %s\n  try another --seed, or another version of it",
               result.status, lines.count ? lines.at[lines.count - 1] : "it said nothing");
    if (result.status != 0)
        remove_tree(path_in(entry, REPORT_FILE));
    write_text(path_in(entry, LOG_FILE), result.output);
}

/* The rates go last, so that they replace the file's own and its lines keep their numbers. */
static const char *pcf_with_clocks(const struct pin_file *pin_file, const struct harness *harness)
{
    struct buffer text = {0};

    append_format(&text, "%s\n", pin_file->text);
    EACH (clock, harness->clocks)
        append_format(&text, "set_frequency %s %.6f\n", bit_name(clock->bit),
                      (double)clock->hz / 1e6);
    return text_of(&text);
}

/* With --ignore-loops a latch is routed; the rule design.latch speaks of it. */
static strings arguments_for(const struct job *job, const char *package)
{
    return ARGUMENTS(need_nextpnr(), format("--%s", job->routing.device->name), "--package",
                     package, "--seed", format("%d", (int)(job->seed % INT32_MAX)), "--freq",
                     format("%.3f", UNKNOWN_CLOCK_MHZ), "--timing-allow-fail", "--ignore-loops",
                     "--pcf", PCF_FILE, "--pcf-allow-unconstrained", "--write", ROUTED_FILE,
                     "--sdf", SDF_FILE, "--report", REPORT_FILE);
}

/* What follows `label` on the first line that has it; or NULL. */
static const char *rest_of_line(const char *log, const char *label)
{
    const char *at = strstr(log, label);

    return at ? copy_part(at + strlen(label), strcspn(at + strlen(label), "\n")) : NULL;
}

/* From lines such as "ICESTORM_LC:  1399/ 1280   109%". */
static strings shortages(const char *log)
{
    strings found = {0};

    for (size_t i = 0; i < COUNT_OF(resources); i++) {
        const char *figures = rest_of_line(log, format(" %s: ", resources[i].cell));
        char *end = NULL;
        const long used = figures ? strtol(figures, &end, 10) : 0;
        const long available = end && *end == '/' ? strtol(end + 1, NULL, 10) : used;

        if (used > available)
            PUSH(found,
                 format("it needs %ld %s, and there are %ld", used, resources[i].words, available));
    }
    return found;
}

static _Noreturn void refuse_placement(const struct job *job, const struct harness *harness,
                                       const struct pin_file *pin_file, const char *package,
                                       const char *log)
{
    static const char line_label[] = " (on line ";
    const char *top = harness->design->top;
    const char *part = format("ice40-%s-%s", job->routing.device->name, package);
    const char *error = rest_of_line(log, "ERROR: ");
    const char *line = error ? strstr(error, line_label) : NULL;
    const strings lacking = shortages(log);

    if (!error)
        refuse("nextpnr wrote no report\n  install version 0.4 or later");
    if (line && pin_file->path)
        refuse_at(format("%s:%d", pin_file->path, (int)strtol(line + strlen(line_label), NULL, 10)),
                  "for %s, nextpnr says: %.*s\n  mend that line, or name the board's own FPGA and "
                  "package in --route; --pcf none places the pins anywhere",
                  part, (int)(line - error), error);
    if (lacking.count > 0)
        refuse("%s does not fit %s: %s\n  name a larger FPGA in --route, such as %s", top, part,
               joined(lacking, "; "),
               same(job->routing.device->name, "hx8k") ? "ice40-up5k, which has other cells"
                                                       : "ice40-hx8k");
    if (strstr(error, "$sb_io") && strstr(error, "nable to find"))
        refuse("%s does not fit %s: the package has too few pins for its ports\n"
               "  name a larger one in --route, such as ice40-hx8k-ct256",
               top, part);
    refuse("nextpnr cannot place and route %s on %s: %s\n"
           "  check that --route names the board's own FPGA and package",
           top, part, error);
}

static strings unplaced_ports(const char *log)
{
    static const char label[] = "Warning: IO '";
    strings ports = {0};

    for (const char *at = log; (at = strstr(at, label));) {
        at += strlen(label);
        PUSH(ports, copy_part(at, strcspn(at, "'")));
    }
    return ports;
}

struct placement place_and_route(const struct job *job, const struct harness *harness,
                                 const struct pin_file *pin_file, const char *netlist,
                                 const char *scratch)
{
    const strings packages = packages_to_try(job, pin_file);
    const char *netlist_hash = hash_of(ARGUMENTS(file_text(netlist))), *first_log = NULL;

    EACH (package, packages) {
        const struct nextpnr_run run = {netlist, pcf_with_clocks(pin_file, harness),
                                        arguments_for(job, *package)};
        strings key = ARGUMENTS(program_identity(need_nextpnr()), netlist_hash, run.pcf);

        add_all(&key, run.arguments);

        const char *entry = cache_entry(
            &(struct cache_recipe){"routed", key, LOG_FILE, run_nextpnr, &run}, scratch);
        const char *log = file_text(path_in(entry, LOG_FILE));
        const char *report = path_in(entry, REPORT_FILE);

        if (is_file(report))
            return (struct placement){
                *package, path_in(entry, ROUTED_FILE), path_in(entry, SDF_FILE),
                json_parse(report, file_text(report), "remove this file"), unplaced_ports(log)};
        if (!strstr(log, "package does not have a pin named"))
            refuse_placement(job, harness, pin_file, *package, log);
        first_log = first_log ? first_log : log;
    }
    refuse_placement(job, harness, pin_file, packages.at[0], first_log ? first_log : "");
}

const char *usage_text(const struct placement *placement)
{
    strings parts = {0};

    for (size_t i = 0; i < COUNT_OF(resources); i++) {
        const json_t *row =
            json_object_get(json_object_get(placement->report, "utilization"), resources[i].cell);
        const long used = (long)json_integer_value(json_object_get(row, "used"));

        /* The die has more pads than any package has pins, so their share would mislead. */
        if (used > 0 && !same(resources[i].cell, "SB_IO"))
            PUSH(parts, format("%ld of %ld %s", used,
                               (long)json_integer_value(json_object_get(row, "available")),
                               resources[i].words));
    }
    return parts.count ? joined(parts, ", ") : "no logic";
}
