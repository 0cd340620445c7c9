#include "route/synthesis.h"

#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "engine/cache.h"
#include "engine/ghdl/translation.h"
#include "engine/harness.h"
#include "source/fallback.h"
#include "source/working_folder.h"

#define NETLIST_FILE "netlist.json"

static const size_t LARGEST_FILE = 1024 * MIB;

struct synthesis_run {
    const struct design *design;
    const char *yosys, *scratch;
    const struct staged_design *staged;
    const char *complaint, *entry;
};

/* Yosys's own way to set a parameter takes no text, sign or fraction. So an instance sets them, and
 * the module that Yosys derives for it becomes the top. */
static const char *instance_text(const struct design *design)
{
    strings values = {0};

    EACH (parameter, design->parameters)
        PUSH(values, format(".\\%s (%s)", parameter->name, parameter->value));
    return format("module " HARNESS_TOP ";\n    \\%s %s dut ();\nendmodule\n", design->top,
                  values.count ? format("#(%s)", joined(values, ", ")) : "");
}

/* The cells' library comes first, so that it wins over a project's own stand-in for a PLL.
 * nextpnr keeps one name for each net, so those that Yosys made up are hidden, to leave the user's.
 */
static const char SCRIPT[] = "read_verilog -D ICE40_HX -lib -specify +/ice40/cells_sim.v\n"
                             "read_verilog -sv -defer -nooverwrite " STAGED_ENTRY " instance.v\n"
                             "hierarchy -check -top " HARNESS_TOP "\n"
                             "setattr -mod -set top 1 " HARNESS_TOP "/dut %M\n"
                             "delete " HARNESS_TOP "\n"
                             "rename -top top\n"
                             "synth_ice40 -top top\n"
                             "rename -hide w:*_SB_*\n"
                             "write_json " NETLIST_FILE "\n";

static void run_yosys(const char *entry, const void *context)
{
    struct synthesis_run *run = (struct synthesis_run *)context;
    const struct working_folder folder = make_working_folder(run->design, run->scratch);

    progress_begin("synthesising the design with Yosys", false);
    write_staged(run->staged, folder.path);
    write_text(path_in(folder.path, "instance.v"), instance_text(run->design));
    write_text(path_in(folder.path, "script.ys"), SCRIPT);

    const struct program_result result =
        run_tool(ARGUMENTS(run->yosys, "-q", "-q", "-s", "script.ys"), folder.path);

    if (result.status != 0) {
        run->complaint = result.output;
        refuse("Yosys failed");
    }

    const struct buffer netlist = read_file(NULL, path_in(folder.path, NETLIST_FILE), LARGEST_FILE);

    write_file(path_in(entry, NETLIST_FILE), netlist.bytes, netlist.length);
    remove_tree(folder.root);
}

/* Memory files become part of the netlist. */
static strings data_key(const struct synthesis_run *run)
{
    const struct design_data *data = &run->design->data;
    strings key = {0};

    EACH (file, data->files) {
        const struct buffer bytes = is_plain_file(file->path)
                                        ? read_file(NULL, file->path, LARGEST_FILE)
                                        : (struct buffer){0};

        PUSH(key, file->name);
        /* A file in UTF-16 is full of zero bytes. */
        for (size_t at = 0; at < bytes.length; at += strlen(bytes.bytes + at) + 1)
            PUSH(key, text_of(&bytes) + at);
    }
    EACH (image, data->images)
        ADD(key, image->name, image->text);
    /* There is no telling what a design opens if it makes up the names, so no entry may match. */
    if (data->linked_levels > 0)
        PUSH(key, run->scratch);
    return key;
}

static void find_entry(void *context)
{
    struct synthesis_run *run = context;
    strings key = ARGUMENTS(program_identity(run->yosys), SCRIPT);

    add_all(&key, staged_key(run->design, run->staged));
    add_all(&key, data_key(run));
    run->entry = cache_entry(&(struct cache_recipe){"ice40", key, NETLIST_FILE, run_yosys, run},
                             run->scratch);
}

static const char *synthesise_staged(const struct staged_design *staged, void *context)
{
    struct synthesis_run *run = context;

    run->staged = staged;
    run->complaint = NULL;

    const struct error *error = attempt(find_entry, run);

    if (error && !run->complaint)
        refuse_with(error);
    return run->complaint;
}

static const struct job *job_in_verilog(const struct job *user_job, const char *top,
                                        const char *scratch)
{
    struct job *job = NEW(struct job);

    *job = *user_job;
    job->is_as_synthesised = job->keeps_ice40_cells = true;
    job->trace_design = false;
    job->top.text = top;
    if (!has_vhdl_source(job))
        return job;

    struct translation *translation = begin_translation(job, scratch);

    if (translation->lost.timed_wait)
        refuse("%s cannot be routed: synthesis would drop %s\n  count clocks in its place", top,
               translation->lost.timed_wait);
    if (translation->uses_vhdl)
        write_translation(translation);
    return &translation->job;
}

const char *with_user_paths(const struct ice40_synthesis *synthesis, const char *text)
{
    const char *named = with_true_names(synthesis->files, text);

    return synthesis->translation ? with_vhdl_paths(synthesis->translation, named) : named;
}

struct ice40_synthesis synthesise_for_ice40(const struct job *user_job, const char *top,
                                            const char *scratch)
{
    const struct job *job = job_in_verilog(user_job, top, scratch);
    struct design *design = design_from_verilog(job, "SYNTHESIS", &(guess_list){0});
    struct synthesis_run run = {
        .design = design, .yosys = need_program("yosys", "yosys"), .scratch = scratch};
    struct ice40_synthesis synthesis = {.files = design->files, .translation = job->translation};

    refuse_foreign_cells(design);

    const struct build_result result = build_with_fallback(
        design, (struct build_tool){POWER_UP_AS_WRITTEN, synthesise_staged, &run});

    if (result.complaint)
        refuse("Yosys cannot synthesise %s for an iCE40: %s\n  mend that, or leave out --route",
               top, trimmed(with_user_paths(&synthesis, result.complaint)));
    /* The fallback's last try need not be the one that it kept. */
    run.staged = &result.staged;
    find_entry(&run);
    remark_on_repairs(design, &result.staged);
    EACH (remark, design->remarks)
        PUSH(synthesis.remarks, with_user_paths(&synthesis, *remark));
    synthesis.netlist = path_in(run.entry, NETLIST_FILE);
    return synthesis;
}
