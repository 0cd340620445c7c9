#include "project/adopt.h"

#include "base/process.h"
#include "base/refuse.h"
#include "job/apply.h"
#include "project/constraints.h"

static void add_search_folder(struct job *job, const char *folder)
{
    add_unique(&job->project.search_folders, folder);
}

struct constraint_file {
    struct constraints *constraints;
    const char *path;
};

static void read_constraint_file(void *context)
{
    const struct constraint_file *file = context;

    read_constraints(file->constraints, file->path);
}

/* A bad file is only a remark, as the design may not need it. A clock that is left with no rate is
 * refused later. */
static void adopt_constraints(struct job *job, const char *path)
{
    const struct error *error =
        attempt(read_constraint_file, &(struct constraint_file){&job->project.constraints, path});

    if (!error)
        return;

    const char *remark = format("%s: no clock or pull-up is taken from this file: %s",
                                error->location ? error->location : path, error_summary(error));

    PUSH(job->project.remarks, remark);
    PUSH(job->project.constraints.unused_clocks, remark);
}

void adopt_file(struct job *job, const struct project_file *file)
{
    if (!table_add(&job->project.adopted, absolute(file->path)))
        return;
    if (file->role == FILE_SOURCE)
        add_source(job, file->location, file->path);
    if (file->role == FILE_SOURCE && file->library)
        PUSH(job->vhdl_libraries,
             (struct assignment){file->path, lower_case(file->library), file->location});
    if (file->role == FILE_IP)
        PUSH(job->ip_files, (struct located_text){file->path, file->location});
    if (file->role == FILE_IP || file->role == FILE_DATA)
        add_search_folder(job, folder_of(file->path));
    if (file->role == FILE_CONSTRAINTS)
        adopt_constraints(job, file->path);
}

static bool is_assigned(assignments list, const char *name)
{
    EACH (entry, list)
        if (same_ignoring_case(entry->name, name))
            return true;
    return false;
}

static void add_guess(struct job *job, const char *what, const char *flag,
                      const struct assignment *setting)
{
    const char *text =
        setting->value ? format("%s=%s", setting->name, setting->value) : setting->name;

    PUSH(job->project.guesses, (struct guess){what, text, format("from %s", setting->location),
                                              flag ? ARGUMENTS(flag, text) : (strings){0}});
}

static void adopt_defines(struct job *job, const struct project *project, bool gives_flags)
{
    EACH (define, project->defines) {
        bool is_given = false;

        EACH (users_define, job->defines)
            is_given |= same(users_define->name, define->name);
        if (is_given)
            continue;
        PUSH(job->defines, *define);
        add_guess(job, "macro", gives_flags ? "--define" : NULL, define);
    }
}

/* The vendors' tools only warn of a parameter that the top lacks. */
static void adopt_parameters(struct job *job, const struct resolved_project *resolved,
                             bool gives_flags)
{
    const struct project *project = resolved->project;
    const struct indexed_unit *top = resolved->top;
    const bool is_own_top =
        top && project->top.text && same_ignoring_case(top->name, project->top.text);

    EACH (parameter, project->parameters) {
        struct assignment setting = {NULL, parameter->value, parameter->location};

        for (size_t i = 0; is_own_top && i < top->parameters.count; i++)
            if (!setting.name && same_ignoring_case(top->parameters.at[i], parameter->name))
                setting.name = top->parameters.at[i];
        if (is_assigned(job->parameters, parameter->name))
            continue;
        if (!setting.name) {
            PUSH(job->project.remarks,
                 format("%s: %s is not set, as %s", parameter->location, parameter->name,
                        is_own_top ? "the top has no such parameter"
                                   : "the top is not one that the project names"));
            continue;
        }
        PUSH(job->parameters, setting);
        add_guess(job, "parameter", gives_flags ? "--param" : NULL, &setting);
    }
}

static void adopt_top(struct job *job, const struct resolved_project *resolved)
{
    const struct project *project = resolved->project;

    if (job->top.text || !project->top.text || (project->top_is_default && !resolved->top))
        return;

    const char *name = resolved->top ? resolved->top->name : project->top.text;

    job->top = (struct located_text){name, project->top.location};
    PUSH(job->project.guesses,
         (struct guess){"top", name, format("from %s", project->path), ARGUMENTS("--top", name)});
}

static void remark_on_files(struct job *job, const struct resolved_project *resolved)
{
    const struct project *project = resolved->project;

    add_all(&job->project.remarks, project->remarks);
    EACH (file, project->missing) {
        const char *remark =
            format("%s: %s is not there, and is left out", file->location, file->path);

        PUSH(job->project.remarks, remark);
        if (file->role == FILE_CONSTRAINTS)
            PUSH(job->project.constraints.unused_clocks, remark);
        else
            PUSH(job->project.missing, (struct located_text){file->path, file->location});
    }
    EACH (file, resolved->files)
        if (file->role == FILE_SCHEMATIC || file->role == FILE_FOREIGN)
            PUSH(job->project.remarks,
                 format("%s: %s is %s, and is left out", file->location, file->path,
                        file->role == FILE_SCHEMATIC ? "a schematic" : "not Verilog or VHDL"));
        else if (file->role == FILE_SOURCE && !table_get(&project->listed, absolute(file->path)))
            PUSH(job->project.remarks,
                 format("%s is used, though %s does not list it", file->path, project->path));
}

/* Quartus ties an output with no driver to ground. ISE does too, or else leaves it to the pull-down
 * of an unused pin. */
static const char *grounding_tool_of(const struct project *project)
{
    const char *suffix = lower_case(suffix_of(project->path));

    return is_one_of(suffix, ".qsf .qpf") ? "Quartus" : same(suffix, ".xise") ? "ISE" : NULL;
}

void adopt_project(struct job *job, const struct resolved_project *resolved, bool gives_flags)
{
    const struct project *project = resolved->project;

    EACH (file, resolved->files)
        adopt_file(job, file);
    EACH (file, project->files)
        if (same(suffix_of(project->path), ".xpr") && !file->is_unused)
            table_add(&job->project.overwriting, absolute(file->path));
    job->project.is_for_synthesis = true;
    job->project.grounding_tool = grounding_tool_of(project);
    add_all(&job->include_folders, project->include_folders);
    add_search_folder(job, project->folder);
    add_constraints(&job->project.constraints, &project->constraints);
    adopt_parameters(job, resolved, gives_flags);
    adopt_top(job, resolved);
    adopt_defines(job, project, gives_flags);
    remark_on_files(job, resolved);
}
