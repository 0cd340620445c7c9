#include "fuzz/designs/comparison.h"

#include <inttypes.h>
#include <jansson.h>
#include <stdlib.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "fuzz/designs/writers.h"

struct way {
    const char *name, *file;
    const char *engine;    /* as the report names it */
    const char *simulator; /* for --sim; NULL leaves the choice to lcdcosim */
    bool is_plain;         /* without shortcuts */
};

static const struct way VERILATOR = {"verilator", VERILOG_FILE, "Verilator"};
static const struct way PLAIN = {"plain", VERILOG_FILE, "Verilator", .is_plain = true};
static const struct way ICARUS = {"icarus", VERILOG_FILE, "Icarus", "icarus"};
static const struct way NETLIST = {"netlist", VHDL_FILE, "Verilator"};
static const struct way GHDL = {"ghdl", VHDL_FILE, "GHDL", "ghdl"};

struct run {
    const struct way *way;
    const char *name, *command;
    int status;
    size_t transfers;
    const char *fault;    /* why it cannot be compared, or NULL */
    strings facts;        /* all that must be the same, a line for each */
    strings source_lines; /* of the findings, which must be the same within one language */
};

void write_controller(const struct controller *controller, const char *folder)
{
    if (!make_folder(folder))
        refuse_unwritable(folder);
    write_text(path_in(folder, VERILOG_FILE), verilog_text(&controller->rtl));
    write_text(path_in(folder, VHDL_FILE), vhdl_text(&controller->rtl));
}

static const char *member_text(const json_t *object, const char *key)
{
    char *text = json_dumps(json_object_get(object, key),
                            JSON_ENCODE_ANY | JSON_COMPACT | JSON_REAL_PRECISION(15));
    const char *copy = copy_of(text ? text : "absent");

    free(text);
    return copy;
}

static void add_report(struct run *run, json_t *report)
{
    strings *facts = &run->facts;
    const json_t *each;
    const char *symbol;
    size_t i;

    json_array_foreach (json_object_get(report, "findings"), i, each) {
        PUSH(run->source_lines,
             format("%s is from %s", member_text(each, "rule"), member_text(each, "source")));
        PUSH(*facts, format("finding %s %s, %s times, first at %s ns", member_text(each, "rule"),
                            member_text(each, "severity"), member_text(each, "count"),
                            member_text(each, "first_ns")));
    }
    PUSH(*facts, format("ended at %s ns, %s", member_text(report, "end_ns"),
                        member_text(report, "stop_reason")));
    json_object_foreach (json_object_get(report, "timing"), symbol, each)
        PUSH(*facts, format("%s measured %s times, %s ns at worst", symbol,
                            member_text(each, "measured"), member_text(each, "worst_ns")));
}

/* A run that falls back to another engine agrees with that one, and so would prove nothing. */
static bool is_on_due_engine(const struct controller *controller, const struct way *way,
                             const char *engine)
{
    return starts_with(engine, way->engine) ||
           (controller->has_assertion && way == &NETLIST && starts_with(engine, GHDL.engine)) ||
           (controller->has_contention && starts_with(engine, ICARUS.engine));
}

static void read_results(struct run *run, const struct controller *controller, const char *out)
{
    json_t *report = json_load_file(path_in(out, "report.json"), 0, NULL);
    const char *engine = json_string_value(json_object_get(report, "engine"));

    if (!engine) {
        run->fault = "wrote no report";
    } else if (!is_on_due_engine(controller, run->way, engine)) {
        run->fault = format("ran on %s, not on %s", engine, run->way->engine);
    } else {
        const struct buffer transfers = read_file(NULL, path_in(out, "transfers.txt"), 256 * MIB);

        run->facts = split(text_of(&transfers), '\n');
        run->transfers = (size_t)json_integer_value(json_object_get(report, "transfers"));
        add_report(run, report);
        PUSH(run->facts, format("exit status %d", run->status));
    }
    json_decref(report);
}

static struct run run_one_way(const char *program, const struct controller *controller,
                              const char *folder, const struct way *way, lcd_ps time)
{
    struct run run = {way, format("%s%s", way->name, time == controller->long_time ? "-long" : "")};
    strings command = way->is_plain ? ARGUMENTS("env", "LCDCOSIM_NO_SHORTCUTS=1") : (strings){0};

    ADD(command, program, "run", way->file);
    add_all(&command, controller->flags);
    ADD(command, "--time", format("%" PRId64 "ps", time), "--waves", "none", "--out", run.name);
    if (way->simulator)
        ADD(command, "--sim", way->simulator);
    run.command = shell_words(command);

    const struct program_result result = run_program(command, folder);

    run.status = result.status;
    if (run.status > EXIT_FAIL)
        run.fault = format("gave exit status %d:\n%s", run.status, trimmed(result.output));
    else
        read_results(&run, controller, path_in(folder, run.name));
    return run;
}

static const char *line_at(strings lines, size_t index)
{
    return index < lines.count ? trimmed(lines.at[index]) : "nothing more";
}

/* The first line that differs, and the two commands. */
static const char *difference(const struct run *one, strings its_lines, const struct run *other,
                              strings other_lines)
{
    size_t at = 0;

    while (at < its_lines.count && at < other_lines.count &&
           same(its_lines.at[at], other_lines.at[at]))
        at++;
    if (at == its_lines.count && at == other_lines.count)
        return NULL;
    return format("%s and %s differ\n  %s: %s\n  %s: %s\n  %s\n  %s", one->name, other->name,
                  one->name, line_at(its_lines, at), other->name, line_at(other_lines, at),
                  one->command, other->command);
}

static const char *disagreement(const struct run *last, const struct run *run)
{
    if (run->fault)
        return format("%s %s\n  %s", run->name, run->fault, run->command);

    const char *in_facts = difference(last, last->facts, run, run->facts);

    if (in_facts || !same(last->way->file, run->way->file))
        return in_facts;
    return difference(last, last->source_lines, run, run->source_lines);
}

/* Holds each way to the one before it. `ways` ends with NULL. */
static struct comparison compare_ways(const char *program, const struct controller *controller,
                                      const char *folder, lcd_ps time,
                                      const struct way *const *ways)
{
    struct run last = run_one_way(program, controller, folder, *ways, time);
    struct comparison comparison = {disagreement(&last, &last), last.status, last.transfers};

    while (!comparison.disagreement && *++ways) {
        const struct run run = run_one_way(program, controller, folder, *ways, time);

        comparison.disagreement = disagreement(&last, &run);
        last = run;
    }
    return comparison;
}

struct comparison compare_engines(const char *program, const struct controller *controller,
                                  const char *folder)
{
    const struct way *const all[] = {&PLAIN, &VERILATOR, &ICARUS, &GHDL, &NETLIST, NULL};
    const struct way *const quick[] = {&PLAIN, &VERILATOR,
                                       controller->has_long_netlist_run ? &NETLIST : NULL, NULL};

    unsetenv("LCDCOSIM_NO_SHORTCUTS");

    struct comparison comparison =
        compare_ways(program, controller, folder, controller->short_time, all);

    /* Only Verilator is quick enough for the long run, and it has Icarus confirm contention. */
    if (!comparison.disagreement && !controller->has_contention)
        comparison.disagreement =
            compare_ways(program, controller, folder, controller->long_time, quick).disagreement;
    return comparison;
}
