/* The options that say which design to build, and what to write. */
#include <ctype.h>
#include <glob.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/refuse.h"
#include "base/units.h"
#include "job/apply.h"
#include "job/assignment.h"
#include "job/lookup.h"

void apply_version(job *to, const setting *from)
{
    (void)to;
    if (!is_one_of(from->text, "1 1.0"))
        refuse_at(from->place,
                  "this lcdcosim cannot read version %s of the bench format\n"
                  "  write 'version: 1', or use a newer lcdcosim",
                  from->text);
}

bool is_design_path(const char *path)
{
    return is_one_of(suffix_of(path), ".v .sv .vhd .vhdl");
}

void add_source(job *to, const char *place, const char *path)
{
    if (is_one_of(suffix_of(path), ".f"))
        refuse_at(place, "%s looks like a file list\n  name it after -F: -F %s", path, path);
    if (access(path, R_OK) != 0)
        refuse_unreadable(place, path);
    EACH (source, to->sources)
        if (same(name_of(source->text), name_of(path)) &&
            same(absolute(source->text), absolute(path)))
            return;
    PUSH(to->sources, (given){path, place});
}

static const char *escaped_for_glob(const char *text)
{
    buffer escaped = {0};

    for (; *text; text++)
        append_format(&escaped, "%s%c", strchr("*?[]\\", *text) ? "\\" : "", *text);
    return text_of(&escaped);
}

static strings files_matching(const setting *from)
{
    setting pattern = *from;
    strings files = {0};
    glob_t found = {0};

    if (from->folder)
        pattern.folder = escaped_for_glob(from->folder);
    if (glob(setting_path(&pattern, from->text), 0, NULL, &found) == 0)
        for (size_t i = 0; i < found.gl_pathc; i++)
            if (is_file(found.gl_pathv[i]))
                PUSH(files, copy_of(found.gl_pathv[i]));
    globfree(&found);
    return files;
}

static void add_folder(job *to, const char *place, const char *folder)
{
    const strings names = names_in(folder);
    bool has_any = false;

    EACH (name, names)
        if (is_design_path(*name) && is_file(path_in(folder, *name))) {
            add_source(to, place, path_in(folder, *name));
            has_any = true;
        }
    if (!has_any)
        refuse_at(place,
                  "the folder %s holds no .v, .sv, .vhd or .vhdl file\n"
                  "  name the folder that does; those inside it are not searched",
                  folder);
}

void apply_source(job *to, const setting *from)
{
    const char *path = setting_path(from, from->text);

    if (is_folder(path)) {
        add_folder(to, from->place, path);
        return;
    }
    if (is_file(path) || !strpbrk(from->text, "*?[")) {
        add_source(to, from->place, path);
        return;
    }

    const strings files = files_matching(from);

    if (files.count == 0)
        refuse_at(from->place,
                  "no file matches %s\n"
                  "  check the pattern; one in a bench file is relative to that file",
                  path);
    EACH (file, files)
        add_source(to, from->place, *file);
}

void apply_top(job *to, const setting *from)
{
    to->top = (given){from->text, from->place};
}

void apply_include(job *to, const setting *from)
{
    const char *path = setting_path(from, from->text);

    if (is_file(path))
        refuse_at(from->place, "%s is a file\n  name its folder: %s", path, folder_of(path));
    if (!is_folder(path))
        refuse_unreadable(from->place, path);
    PUSH(to->include_folders, path);
}

static bool is_identifier(const char *name)
{
    for (const char *at = name; *at; at++)
        if (!isalnum((unsigned char)*at) && *at != '_' && *at != '$')
            return false;
    return isalpha((unsigned char)*name) || *name == '_';
}

void apply_define(job *to, const setting *from)
{
    const assignment macro = split_assignment(from->place, from->text);

    if (!is_identifier(macro.name))
        refuse_at(from->place, "'%s' cannot name a macro\n  write it like FAST or WIDTH=8",
                  macro.name);
    assign(&to->defines, macro);
}

void apply_param(job *to, const setting *from)
{
    assign(&to->parameters, need_assignment(from->place, from->text, "CLK_HZ=50000000"));
}

void apply_sim(job *to, const setting *from)
{
    const char *name = same_ignoring_case(from->text, "iverilog") ? "icarus" : from->text;

    to->engine = (given){chosen(from->place, "sim", name, split(SIMULATORS, '|')), from->place};
}

void apply_sim_flag(job *to, const setting *from)
{
    PUSH(to->sim_flags, from->text);
}

void apply_power_up(job *to, const setting *from)
{
    to->power_up = same(from->text, "random") ? POWER_UP_RANDOM
                   : same(from->text, "x")    ? POWER_UP_X
                                              : POWER_UP_ZERO;
}

void apply_warm_start(job *to, const setting *from)
{
    to->warm_start = parse_boolean(from->place, from->text);
}

void apply_out(job *to, const setting *from)
{
    to->out = setting_path(from, from->text);
}

void apply_waves(job *to, const setting *from)
{
    to->waves = same(from->text, "none")  ? WAVES_NONE
                : same(from->text, "fst") ? WAVES_FST
                                          : WAVES_VCD;
}

void apply_trace_design(job *to, const setting *from)
{
    to->trace_design = parse_boolean(from->place, from->text);
}

void apply_line_coverage(job *to, const setting *from)
{
    to->line_coverage = parse_boolean(from->place, from->text);
}
