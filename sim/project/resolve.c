#include "project/resolve.h"

#include <string.h>

#include "base/refuse.h"
#include "project/folder_tree.h"
#include "project/schematics.h"
#include "source/cells.h"

/* These symbols have no model, but they lead only to a seven-segment display. */
#define SEGMENT_DECODERS "7446 7447 7448 7449"

const char *given_top(const struct job *job)
{
    const char *top = job->top.text;

    if (top && strchr(top, ':'))
        return strrchr(top, ':') + 1;
    return top && !is_design_path(top) ? top : NULL;
}

static bool describes_core(const struct project_file *file)
{
    return file->role == FILE_IP && !is_one_of(suffix_of(file->path), ".mif .hex .coe");
}

static const struct project_file *core_among(project_files files, const char *name)
{
    EACH (file, files)
        if (describes_core(file) && same_ignoring_case(stem_of(file->path), name))
            return file;
    return NULL;
}

static bool is_in_library(const struct job *job, const char *name)
{
    EACH (entry, job->library)
        if (same(entry->name, name))
            return true;
    return false;
}

bool is_provided(const struct job *job, project_files files, const char *name)
{
    return is_in_library(job, name) || core_among(files, name) ||
           (is_cell(name) && !is_common_name(name));
}

/* A cell in any letter case, or the package that declares such cells to VHDL. */
static bool is_vendors(const char *name)
{
    return models_called(name).count > 0 || ends_with(name, "components");
}

/* The files in which to look for a unit that the project does not list. */
struct spare_files {
    project_files files;
    struct unit_index index;
    bool is_indexed;
};

static const struct indexed_unit *spare_unit(struct spare_files *spare, const char *name)
{
    if (!spare->is_indexed)
        EACH (file, spare->files)
            if (file->role == FILE_SOURCE)
                index_file(&spare->index, file->path);
    spare->is_indexed = true;

    const struct indexed_unit *first = indexed_unit(&spare->index, name);

    for (const struct indexed_unit *copy = first; copy; copy = copy->next_copy)
        if (same_ignoring_case(stem_of(copy->paths.at[0]), name))
            return copy;
    return first;
}

/* Returns whether the name is that of a schematic which can stand as a source, and is new. */
static bool add_schematic(struct resolved_project *resolved, project_files spare, const char *name)
{
    const project_files lists[] = {resolved->files, spare};

    for (size_t i = 0; i < COUNT_OF(lists); i++)
        EACH (file, lists[i]) {
            if (file->role != FILE_SCHEMATIC || !same_ignoring_case(stem_of(file->path), name))
                continue;

            const char *source = source_for_schematic(file->path);

            if (!source || table_get(&resolved->index.files, absolute(source)))
                return false;
            index_file(&resolved->index, source);
            if (i == 0)
                *file = (struct project_file){source, file->location, .role = FILE_SOURCE};
            else
                PUSH(resolved->files,
                     (struct project_file){source, resolved->project->path, .role = FILE_SOURCE});
            return true;
        }
    return false;
}

static bool lists_schematic(const struct project *project, const char *name)
{
    EACH (file, project->files)
        if (file->role == FILE_SCHEMATIC && same_ignoring_case(stem_of(file->path), name))
            return true;
    return false;
}

/* Returns whether it found a new file. */
static bool add_spare(struct resolved_project *resolved, struct spare_files *spare,
                      const char *name)
{
    const struct indexed_unit *unit = spare_unit(spare, name);
    const size_t known = resolved->files.count;

    for (size_t i = 0; unit && i < unit->paths.count; i++) {
        const char *path = unit->paths.at[i];
        const bool is_included = table_get(&resolved->index.included, lower_case(name_of(path)));

        if (!is_included && !table_get(&resolved->index.files, absolute(path)))
            PUSH(resolved->files,
                 (struct project_file){path, resolved->project->path, .role = FILE_SOURCE});
        index_file(&resolved->index, path);
    }
    return resolved->files.count > known;
}

/* Whether a file that is named after the unit has its real logic, as a clocking wizard's output
 * has. That is then used in place of our model. A stub does not count. Nor does a file in a
 * subfolder of the core, as a memory controller has, since that is built on the FPGA's hard
 * blocks. */
static bool has_own_source(struct spare_files *spare, const char *name,
                           const struct project_file *core)
{
    bool has_file = false;

    EACH (file, spare->files)
        has_file |=
            file->role == FILE_SOURCE && same_ignoring_case(stem_of(file->path), name) &&
            (!core || same(absolute(folder_of(core->path)), absolute(folder_of(file->path))));

    const struct indexed_unit *unit = has_file ? spare_unit(spare, name) : NULL;

    return unit && (unit->uses.count > 0 || is_cell(name));
}

