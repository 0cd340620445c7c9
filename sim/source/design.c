#include "source/design.h"

#include <string.h>

#include "base/files.h"
#include "base/refuse.h"
#include "infer/top.h"
#include "source/cell_binding.h"
#include "source/cells.h"
#include "source/data_files.h"
#include "source/delays.h"
#include "source/floating.h"
#include "source/init_files.h"
#include "source/library.h"
#include "source/memory_cores.h"
#include "source/parameters.h"
#include "source/traits.h"
#include "source/verilog_index.h"
#include "source/yosys_library.h"

typedef LIST(struct source_file *) source_list;

static void mark_needed(source_list *needed, struct source_file *file)
{
    if (file && !file->needed) {
        file->needed = true;
        PUSH(*needed, file);
    }
}

/* Whether a file with no used module declares things, outside any module or package, for the files
 * after it. A fragment that is meant to be included does not, unless its guard leaves nothing for
 * the `include. Neither does a wizard's template of an instance. */
static bool declares_for_others(const struct outline *outline, const struct source_file *file)
{
    const struct token *const first = first_token_of(outline, file);
    const bool has_guard = strstr(outline->input.texts.at[file->first_file], "`ifndef") != NULL;
    bool declares = false, has_unit = false, has_logic = false, in_unit = false;

    for (const struct token *at = first; is_within(outline, file, at); at++) {
        in_unit = is_any(at, "module package interface") ||
                  (in_unit && !is_any(at, "endmodule endpackage endinterface"));
        has_unit |= is(at, "module");
        declares |=
            !in_unit && is_any(at, "typedef parameter localparam function task import class const");
        has_logic |= !in_unit && is_any(at, "always assign initial wire <=");
    }
    return declares && !has_logic && (!has_unit || same(suffix_of(file->path), ".sv")) &&
           (has_guard || !table_get(&outline->input.included, absolute(file->path)));
}

/* A `bind` outside any module puts a checker into a module of the design, though nothing in the
 * design names the checker or its file. */
static void mark_bound(const struct outline *outline, source_list *needed, struct source_file *file)
{
    bool in_module = false;

    for (const struct token *at = first_token_of(outline, file); is_within(outline, file, at);
         at++) {
        in_module = is(at, "module") || (in_module && !is(at, "endmodule"));
        if (in_module || !is(at, "bind") || at[1].kind != TOKEN_WORD)
            continue;

        const struct unit *target = table_get(&outline->units_by_name, identifier(at + 1));

        while (target && !target->used)
            target = target->next_copy;
        if (!target)
            continue;
        mark_needed(needed, file);
        for (at += 2; is_within(outline, file, at) && !is_any(at, "( # ;"); at++) {
            struct unit *checker = table_get(&outline->units_by_name, identifier(at));

            if (checker && !is_any(at - 1, ". : ,"))
                mark_used(checker);
        }
    }
}

/* Rival tops, test benches and leftovers need not even compile, so they are left out. */
static void mark_needed_files(const struct outline *outline)
{
    source_list needed = {0};

    EACH (file, outline->input.sources)
        mark_bound(outline, &needed, file);
    EACH (unit, outline->units)
        if (unit->used)
            mark_needed(&needed, unit->origin);
    EACH (file, outline->input.sources)
        if (!file->needed && !file->isolated && declares_for_others(outline, file))
            mark_needed(&needed, file);
    for (size_t i = 0; i < needed.count && outline->other_units.count > 0; i++)
        for (const struct token *at = first_token_of(outline, needed.at[i]);
             is_within(outline, needed.at[i], at); at++)
            if (at->kind == TOKEN_WORD)
                mark_needed(&needed, table_get(&outline->other_units, identifier(at)));
}

static void choose_top_and_files(const struct job *job, struct verilog_index *index,
                                 source_files sources, guess_list *guesses)
{
    index->outline = outline_with_library(job, index->macros, sources);
    index->top = choose_top(job, index->outline, guesses);
    link_instances(index->outline, index->top);
    prefer_xilinx_cores(job, index->outline);
    mark_used(index->top);
    mark_needed_files(index->outline);
}

