/* The options that say which design to build, and what to write. */
#include <ctype.h>
#include <glob.h>
#include <string.h>
#include <unistd.h>

#include "base/file_use.h"
#include "base/files.h"
#include "base/refuse.h"
#include "base/units.h"
#include "job/apply.h"
#include "job/assignment.h"
#include "job/lookup.h"
#include "project/project.h"

bool is_design_path(const char *path)
{
    return is_one_of(suffix_of(path), ".v .sv .vhd .vhdl");
}

void add_source(struct job *job, const char *location, const char *path)
{
    if (is_one_of(suffix_of(path), ".f"))
        refuse_at(location, "%s looks like a file list\n  name it after -F: -F %s", path, path);
    if (access(path, R_OK) != 0)
        refuse_unreadable(location, path);
    EACH (source, job->sources)
        if (same(name_of(source->text), name_of(path)) &&
            same(absolute(source->text), absolute(path)))
            return;
    PUSH(job->sources, (struct located_text){path, location});
}

static strings files_matching(const struct setting *setting)
{
    struct setting pattern = *setting;
    strings files = {0};
    glob_t matches = {0};

    if (setting->folder)
        pattern.folder = backslashed(setting->folder, "*?[]\\");
    note_file_use(USE_LISTED, folder_of(setting_path(setting, setting->text)));
    if (glob(setting_path(&pattern, setting->text), 0, NULL, &matches) == 0)
        for (size_t i = 0; i < matches.gl_pathc; i++)
            if (is_file(matches.gl_pathv[i]))
                PUSH(files, copy_of(matches.gl_pathv[i]));
    globfree(&matches);
    return files;
}

static void add_folder(struct job *job, const char *location, const char *path)
{
    const strings names = names_in(path);
    const size_t first = job->sources.count;
    struct source_folder folder = {.path = {path, location}};

    EACH (name, names)
        if (is_design_path(*name) && is_file(path_in(path, *name))) {
            add_source(job, location, path_in(path, *name));
            folder.has_sources = true;
        }
    for (size_t i = first; i < job->sources.count; i++)
        PUSH(folder.own_files, job->sources.at[i].text);
    PUSH(job->project.folders, folder);
}

static void add_file(struct job *job, const char *location, const char *path)
{
    if (is_project_path(path))
        PUSH(job->project.files, (struct located_text){path, location});
    else if (role_of(path) == FILE_SCHEMATIC && !same(suffix_of(path), ".bdf"))
        refuse_at(location,
                  "%s is a schematic, which cannot be simulated\n"
                  "  have its own tool write it as HDL, and name that file",
                  path);
    else
        add_source(job, location, path);
}

void apply_source(struct job *job, const struct setting *setting)
{
    const char *path = setting_path(setting, setting->text);

    if (is_folder(path)) {
        add_folder(job, setting->location, path);
        return;
    }
    if (is_file(path) || !strpbrk(setting->text, "*?[")) {
        add_file(job, setting->location, path);
        return;
    }

    const strings files = files_matching(setting);

    if (files.count == 0)
        refuse_at(setting->location,
                  "no file matches %s\n"
                  "  check the pattern; one in a bench file is relative to that file",
                  path);
    EACH (file, files)
        add_file(job, setting->location, *file);
}

void apply_top(struct job *job, const struct setting *setting)
{
    job->top = (struct located_text){setting->text, setting->location};
}

void apply_include(struct job *job, const struct setting *setting)
{
    const char *path = setting_path(setting, setting->text);

    if (is_file(path))
        refuse_at(setting->location, "%s is a file\n  name its folder: %s", path, folder_of(path));
    if (!is_folder(path))
        refuse_unreadable(setting->location, path);
    PUSH(job->include_folders, path);
}

static bool is_identifier(const char *name)
{
    for (const char *at = name; *at; at++)
        if (!isalnum((unsigned char)*at) && *at != '_' && *at != '$')
            return false;
    return isalpha((unsigned char)*name) || *name == '_';
}

void apply_define(struct job *job, const struct setting *setting)
{
    const struct assignment macro = split_assignment(setting->location, setting->text);

    if (!is_identifier(macro.name))
        refuse_at(setting->location, "'%s' cannot name a macro\n  write it like FAST or WIDTH=8",
                  macro.name);
    assign(&job->defines, macro);
}

void apply_param(struct job *job, const struct setting *setting)
{
    assign(&job->parameters, need_assignment(setting->location, setting->text, "CLK_HZ=50000000"));
}

void apply_sim(struct job *job, const struct setting *setting)
{
    const char *name = same_ignoring_case(setting->text, "iverilog") ? "icarus" : setting->text;

    job->engine = (struct located_text){
        chosen(setting->location, "sim", name, split(SIMULATORS, '|')), setting->location};
}

void apply_sim_flag(struct job *job, const struct setting *setting)
{
    PUSH(job->sim_flags, setting->text);
}

void apply_power_up(struct job *job, const struct setting *setting)
{
    job->power_up = same(setting->text, "random") ? POWER_UP_RANDOM
                    : same(setting->text, "x")    ? POWER_UP_X
                                                  : POWER_UP_ZERO;
}

void apply_warm_start(struct job *job, const struct setting *setting)
{
    job->warm_start = parse_boolean(setting->location, setting->text);
}

void apply_out(struct job *job, const struct setting *setting)
{
    job->out = setting_path(setting, setting->text);
}

void apply_waves(struct job *job, const struct setting *setting)
{
    job->waves = same(setting->text, "none")  ? WAVES_NONE
                 : same(setting->text, "fst") ? WAVES_FST
                                              : WAVES_VCD;
}

void apply_no_fold(struct job *job, const struct setting *setting)
{
    job->no_fold = parse_boolean(setting->location, setting->text);
}

void apply_verbose(struct job *job, const struct setting *setting)
{
    job->verbose = parse_boolean(setting->location, setting->text);
}

void apply_trace_design(struct job *job, const struct setting *setting)
{
    job->trace_design = parse_boolean(setting->location, setting->text);
}

void apply_line_coverage(struct job *job, const struct setting *setting)
{
    job->line_coverage = parse_boolean(setting->location, setting->text);
}

void apply_format(struct job *job, const struct setting *setting)
{
    job->constraints_format = setting->text;
}
