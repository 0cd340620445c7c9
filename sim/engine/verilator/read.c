/* Reading a design: one run of Verilator gives its ports and its other facts. */
#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/progress.h"
#include "engine/cache.h"
#include "engine/engine.h"
#include "engine/verilator/build.h"
#include "engine/verilator/tools.h"
#include "engine/verilator/tree.h"
#include "source/fallback.h"
#include "source/implicit_nets.h"

#define FACTS_FILE "facts.json"
#define REPAIRS_FILE "repairs"
#define OUTPUT_FILE "output"

struct reading {
    const struct design *design;
    const char *scratch;
    const char *folder, *output; /* of Verilator's last run */
};

/* Verilator unrolls loops only after it has written its tree. Its other complaints from that far on
 * may come of the missing harness, so they are left to the build. */
static const char *late_complaint(const struct reading *reading)
{
    if (!reading->design->has_long_array_loop)
        return NULL;

    const char *output = run_tool(lint_command(reading->design), reading->folder).output;

    return strstr(output, "%Error-BLKLOOPINIT") ? output : NULL;
}

static const char *write_tree(const struct staged_design *staged, void *context)
{
    struct reading *reading = context;

    write_staged(staged, reading->folder);

    const struct program_result result = run_tool(tree_command(reading->design), reading->folder);

    reading->output = result.output;
    return result.status == 0 ? late_complaint(reading) : result.output;
}

static void fill_entry(const char *entry, const void *context)
{
    struct reading reading = *(const struct reading *)context;
    const struct design *design = reading.design;

    progress_begin("reading the design", false);
    reading.folder = make_private_folder(reading.scratch, "tree");

    const struct build_result result =
        build_with_fallback(design, (struct build_tool){POWER_UP_AS_WRITTEN, write_tree, &reading});

    if (result.complaint)
        refuse_verilator_output(result.complaint, design->files);

    const struct pool_mark before = pool_here();
    const struct design_facts *facts = facts_in_tree(reading.folder, design->top);

    if (!facts)
        engine_cannot("Verilator's tree of it cannot be read",
                      "Verilator's tree of the design cannot be read\n  use --sim icarus");
    write_text(path_in(entry, REPAIRS_FILE), joined(repair_keys(&result.staged), "\n"));
    write_text(path_in(entry, OUTPUT_FILE), reading.output);
    write_text(path_in(entry, FACTS_FILE), facts_as_text(facts));
    pool_rewind(before);
}

static const char *text_in(const char *entry, const char *name)
{
    const struct buffer text = read_file(NULL, path_in(entry, name), 1024 * MIB);

    return text_of(&text);
}

/* From "%Warning-IMPLICIT: file:4:9: Signal definition not found, creating implicitly: 'name'". */
static void remark_on_implicit_nets(struct design *design, const char *output)
{
    static const char label[] = "%Warning-IMPLICIT: ";
    const strings lines = split(output, '\n');
    implicit_nets found = {0};

    EACH (line, lines) {
        const strings fields = split(*line + (starts_with(*line, label) ? strlen(label) : 0), ':');
        const char *quote = strchr(*line, '\'');

        if (starts_with(*line, label) && fields.count > 2 && quote && quote[1])
            PUSH(found, (struct located_text){copy_part(quote + 1, strlen(quote) - 2),
                                              format("%s:%s", fields.at[0], fields.at[1])});
    }
    name_implicit_nets(design, found);
}

static void refuse_events(const struct design *design)
{
    const char *fallback_reason = design->is_testbench   ? format("%s is a test bench", design->top)
                                  : design->needs_events ? format("it has %s", design->needs_events)
                                                         : NULL;

    if (fallback_reason)
        verilator_cannot_run(fallback_reason);
}

struct design *verilator_read(const struct job *job, const char *scratch, guess_list *guesses)
{
    struct design *design =
        design_from_verilog(job, "VERILATOR verilator verilator3 SYSTEMVERILOG", guesses);
    const struct reading reading = {.design = design, .scratch = scratch};
    struct cache_recipe recipe = {"tree", toolchain_key(), FACTS_FILE, fill_entry, &reading};

    refuse_events(design);

    struct staged_design staged = stage_design(design, POWER_UP_AS_WRITTEN, (strings){0});

    ADD(recipe.key, program_identity(program_path()));
    add_all(&recipe.key, staged_key(design, &staged));

    const char *entry = cache_entry(&recipe, scratch);

    design->facts = facts_from_text(text_in(entry, FACTS_FILE));
    design->repair_keys = split(text_in(entry, REPAIRS_FILE), '\n');
    if (design->repair_keys.count > 0)
        staged = stage_design(design, POWER_UP_AS_WRITTEN, design->repair_keys);
    EACH (port, design->facts->ports)
        PUSH(design->ports, port->net);
    remark_on_repairs(design, &staged);
    remark_on_implicit_nets(design, text_in(entry, OUTPUT_FILE));
    return design;
}