/* A test bench's macros often shorten the design's waits, so an unused one keeps them to itself.
 * Returns whether that changes anything. */
static bool isolate_unused_benches(const struct outline *outline)
{
    bool any = false;

    EACH (unit, outline->units)
        if (clocks_itself(unit) && !unit->origin->needed && unit->origin->definitions.length > 0)
            any = unit->origin->isolated = true;
    return any;
}

static void remark_on_origin(struct design *design, const struct outline *outline,
                             const struct unit *used)
{
    strings others = {0};

    for (const struct unit *copy = table_get(&outline->units_by_name, used->name); copy;
         copy = copy->next_copy)
        if (copy != used && !same_source(copy, used))
            PUSH(others, location_of(&outline->source, copy->first));
    if (others.count > 0)
        PUSH(design->remarks, format("module %s is taken from %s, not from %s", used->name,
                                     location_of(&outline->source, used->first), listed(others)));
    else if (used->origin->found && !yosys_library_for(used->name))
        PUSH(design->remarks, format("module %s was found in %s", used->name, used->origin->path));
}

struct design *design_from_verilog(const struct job *job, const char *simulator_macros,
                                   guess_list *guesses)
{
    struct design *design = NEW(struct design);
    struct verilog_index *index = design->verilog = NEW(struct verilog_index);
    source_files sources = {0};

    index->macros = given_macros(job, simulator_macros);
    index->is_for_synthesis = job->project.is_for_synthesis;
    index->is_as_synthesised = job->is_as_synthesised;
    index->is_for_yosys = job->keeps_ice40_cells;
    index->netlists = job->netlists;
    index->is_traced = job->trace_design;
    EACH (source, job->sources)
        PUSH(sources, (struct source_file){.path = source->text});
    choose_top_and_files(job, index, sources, guesses);
    if (isolate_unused_benches(index->outline))
        choose_top_and_files(job, index, index->outline->input.sources, &(guess_list){0});

    const struct outline *outline = index->outline;

    design->top = index->top->name;
    design->files = outline->source.files;
    design->parameters = verilog_parameters(job, index->top);
    EACH (unit, outline->units) {
        if (!unit->used)
            continue;
        if (fault_in(outline, unit))
            refuse("%s", fault_in(outline, unit));
        remark_on_origin(design, outline, unit);
    }
    for (size_t i = 0; i < outline->input.texts.count; i++)
        if (is_ice40_library(outline->input.texts.at[i]))
            design_add_remark(design, "the cells of Yosys's iCE40 library run as lcdcosim's own "
                                      "models, where it has one");
    index->drops_delays = job->project.is_for_synthesis && can_drop_delays(outline, index->top);
    index->drops_path_delays = index->drops_delays || job->is_as_synthesised;
    index->floating = find_floating_signals(index);
    note_traits(design, outline, index->top);
    bind_cells(job, design);
    find_data_files(job, design);
    if (index->is_for_synthesis)
        find_init_files(job, design);
    return design;
}

void leave_cells_open(struct design *design)
{
    struct verilog_index *index = design->verilog;

    index->is_for_yosys = true;
    index->cells = "";
    index->cell_edits.count = 0;
}

void refuse_foreign_cells(const struct design *design)
{
    const struct outline *outline = design->verilog->outline;

    EACH (user, outline->units)
        EACH (instance, user->instances) {
            struct buffer source = {0};

            if (instance->error && !instance->is_conditional)
                refuse_with(instance->error);
            if (!instance->model)
                continue;
            append_cell_source(&source, &(struct table){0}, instance->model->text);
            if (strstr(text_of(&source), "module lcdcosim_clock "))
                refuse_at(location_of(&outline->source, instance->type),
                          "%s makes a clock on another vendor's FPGA, so no iCE40 can hold it\n"
                          "  use SB_PLL40_CORE in its place, or give the module below it as --top",
                          identifier(instance->type));
        }
}

void design_add_remark(struct design *design, const char *remark)
{
    add_unique(&design->remarks, remark);
}

strings memory_paths(const struct design *design)
{
    return design->facts->memories;
}
