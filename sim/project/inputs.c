#include "project/inputs.h"

#include "base/process.h"
#include "base/refuse.h"
#include "ip/core_wrapper.h"
#include "project/adopt.h"
#include "project/completeness.h"
#include "project/constraints.h"
#include "project/folder_tree.h"
#include "project/schematics.h"
#include "source/sources.h"

enum { PROJECTS_LISTED = 30 };

struct folder_choice {
    struct job *job;
    const struct source_folder *folder;
    struct folder_tree tree;
    struct unit_index own; /* of all the job's sources, with this folder's own */
    const struct project *project;
};

static void walk_tree(void *context)
{
    struct folder_choice *choice = context;

    choice->tree = folder_with_subfolders(choice->folder->path);
}

static void read_only_project(void *context)
{
    struct folder_choice *choice = context;

    choice->project = project_read(choice->folder->path.location, choice->tree.projects.at[0]);
}

static strings sources_except(const struct job *job, strings left_out)
{
    strings paths = {0};

    EACH (source, job->sources)
        if (!contains(left_out, source->text))
            PUSH(paths, source->text);
    return paths;
}

static void drop_own_files(const struct folder_choice *choice)
{
    struct job *job = choice->job;
    size_t kept = 0;

    EACH (source, job->sources)
        if (!contains(choice->folder->own_files, source->text))
            job->sources.at[kept++] = *source;
    job->sources.count = kept;
}

static const struct resolved_project *resolved_in_folder(const struct folder_choice *choice)
{
    return resolve_project(choice->job, choice->project,
                           sources_except(choice->job, choice->folder->own_files),
                           choice->tree.files);
}

static bool has_role(project_files files, file_role role)
{
    EACH (file, files)
        if (file->role == role && !file->is_unused)
            return true;
    return false;
}

/* Whether the project still describes a design that is there. */
static bool is_current(const struct job *job, const struct resolved_project *resolved)
{
    const struct project *project = resolved->project;

    if (resolved->top)
        return true;
    return !job->top.text && (!project->top.text || project->top_is_default) &&
           has_role(project->files, FILE_SOURCE) && !has_role(project->missing, FILE_SOURCE);
}

static void use_project(const struct folder_choice *choice, const struct resolved_project *resolved,
                        bool gives_flags)
{
    drop_own_files(choice);
    PUSH(choice->job->project.guesses, (struct guess){.what = "project", choice->project->path});
    adopt_project(choice->job, resolved, gives_flags);
}

static void remark_on_unused_project(const struct folder_choice *choice, const char *reason)
{
    PUSH(choice->job->project.remarks, format("the folder's files are taken without %s: %s",
                                              choice->tree.projects.at[0], reason));
}

/* The constraints, cores and data of a folder that is taken without a project's list of sources. */
static void adopt_all_but_sources(const struct folder_choice *choice, project_files files)
{
    EACH (file, files)
        if (file->role != FILE_SOURCE)
            adopt_file(choice->job, file);
}

static void adopt_project_constraints(const struct folder_choice *choice)
{
    adopt_all_but_sources(choice, choice->project->files);
    add_all(&choice->job->project.search_folders, choice->project->include_folders);
    add_constraints(&choice->job->project.constraints, &choice->project->constraints);
}

/* Whether a flag names a port or a parameter, and so would not suit another top. */
static bool is_fitted_to_a_top(const struct job *job)
{
    bool names_clock = false;

    EACH (clock, job->clocks)
        names_clock |= clock->port != NULL;
    return names_clock || job->pins.count > 0 || job->sets.count > 0 || job->parameters.count > 0 ||
           job->reset.port || job->compare_ram.text;
}

/* Why a complete folder is taken without its project, or NULL if the project is to be used.
 *
 * Release 0.1 read no projects, and what it ran must keep its result. So for a bench file, a
 * project only chooses between tops that tie. On the command line, the project's top also beats the
 * guessed one, if the project is in the folder itself and no flag names a port or a parameter. */
static const char *reason_to_pass_over(const struct folder_choice *choice,
                                       const struct resolved_project *resolved)
{
    const struct job *job = choice->job;
    const char *top = choice->project->top.text;

    if (job->top.text && !(top && given_top(job) && same_ignoring_case(given_top(job), top)))
        return "--top chooses the design";
    if (schematic_top(resolved))
        return format("its top is a schematic, %s%s, so only the HDL below that is judged",
                      schematic_top(resolved), schematic_fault(schematic_top(resolved)));
    if (resolved->top && !indexed_unit(&choice->own, resolved->top->name) &&
        has_display_unit(job, &choice->own) && unknown_symbol(resolved))
        return format("nothing defines %s in its schematic, so only the HDL is judged",
                      unknown_symbol(resolved));
    if (!is_current(job, resolved))
        return "its top or some of its files are not there";

    const top_standing standing = top ? standing_as_top(job, &choice->own, top) : TOP_WINS;
    const bool is_in_folder =
        same(absolute(choice->project->folder), absolute(choice->folder->path.text));

    if (job->bench ? job->top.text || standing != TOP_TIES
                   : standing == TOP_LOSES && (!is_in_folder || is_fitted_to_a_top(job)))
        return "they make a complete design; to use the project, name its file";
    if (!resolved->top || reaches_display(job, &resolved->index, resolved->top))
        return NULL;
    return has_display_unit(job, &choice->own)
               ? format("its top, %s, does not seem to drive the display", top)
               : NULL;
}

