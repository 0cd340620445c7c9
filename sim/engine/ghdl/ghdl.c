/* VHDL, run by GHDL itself. */
#include "engine/ghdl/ghdl.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "base/units.h"
#include "elab/net_limits.h"
#include "engine/ghdl/bench.h"
#include "engine/ghdl/synthesis.h"
#include "engine/ghdl/tool.h"
#include "source/vhdl/context_repairs.h"
#include "source/vhdl/divisors.h"
#include "source/vhdl/drivers.h"
#include "source/vhdl/echoes.h"
#include "source/vhdl/first_edges.h"
#include "source/vhdl/foreign.h"
#include "source/vhdl/idioms.h"
#include "source/vhdl/port_edits.h"
#include "source/vhdl/synthesis_edits.h"
#include "source/vhdl/time_operators.h"
#include "source/working_folder.h"

enum { MAX_LINES_SHOWN = 12, MAX_REPAIR_ROUNDS = 32 };

/* VHDL-2002 is for a design in VHDL-93 that joins a `buffer` port to an `out` port. */
static const char *const STANDARDS[] = {"08", "93c", "02"};

/* GHDL compiles into memory as it starts, so its build is just the files. */
struct ghdl_build {
    struct build common;
    const char *folder, *module;
    strings sources;
    /* A test bench's own: it has no inputs, so every simulation of it starts alike. */
    const char *bench;
    struct bridge_setup names;
};

static int bits_for(long low, long high)
{
    int bits = 1;

    while (high >> (bits - (low < 0)) > 0 || low >> (bits - 1) < -1)
        bits++;
    return bits;
}

static void take_ranges(struct vhdl_design *design, const char *output)
{
    for (char *at = strstr(output, RANGE_MARK); at; at = strstr(at, RANGE_MARK)) {
        const size_t index = strtoul(at + strlen(RANGE_MARK), &at, 10);
        const long first = strtol(at, &at, 10), last = strtol(at, &at, 10);

        if (index >= design->common.ports.count)
            continue;

        struct net *port = &design->common.ports.at[index];
        const struct vhdl_type type =
            vhdl_type_at(design->library, design->signals.at[port->identity].type);

        if (type.is_vector || type.scalar == VHDL_CHARACTER)
            set_port_range(port, first, last);
        else
            set_port_range(port, bits_for(first, last) - 1, 0);
        if (type.scalar == VHDL_CHARACTER)
            set_port_range(port, 8L * net_width(port) - 1, 0);
    }
}

static bool asks_for_2008(const char *output)
{
    const char *words = lower_case(output);

    return strstr(words, "before vhdl08") || strstr(words, "before vhdl 2008");
}

/* Elaborates the design under each standard in turn. If none does, returns the shortest complaint
 * of those that got furthest, which is from the standard that it was written for. Adds to
 * `complaints` what any of them complains of. */
static strings elaborate(const struct job *job, struct vhdl_design *design, const char *folder,
                         strings *complaints)
{
    const char *probe = range_bench(design);
    const strings sources = write_vhdl_sources(design, folder);
    strings fewest = {0};
    bool any_was_analysed = false;

    for (size_t i = 0; i < COUNT_OF(STANDARDS); i++) {
        strings command = ghdl_run_command(job, sources, probe, STANDARDS[i], folder),
                complaint = {0};

        ADD(command, "--assert-level=failure");
        EACH (flag, command)
            if (design->verilog && same(*flag, "-Werror=binding"))
                *flag = "-Wbinding";

        const struct working_folder working = make_working_folder(&design->common, folder);
        const struct program_result result = run_program(command, working.path);
        const strings lines = split(ghdl_message(&design->common, folder, result.output), '\n');

        remove_tree(working.root);
        /* A value that is out of range at time 0 does not stop hardware. */
        if (strstr(result.output, RANGES_DONE) ||
            (job->project.is_for_synthesis && strstr(result.output, ":error: simulation failed"))) {
            design->standard = STANDARDS[i];
            design->has_unbound_component = strstr(result.output, " is not bound") != NULL;
            take_ranges(design, result.output);
            return (strings){0};
        }
        EACH (line, lines)
            if (!strstr(*line, ":warning:") && !contains(*complaints, *line))
                PUSH(*complaints, *line);
        EACH (line, lines)
            if (!strstr(*line, RANGE_MARK) && !strstr(*line, ":warning:"))
                PUSH(complaint, printable(*line));
        if (complaint.count == 0)
            PUSH(complaint, format("it ended with status %d", result.status));

        const bool was_analysed = strstr(result.output, "error during elaboration") != NULL;

        if (i > 0 && asks_for_2008(result.output))
            continue;
        if (i == 0 ||
            (was_analysed == any_was_analysed ? complaint.count < fewest.count : was_analysed))
            fewest = complaint;
        any_was_analysed |= was_analysed;
    }
    return fewest;
}

