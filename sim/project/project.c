#include "project/project.h"

#include <ctype.h>
#include <string.h>

#include "base/refuse.h"
#include "base/unicode.h"
#include "ip/core_wrapper.h"
#include "job/assignment.h"

static const struct {
    const char *suffix;
    project_reader *read;
} formats[] = {{".qpf", read_qpf},   {".qsf", read_qsf},   {".xpr", read_xpr},
               {".xise", read_xise}, {".gprj", read_gprj}, {".ldf", read_ldf}};

static const char *const suffixes_of_role[] = {
    [FILE_SOURCE] = ".v .sv .vhd .vhdl",
    [FILE_IP] = ".xci .xco .mif .hex .coe",
    [FILE_DATA] = ".vh .svh .h .inc .mem .dat .data .txt .mi",
    [FILE_CONSTRAINTS] = ".sdc .xdc .ucf .lpf .pcf .cst .ldc",
    [FILE_SCHEMATIC] = ".bdf .gdf .sch .bd",
    [FILE_FOREIGN] = ".tdf .vqm .edf .edn .edif .ngc .qxp .qsys .smf .sbx .ipx .xcix .xaw"};

file_role role_of(const char *path)
{
    for (file_role role = FILE_SOURCE; role < COUNT_OF(suffixes_of_role); role++)
        if (is_one_of(suffix_of(path), suffixes_of_role[role]))
            return role;
    return FILE_OTHER;
}

static project_reader *reader_for(const char *path)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (same(suffix_of(path), formats[i].suffix))
            return formats[i].read;
    return NULL;
}

bool is_project_path(const char *path)
{
    return reader_for(path) != NULL;
}

struct project *project_read(const char *location, const char *path)
{
    struct project *project = NEW(struct project);

    if (!is_file(path))
        refuse_unreadable(location, path);
    if (!is_plain_file(path))
        refuse_at(location, "%s is not a plain file\n  name the project's own file", path);
    *project = (struct project){.path = path, .folder = folder_of(path)};
    reader_for(path)(project);
    return project;
}

const struct xml_element *project_xml(const struct project *project, const char *root_name,
                                      const char *tool)
{
    const struct xml_element *root = xml_parse(
        project->path, read_text_file(NULL, project->path, PROJECT_MAX_BYTES),
        format("save the project again from %s, or name the design's files instead", tool));

    if (!same(root->name, root_name))
        refuse_at(root->location,
                  "this is not a project of %s: it starts with <%s>, not <%s>\n"
                  "  name the design's files instead",
                  tool, root->name, root_name);
    return root;
}

/* A file that the project lists already cannot be the one that a misspelt name means. */
static strings unlisted_names(const struct project *project, const char *folder)
{
    const strings names = names_in(folder);
    strings unlisted = {0};

    EACH (name, names)
        if (!table_get(&project->listed, absolute(path_in(folder, *name))))
            PUSH(unlisted, *name);
    return unlisted;
}

void refuse_missing_files(const struct project *project, bool is_named)
{
    EACH (file, project->missing) {
        if (file->is_unused || (!is_named && file->role == FILE_CONSTRAINTS))
            continue;

        const char *path = path_in(project->folder, joined(split(file->path, '\\'), "/"));

        refuse_at(file->location,
                  "the project names %s, which is not there\n"
                  "  restore the file, or take it out of the project%s%s",
                  file->path,
                  is_named
                      ? ";\n  if the design does not need it, name the project's folder instead"
                      : "",
                  did_you_mean(name_of(path), unlisted_names(project, folder_of(path))));
    }
}

void project_add_remark(struct project *project, const char *location, const char *text)
{
    if (project->remarks.count >= PROJECT_MAX_FILES)
        refuse_at(location,
                  "the project has more than the limit of %d entries that cannot be "
                  "used\n  name the design's files instead",
                  PROJECT_MAX_FILES);
    PUSH(project->remarks, format("%s: %s", location, text));
}

void project_add_file(struct project *project, const char *folder, struct project_file file)
{
    if (file.role == FILE_OTHER)
        file.role = role_of(file.path);
    if (file.role == FILE_OTHER)
        return;
    if (project->files.count + project->missing.count >= PROJECT_MAX_FILES)
        refuse_at(file.location,
                  "the project names more than the limit of %d files\n"
                  "  name the files of the display's part of the design instead",
                  PROJECT_MAX_FILES);

    const char *path = project_path(project, folder, file.path, file.location);

    if (!path || !is_file(path)) {
        /* A source that asks for a header or a memory file will say if it is not found. */
        file.is_unused |= file.role == FILE_DATA || file.role == FILE_FOREIGN;
        PUSH(project->missing, file);
        return;
    }
    file.path = path;
    if (file.role == FILE_SOURCE && is_core_wrapper(path))
        file.role = FILE_IP;
    if (file.library &&
        (!*file.library || is_one_of(lower_case(file.library), "work xil_defaultlib")))
        file.library = NULL;
    if (table_add(&project->listed, absolute(path)))
        PUSH(project->files, file);
}

static void need_room_for_setting(size_t count, const char *what, const char *location)
{
    if (count >= PROJECT_MAX_SETTINGS)
        refuse_at(location, "the project has more than the limit of %d %s\n  remove some",
                  PROJECT_MAX_SETTINGS, what);
}

void project_add_include_folder(struct project *project, const char *folder, const char *written,
                                const char *location)
{
    const char *path = project_path(project, folder, written, location);

    need_room_for_setting(project->include_folders.count, "folders to search", location);
    if (!path || !is_folder(path))
        project_add_remark(project, location, format("there is no folder %s to search", written));
    else
        add_unique(&project->include_folders, path);
}

static struct assignment named_value(const char *text, const char *what, const char *location)
{
    const struct assignment assignment = split_assignment(location, text);
    bool is_name = isalpha((unsigned char)*assignment.name) || *assignment.name == '_';

    for (const char *at = assignment.name; *at; at++)
        is_name = is_name && (isalnum((unsigned char)*at) || *at == '_' || *at == '$');
    if (!is_name || strchr(text, '\n'))
        refuse_at(location, "'%s' cannot set a %s\n  write it like WIDTH=8, on one line", text,
                  what);
    return assignment;
}

void project_add_define(struct project *project, const char *text, const char *location)
{
    need_room_for_setting(project->defines.count, "macros", location);
    assign(&project->defines, named_value(text, "macro", location));
}

void project_add_parameter(struct project *project, const char *text, const char *location)
{
    const struct assignment parameter = named_value(text, "parameter", location);

    need_room_for_setting(project->parameters.count, "parameters", location);
    if (!parameter.value || !*parameter.value)
        refuse_at(location, "the parameter %s has no value\n  give it one, or remove it",
                  parameter.name);
    assign(&project->parameters, parameter);
}

strings list_items(const char *text, const char *separators)
{
    strings items = {0};

    while (*text) {
        const char *end = text;

        for (bool in_quotes = false; *end && (in_quotes || !strchr(separators, *end)); end++)
            in_quotes ^= *end == '"';

        const char *item = trimmed(copy_part(text, (size_t)(end - text)));

        if (*item)
            PUSH(items, item);
        text = end + (*end != '\0');
    }
    return items;
}