static bool lists_own_file(const struct folder_choice *choice)
{
    EACH (path, choice->folder->own_files)
        if (table_get(&choice->project->listed, absolute(*path)))
            return true;
    return false;
}

static _Noreturn void refuse_several_projects(const struct folder_choice *choice)
{
    const strings projects = choice->tree.projects;
    struct buffer list = {0};

    for (size_t i = 0; i < projects.count && i < PROJECTS_LISTED; i++)
        append_format(&list, "\n    %s", shell_words(ARGUMENTS(projects.at[i])));
    if (projects.count > PROJECTS_LISTED)
        append_format(&list, "\n    and %zu more", projects.count - PROJECTS_LISTED);
    refuse_at(choice->folder->path.location,
              "the folder %s holds %zu projects\n  name one of them:%s", choice->folder->path.text,
              projects.count, text_of(&list));
}

/* If the project may drive the display, returns a key for its design; otherwise NULL. The key is
 * made of the folder and the top, so the revisions of one design share it. A project that cannot be
 * read, or whose top is an unreadable schematic, may drive the display too. */
static const char *display_design_of(const struct folder_choice *choice, const char *path)
{
    struct folder_choice alone = *choice;

    alone.tree.projects = ARGUMENTS(path);
    if (attempt(read_only_project, &alone))
        return path;

    /* With --top, only a project that has that top itself counts. */
    const struct resolved_project *resolved =
        resolve_project(choice->job, alone.project, (strings){0},
                        choice->job->top.text ? (project_files){0} : choice->tree.files);

    if (resolved->top)
        return reaches_display(choice->job, &resolved->index, resolved->top)
                   ? format("%s %s %s", absolute(alone.project->folder),
                            absolute(resolved->top->paths.at[0]), resolved->top->name)
                   : NULL;
    return !choice->job->top.text &&
                   (schematic_top(resolved) || has_display_unit(choice->job, &resolved->index))
               ? path
               : NULL;
}

static void keep_only_display_project(void *context)
{
    struct folder_choice *choice = context;
    strings kept = {0}, designs = {0};

    EACH (path, choice->tree.projects) {
        const char *design = designs.count < 2 ? display_design_of(choice, *path) : NULL;

        if (design)
            PUSH(kept, *path);
        if (design && !contains(designs, design))
            PUSH(designs, design);
    }
    if (designs.count != 1)
        refuse_several_projects(choice);
    PUSH(choice->job->project.remarks,
         kept.count > 1
             ? format("%s have one top, so the first is taken", listed(kept))
             : format("of the %zu projects in %s, only %s seems to drive the display",
                      choice->tree.projects.count, choice->folder->path.text, kept.at[0]));
    choice->tree.projects = ARGUMENTS(kept.at[0]);
}

static void take_complete_folder(struct folder_choice *choice)
{
    struct job *job = choice->job;
    const struct folder_tree alone = folder_alone(choice->folder->path);

    /* If no one project stands out, the folder's files are taken without any. */
    if (alone.projects.count > 1 && !job->bench)
        attempt(keep_only_display_project, choice);

    const struct error *error =
        choice->tree.projects.count == 1 ? attempt(read_only_project, choice) : NULL;

    job->project.has_complete_folder = true;
    if (error && alone.projects.count > 0)
        remark_on_unused_project(
            choice, format("it cannot be read (%s)", first_line_of(error_text(error))));
    if (choice->project && (alone.projects.count > 0 || lists_own_file(choice))) {
        const struct resolved_project *resolved = resolved_in_folder(choice);
        const char *reason = reason_to_pass_over(choice, resolved);

        if (!reason) {
            use_project(choice, resolved, true);
            return;
        }
        remark_on_unused_project(choice, reason);
        adopt_project_constraints(choice);
        EACH (file, alone.files)
            if (file->role == FILE_IP)
                adopt_file(job, file);
        return;
    }
    /* What lies in the folders of other projects is theirs. */
    adopt_all_but_sources(choice, choice->tree.projects.count ? alone.files : choice->tree.files);
}

static const char *folder_around(strings paths)
{
    const char *folder = folder_of(paths.at[0]);

    EACH (path, paths)
        while (!same(folder, folder_of(folder)) && !starts_with(*path, format("%s/", folder)))
            folder = folder_of(folder);
    return folder;
}

/* A repository often has all its work in one folder, such as `src`. If that folder's own files
 * make a complete design, it is taken as if it had been named. */