static _Noreturn void refuse_design(const struct vhdl_design *design, strings complaint,
                                    const char *cure)
{
    complaint.count = complaint.count < MAX_LINES_SHOWN ? complaint.count : MAX_LINES_SHOWN;

    const char *text = joined(complaint, "\n  ");

    if (strstr(text, "is not bound"))
        cure = "add the file that holds that component's entity";
    if (strstr(text, "not found in library \"work\""))
        cure = "add the file that holds that unit";
    if (strstr(text, "string length does not match") && !strstr(text, "the choice value"))
        cure = "give the literal exactly as many bits as its target has; VHDL does not pad it, "
               "and synthesisers refuse it too";
    refuse_with(error_quoting(format("GHDL cannot build %s", design->common.top), complaint, cure));
}

/* Reads the design afresh, with the edits that every use of it needs. */
static struct vhdl_design *edited_design(const struct job *job, const struct outline *verilog,
                                         strings complaints, guess_list *guesses)
{
    struct vhdl_design *design = design_from_vhdl(job, complaints, guesses);

    design->verilog = verilog;
    if (verilog)
        declare_foreign_components(job, design->library, verilog);
    add_all(&design->common.remarks, bypass_unlike_components(design->library));
    add_all(&design->common.remarks, drop_echoes(design->library));
    add_all(&design->common.remarks, drop_stuck_drivers(design->library));
    return design;
}

/* A replay needs these too, or it would not repeat the run. */
static void add_simulation_guards(const struct vhdl_design *design)
{
    check_divisors(design->library);
    if (!design->common.is_testbench)
        ignore_first_edges(design->library);
}

static struct vhdl_design *edited_for_simulation(const struct job *job,
                                                 const struct outline *verilog, strings complaints,
                                                 guess_list *guesses)
{
    struct vhdl_design *design = edited_design(job, verilog, complaints, guesses);

    vhdl_power_up(design->library, job);
    add_simulation_guards(design);
    return design;
}

struct vhdl_design *elaborated_vhdl(const struct job *job, const struct outline *verilog,
                                    const char *scratch, guess_list *guesses)
{
    const char *folder = make_private_folder(scratch, "ghdl");
    struct vhdl_design *design = edited_for_simulation(job, verilog, (strings){0}, guesses);

    progress_begin("reading the design", false);

    strings complaints = {0};
    strings complaint = elaborate(job, design, folder, &complaints);

    /* GHDL stops at the first file with a fault, so each repair may bring another to light. */
    for (int round = 0; round < MAX_REPAIR_ROUNDS && complaint.count > 0; round++) {
        const char *earlier = joined(design->common.remarks, "\n");
        strings known = {0};

        add_all(&known, complaints);
        design = edited_for_simulation(job, verilog, known, &(guess_list){0});
        if (same(joined(design->common.remarks, "\n"), earlier))
            break;
        complaint = elaborate(job, design, folder, &complaints);
    }
    if (complaint.count == 0)
        return design;

    const strings as_written =
        elaborate(job, edited_design(job, verilog, design->repaired_complaints, &(guess_list){0}),
                  folder, &complaints);

    if (as_written.count > 0)
        refuse_design(design, as_written, NULL);
    refuse_design(design, complaint,
                  "this comes of giving its registers a value at power-on; --power-up x does not");
}

/* An elaborated design, read afresh as far as its values at power-on. */
static struct vhdl_design *fresh_copy(const struct job *job, const struct vhdl_design *design)
{
    struct job named = *job;

    named.top = (struct located_text){design->common.top, NULL};
    named.parameters = (assignments){0};

    struct vhdl_design *copy =
        edited_design(&named, design->verilog, design->repaired_complaints, &(guess_list){0});

    copy->standard = design->standard;
    copy->common.parameters = design->common.parameters;
    copy->common.data = design->common.data;
    vhdl_power_up(copy->library, job);
    return copy;
}

const struct vhdl_design *shadowed_for_simulation(const struct job *job,
                                                  const struct vhdl_design *design,
                                                  struct vhdl_shadows *shadows)
{
    struct vhdl_design *copy = fresh_copy(job, design);

    copy->common = design->common;
    add_simulation_guards(copy);
    add_shadows(shadows, copy);
    return copy;
}

const struct vhdl_design *edited_for_synthesis(const struct job *job,
                                               const struct vhdl_design *design,
                                               struct vhdl_shadows *shadows)
{
    struct vhdl_design *copy = fresh_copy(job, design);

    if (shadows)
        add_shadows(shadows, copy);
    set_generic_defaults(copy);
    drop_rival_package(copy->library);
    mark_labels(copy->library);
    drop_unread_attributes(copy->library);
    rewrite_idioms(copy->library);
    use_time_operators(copy->library);
    if (same(copy->standard, "08"))
        qualify_conversions(copy->library);
    return copy;
}

static struct design *read_design(const struct job *job, const char *scratch, guess_list *guesses)
{
    if (job->compare_ram.text)
        refuse_at(job->compare_ram.location,
                  "GHDL does not show a design's arrays, so %s cannot be compared\n"
                  "  leave out --sim ghdl",
                  job->compare_ram.text);