/* A schematic that the project lists is newer than any HDL that was once written from it. */
static bool add_unlisted(struct resolved_project *resolved, struct spare_files *spare,
                         const char *name)
{
    return (lists_schematic(resolved->project, name) &&
            add_schematic(resolved, spare->files, name)) ||
           add_spare(resolved, spare, name) || add_schematic(resolved, spare->files, name);
}

static strings absent_units(const struct resolved_project *resolved)
{
    strings absent = {0};

    if (resolved->top)
        units_below(&resolved->index, resolved->top, &absent);
    else
        EACH (unit, resolved->index.units)
            EACH (name, (*unit)->uses)
                if ((*unit)->has_ports && !indexed_unit(&resolved->index, *name))
                    PUSH(absent, *name);
    return absent;
}

static struct spare_files spare_files_of(const struct project *project, project_files further)
{
    struct spare_files spare = {0};

    EACH (folder, project->include_folders) {
        const project_files files =
            folder_alone((struct located_text){*folder, project->path}).files;

        EACH (file, files)
            PUSH(spare.files, *file);
    }
    EACH (file, further)
        PUSH(spare.files, *file);
    return spare;
}

struct resolved_project *resolve_project(const struct job *job, const struct project *project,
                                         strings others, project_files spare)
{
    struct resolved_project *resolved = NEW(struct resolved_project);
    struct spare_files unlisted = spare_files_of(project, spare);
    const char *top = job->top.text ? given_top(job) : project->top.text;

    resolved->project = project;
    EACH (file, project->files) {
        PUSH(resolved->files, *file);
        if (file->role == FILE_SOURCE)
            index_file(&resolved->index, file->path);
    }
    EACH (path, others)
        index_file(&resolved->index, *path);
    if (top && !indexed_unit(&resolved->index, top))
        add_unlisted(resolved, &unlisted, top);
    resolved->top = top ? indexed_unit(&resolved->index, top) : NULL;
    for (bool has_grown = true; has_grown;) {
        const strings absent = absent_units(resolved);

        has_grown = resolved->lacks_units = false;
        EACH (name, absent) {
            const bool is_known = is_provided(job, resolved->files, *name);
            const struct project_file *core = core_among(unlisted.files, *name);

            if (!is_in_library(job, *name) &&
                ((!is_known && !core) || has_own_source(&unlisted, *name, core)))
                has_grown |= add_unlisted(resolved, &unlisted, *name);
            if (!is_known && core && !indexed_unit(&resolved->index, *name))
                PUSH(resolved->files, *core);
            resolved->lacks_units |= !is_known && !core && !is_vendors(*name);
        }
    }
    /* A wizard's memory names its contents, whether or not the project lists them. */
    EACH (file, unlisted.files)
        if (file->role == FILE_DATA || (file->role == FILE_IP && !describes_core(file)))
            PUSH(resolved->files, *file);
    return resolved;
}

const char *unknown_symbol(const struct resolved_project *resolved)
{
    const indexed_units units = units_below(&resolved->index, resolved->top, &(strings){0});

    EACH (unit, units)
        EACH (name, (*unit)->uses)
            if (is_one_of(suffix_of((*unit)->paths.at[0]), ".bdf .vhf .vf") &&
                !indexed_unit(&resolved->index, *name) && !is_vendors(*name) &&
                !is_one_of(*name, SEGMENT_DECODERS) && !core_among(resolved->files, *name))
                return *name;
    return NULL;
}

const char *schematic_top(const struct resolved_project *resolved)
{
    const struct project *project = resolved->project;

    if (!project->top.text || indexed_unit(&resolved->index, project->top.text))
        return NULL;
    EACH (file, project->files)
        if (file->role == FILE_SCHEMATIC &&
            same_ignoring_case(stem_of(file->path), project->top.text))
            return file->path;

    const char *unlisted = path_in(project->folder, format("%s.bdf", project->top.text));

    return is_file(unlisted) ? unlisted : NULL;
}

static const char *schematic_cure(const char *path)
{
    return same(suffix_of(path), ".bd")    ? "generate its output products in Vivado"
           : same(suffix_of(path), ".sch") ? "have ISE write it as HDL (View HDL Functional Model)"
                                           : "have Quartus write it as HDL (File > Create/Update)";
}

void refuse_schematic_top(const struct job *job, const struct resolved_project *resolved)
{
    const char *schematic = job->top.text ? NULL : schematic_top(resolved);

    if (schematic)
        refuse_at(resolved->project->top.location,
                  "the project's top is a schematic, %s, which cannot be simulated%s\n"
                  "  %s, and add that file to the command;\n"
                  "  or name the module that drives the display, with --top",
                  schematic, schematic_fault(schematic), schematic_cure(schematic));
}