static bool take_folder_around_projects(const struct folder_choice *choice)
{
    struct job *job = choice->job;
    const struct located_text folder = {folder_around(choice->tree.projects),
                                        choice->folder->path.location};
    struct unit_index own = {0};

    if (job->sources.count > 0)
        return false;

    const project_files files = folder_alone(folder).files;

    EACH (file, files)
        if (file->role == FILE_SOURCE)
            index_file(&own, file->path);
    if (!has_display_unit(job, &own) || !is_complete(job, &own, choice->tree.files))
        return false;
    PUSH(job->project.guesses,
         (struct guess){.what = "sources",
                        format("the files in %s, and none of the %zu projects below it",
                               folder.text, choice->tree.projects.count)});
    EACH (file, files)
        adopt_file(job, file);
    return true;
}

static void take_whole_tree(const struct folder_choice *choice)
{
    const struct located_text *folder = &choice->folder->path;
    size_t sources = 0;

    EACH (file, choice->tree.files)
        sources += file->role == FILE_SOURCE;
    if (sources == 0)
        refuse_at(folder->location,
                  "the folder %s holds no .v, .sv, .vhd or .vhdl file, and no project\n"
                  "  name the folder that does; build output and backups are not searched%s",
                  folder->text,
                  has_role(choice->tree.files, FILE_SCHEMATIC)
                      ? "\n  it has a schematic, which its own tool must first write as HDL"
                      : "");
    if (sources > PROJECT_MAX_FILES)
        refuse_at(folder->location,
                  "the folder %s holds more than the limit of %d sources\n"
                  "  name the project's file, or the folders that hold the design",
                  folder->text, PROJECT_MAX_FILES);
    drop_own_files(choice);
    EACH (file, choice->tree.files)
        adopt_file(choice->job, file);
}

static void take_incomplete_folder(struct folder_choice *choice)
{
    if (choice->tree.projects.count > 1) {
        if (take_folder_around_projects(choice))
            return;
        keep_only_display_project(choice);
    }
    if (choice->tree.projects.count == 1) {
        read_only_project(choice);

        const struct resolved_project *resolved = resolved_in_folder(choice);
        const bool is_usable = is_current(choice->job, resolved);

        refuse_schematic_top(choice->job, resolved);
        /* A file that is gone matters only if nothing in the folder stands in for it. */
        if (is_usable ? resolved->lacks_units && has_role(choice->project->missing, FILE_SOURCE)
                      : !has_role(choice->tree.files, FILE_SOURCE) ||
                            (choice->project->top.text && !choice->job->top.text))
            refuse_missing_files(choice->project, false);
        if (is_usable) {
            use_project(choice, resolved, false);
            return;
        }
        remark_on_unused_project(choice, "its top or some of its files are not there");
    }
    take_whole_tree(choice);
}

static void take_folder(struct job *job, const struct source_folder *folder)
{
    struct folder_choice choice = {.job = job, .folder = folder};
    const struct error *error = attempt(walk_tree, &choice);

    /* A folder's own files can be tried, however much else lies below it. */
    if (error && !folder->has_sources)
        refuse_with(error);
    if (error) {
        PUSH(job->project.remarks, format("the subfolders of %s are not searched: %s",
                                          folder->path.text, error_summary(error)));
        job->project.has_complete_folder = true;
        return;
    }
    /* A folder that is given beside a project only adds to it. */
    if (job->project.files.count > 0)
        choice.tree.projects = (strings){0};
    EACH (source, job->sources)
        index_file(&choice.own, source->text);
    if (folder->has_sources && is_complete(job, &choice.own, choice.tree.files))
        take_complete_folder(&choice);
    else
        take_incomplete_folder(&choice);
}

static void take_project_file(struct job *job, struct located_text file)
{
    const struct project *project = project_read(file.location, file.text);

    refuse_missing_files(project, true);

    const struct resolved_project *resolved =
        resolve_project(job, project, sources_except(job, (strings){0}), (project_files){0});

    refuse_schematic_top(job, resolved);
    adopt_project(job, resolved, false);
    if (job->sources.count == 0)
        refuse_at(format("%s:1", project->path),
                  "the project names no Verilog or VHDL file\n"
                  "  add the design's files to it, or name the folder that holds them");
}

/* GHDL cannot read the wrapper of a core, so one among the user's own files describes that core. */
static void set_wrappers_aside(struct job *job)
{
    size_t kept = 0;

    EACH (source, job->sources)
        if (is_vhdl_path(source->text) && is_core_wrapper(source->text))
            PUSH(job->ip_files, *source);
        else
            job->sources.at[kept++] = *source;
    if (kept > 0)
        job->sources.count = kept;
}

void take_projects(struct job *job)
{
    if (job->project.files.count > 1)
        refuse_at(job->project.files.at[1].location,
                  "%s and %s are both projects\n  give one at a time",
                  job->project.files.at[0].text, job->project.files.at[1].text);
    EACH (file, job->project.files)
        take_project_file(job, *file);
    EACH (folder, job->project.folders)
        take_folder(job, folder);
    set_wrappers_aside(job);
}