    struct vhdl_design *design = elaborated_vhdl(job, NULL, scratch, guesses);

    design->common.facts = synthesised_facts(job, edited_for_synthesis(job, design, NULL), scratch);
    return &design->common;
}

struct listener {
    const struct design *design;
    const char *folder;
    struct working_folder working_folder;
};

static bool tells_of_failure(const char *line)
{
    static const char *const marks[] = {"(assertion error)", "(assertion failure)",
                                        "(report error)",    "(report failure)",
                                        ":error: ",          " by --stop-delta"};

    /* The design's own words come after the severity, and may be anything. */
    const char *words = strstr(line, "): ");
    const char *label =
        words && strstr(line, ":@") ? copy_part(line, (size_t)(words + 1 - line)) : line;

    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (strstr(label, marks[i]))
            return true;
    return false;
}

/* From "lcd.vhd:19:13:@76460ns:(assertion error): text". GHDL may have run ahead of the checker, so
 * the present time will not do. A failure that comes with no time ends the simulation. */
static lcd_ps time_of_failure(const char *line)
{
    static const char *const units[] = {"fs:", "ps:", "ns:", "us:", "ms:"};
    const char *at = strstr(line, ":@");

    for (size_t i = 0; at && i < COUNT_OF(units); i++) {
        const char *number = at + 2;
        lcd_ps time;

        if (scan_decimal(&number, '.', 3 * (int)i - 3, &time) && starts_with(number, units[i]))
            return time;
    }
    return WHEN_HALTED;
}

/* GHDL ends the run after a failure, with these words. */
static bool is_afterword(const char *line)
{
    return strstr(line, ":error: assertion failed") || strstr(line, ":error: report failed") ||
           strstr(line, ":error: simulation failed");
}

static void read_line(void *context, struct design_log *log, const char *line)
{
    const struct listener *listener = context;

    if (starts_with(line, "loading VPI module") || starts_with(line, "VPI module loaded") ||
        strstr(line, ":warning: ") || is_afterword(line))
        return;

    const struct pool_mark before = pool_here();
    const char *text = ghdl_message(listener->design, listener->folder, line);
    const char *error = strstr(text, ":error: ");

    design_log_write(log, text);
    if (tells_of_failure(text))
        design_log_failure(log, printable(error ? error + strlen(":error: ") : text),
                           time_of_failure(text));
    pool_rewind(before);
}

static const struct build *build_design(const struct job *job, const struct harness *harness,
                                        const char *scratch)
{
    struct ghdl_build *build = NEW(struct ghdl_build);

    *build = (struct ghdl_build){{job, harness, scratch},
                                 .folder = make_private_folder(scratch, "ghdl")};
    /* This comes first, because it puts the harness's statements into the test bench's text. */
    if (harness->design->is_testbench)
        build->bench = harness_bench(
            &(struct simulation_setup){
                .build = &build->common,
                .inputs = pool_alloc(harness_input_words(harness) * sizeof(uint32_t))},
            &build->names);
    build->sources = write_vhdl_sources((const struct vhdl_design *)harness->design, build->folder);
    build->module = bridge_module(build->folder);
    return &build->common;
}

static void close_folder(void *context)
{
    const struct listener *listener = context;

    close_working_folder(listener->design, listener->working_folder);
}

static struct simulation *start(const struct simulation_setup *setup)
{
    const struct ghdl_build *build = (const struct ghdl_build *)setup->build;
    const struct vhdl_design *design = (const struct vhdl_design *)build->common.harness->design;
    struct listener *listener = NEW(struct listener);
    struct bridge_setup bridge_setup = build->names;
    const char *bench = build->bench ? build->bench : harness_bench(setup, &bridge_setup);

    *listener = (struct listener){&design->common, build->folder,
                                  make_working_folder(&design->common, build->folder)};
    listener->working_folder.keeps_output = setup->dump;
    bridge_setup.title = "GHDL";
    bridge_setup.folder = listener->working_folder.path;
    bridge_setup.after_stop = close_folder;
    bridge_setup.read_line = read_line;
    bridge_setup.context = listener;
    bridge_setup.command =
        ghdl_run_command(build->common.job, build->sources, bench, design->standard, build->folder);
    ADD(bridge_setup.command, format("--vpi=%s", build->module));
    if (build->common.harness->traced_for && setup->dump)
        ADD(bridge_setup.command, "--vcd-4states",
            format("--vcd=%s/%s", absolute(folder_of(setup->dump)), name_of(setup->dump)));
    return bridge_start(setup, &bridge_setup);
}

const struct engine ghdl_engine = {.name = "ghdl",
                                   .title = "GHDL",
                                   .read = read_design,
                                   .build = build_design,
                                   .start = start,
                                   .set_inputs = bridge_set_inputs,
                                   .drive = bridge_drive,
                                   .advance = bridge_advance,
                                   .spare_clocks = 1000000,
                                   .stop = bridge_stop};
