#include "source/data_files.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "source/verilog_index.h"
#include "source/working_folder.h"

#define MEMORY_READERS "$readmemh $readmemb"
#define FILE_TASKS MEMORY_READERS " $fopen $writememh $writememb"

/* How often a parameter may be handed down, and how far the search for computed names goes. */
enum { MAX_HANDOVERS = 8, MAX_SEARCH_DEPTH = 4, MAX_SEARCHED_NAMES = 5000 };

/* A larger file that only might be meant is not copied. The design still finds it, as it is. */
static const size_t LARGEST_GUESSED_FILE = 16 * MIB;

/* Tokens that are part of the design: a used module, or a package or the like in a needed file. */
struct stretch {
    struct token *first, *end;
};

struct file_search {
    struct design *design;
    struct verilog_index *index;
    LIST(struct stretch) stretches;
    strings folders;
    struct table file_parameters; /* whose value is the name of a memory file */
    struct table paths_by_name;
    LIST(struct token *) parameter_reads; /* each such parameter, where $readmem is given it */
    bool is_serving_flags;
    bool opens_files, has_fopen, has_readmem, computes_names;
    bool shows_file_parameter; /* one of them is also put to another use, as on the glass */
    strings fragments;         /* every string, for when names are computed */
    int names_searched;
};

/* The bytes of a string literal. Any escape but \\ and an octal one is left as it is typed, as in
 * the Windows path "C:\rom\text.hex". */
static const char *text_of_literal(const char *literal)
{
    struct buffer text = {0};

    for (const char *at = literal + 1; *at && at[1]; at++) {
        char byte = *at;

        if (byte == '\\' && at[1] == '\\') {
            at++;
        } else if (byte == '\\' && strspn(at + 1, "01234567") >= 3 && at[1] <= '3') {
            byte = (char)strtol(copy_part(at + 1, 3), NULL, 8);
            at += 3;
        }
        append_part(&text, &byte, 1);
    }
    return text_of(&text);
}

/* Whether every tool opens the file by this name in its working folder. Icarus refuses a name that
 * is not ASCII, and tools differ on an unknown escape. */
static bool is_servable(const char *literal, const char *name)
{
    for (const char *at = literal; *at; at++)
        if (*at < ' ' || *at > '~' || (*at == '\\' && *++at != '\\'))
            return false;
    return *name != '/' && count_climbs(name) <= MAX_CLIMBS;
}

/* The parameter that `value` is the whole value of, in "NAME = value" or ".NAME(value)"; or "". */
static const char *parameter_set_by(const struct token *value)
{
    const bool is_connected = is(value - 1, "(") && is(value - 3, ".");

    return (is(value - 1, "=") || is_connected) && is_any(value + 1, ", ; )") ? value[-2].text : "";
}

static void find_stretches(struct file_search *search)
{
    const struct outline *outline = search->index->outline;
    const struct unit *unit = outline->units.at, *const last = unit + outline->units.count;

    EACH (file, outline->input.sources) {
        struct token *first = first_token_of(outline, file), *end = first;

        while (is_within(outline, file, end))
            end++;
        for (; unit < last && unit->origin == file; unit++)
            if (file->needed && !unit->used) {
                PUSH(search->stretches, (struct stretch){first, unit->first});
                first = unit->end;
            }
        if (file->needed)
            PUSH(search->stretches, (struct stretch){first, end});
    }
}

static void note_file_tasks(struct file_search *search, const struct stretch *stretch)
{
    for (struct token *at = stretch->first; at < stretch->end; at++) {
        if (*at->text != '$' || !is_any(at, FILE_TASKS))
            continue;
        search->opens_files = true;
        search->has_fopen |= is(at, "$fopen");
        search->has_readmem |= is_any(at, MEMORY_READERS);
        search->computes_names |= at[2].kind != TOKEN_STRING || !is_any(at + 3, ", )");
        if (is_any(at, MEMORY_READERS) && at[2].kind == TOKEN_WORD && is(at + 3, ",")) {
            table_add(&search->file_parameters, at[2].text);
            PUSH(search->parameter_reads, at + 2);
        }
    }
}

static void follow_handovers(struct file_search *search, const struct token_list *source)
{
    size_t known = 0;

    for (int round = 0; round < MAX_HANDOVERS && search->file_parameters.count > known; round++) {
        known = search->file_parameters.count;
        for (const struct token *at = source->first; at < source->end; at++)
            if (at->kind == TOKEN_WORD && table_get(&search->file_parameters, parameter_set_by(at)))
                table_add(&search->file_parameters, at->text);
    }
}

/* Whether a parameter that names a memory file is used for more than naming it. */
static bool shows_file_parameter(const struct file_search *search, const struct stretch *stretch)
{
    for (const struct token *at = stretch->first; at < stretch->end; at++)
        if (at->kind == TOKEN_WORD && table_get(&search->file_parameters, at->text) &&
            !is_any(at - 2, MEMORY_READERS) && !is(at - 1, ".") && !is_any(at + 1, "= == != ;") &&
            !table_get(&search->file_parameters, parameter_set_by(at)))
            return true;
    return false;
}

/* Verilator takes '#' to start a comment, Icarus stops at it, and Yosys reads what follows as data.
 * Before a digit it is a slip for '@', which would drop data. Otherwise it is meant as a comment.
 */
static void judge_hashes(struct design *design, const char *path, const char *text)
{
    const char *doubt = "tools differ on '#' in a memory file: Verilator skips the rest of the "
                        "line, and Yosys loads it as data";
    bool has_comment = false;
    int line = 1;

    for (const char *at = text, *comment_end = text; *at; at++) {
        line += *at == '\n';
        if (at >= comment_end)
            comment_end = after_comment(at);
        if (at < comment_end || *at != '#')
            continue;

        const size_t digits = strspn(at + 1, "0123456789abcdefABCDEF");

        if (digits > 0 && (!at[1 + digits] || strchr(" \t\r\n", at[1 + digits])))
            refuse_at(format("%s:%d", path, line),
                      "%s\n  start a comment with //, and an address with @", doubt);
        if (!has_comment)
            design_add_remark(design,
                              format("%s:%d: %s; start a comment with //", path, line, doubt));
        has_comment = true;
        comment_end = at + strcspn(at, "\n");
    }
}

static bool has_only_comments(const char *text)
{
    for (const char *before = NULL; text != before;) {
        before = text;
        text = after_comment(text + strspn(text, " \t\n"));
    }
    return !*text;
}

static void judge_memory_file(struct design *design, const char *path)
{
    struct stat status;

    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
        (size_t)status.st_size > LARGEST_GUESSED_FILE || access(path, R_OK) != 0)
        return;

    const struct buffer bytes = read_file(NULL, path, LARGEST_GUESSED_FILE);
    const char *text = decoded_text(text_of(&bytes), bytes.length);

    if (!text)
        return;
    judge_hashes(design, path, text);
    /* A failed export leaves such a file, and Verilator loads it without a word. */
    if (has_only_comments(text))
        design_add_remark(design, format("%s has no data, so nothing is loaded from it", path));
}

static void add_data_file(struct file_search *search, const char *name, const char *path,
                          data_use use)
{
    if (table_get(&search->paths_by_name, name))
        return;
    if (use == DATA_TEXT)
        judge_memory_file(search->design, path);
    if (use == DATA_UNKNOWN && !(search->has_fopen && search->has_readmem))
        use = search->has_readmem ? DATA_TEXT : DATA_BYTES;
    table_put(&search->paths_by_name, name, absolute(path));
    PUSH(search->design->data.files, (struct data_file){name, absolute(path), use});
}

/* Serves the file that a string may name. If it is known to name a memory file, and cannot be
 * served by that name, returns another name and its path. */
static struct renamed_file serve(struct file_search *search, const char *literal,
                                 const char *beside, data_use use)
{
    const char *name = text_of_literal(literal);
    const char *path = *name ? find_named_file(name, beside, search->folders) : NULL;
    const char *served = table_get(&search->paths_by_name, name);

    /* A piece of a longer name may start with a slash. */
    if (is_servable(literal, name + strspn(name, "/")))
        PUSH(search->fragments, name + strspn(name, "/"));
    if (search->computes_names && search->has_readmem && *name == '/' && name[1] && is_folder(name))
        design_add_remark(search->design,
                          format("a memory file in %s is read as it is, so it must be plain ASCII "
                                 "and end with a newline",
                                 literal));
    if (!path)
        return (struct renamed_file){0};
    if (is_servable(literal, name) && (!served || same(served, absolute(path)))) {
        add_data_file(search, name, path, use);
    } else if (use == DATA_TEXT) {
        /* A flag's is short, since its parameter may have room for few characters. Any other keeps
         * its length: a choice between two names pads the shorter with zero bytes, and Icarus takes
         * those for part of it. */
        const bool is_short = search->is_serving_flags && !search->shows_file_parameter;
        const int digits = is_short ? 1 : (int)strlen(name) - 1;
        const char *stand_in = format("@%0*zu", digits, search->design->data.files.count);

        add_data_file(search, stand_in, path, use);
        return (struct renamed_file){NULL, literal, stand_in, path};
    }
    return (struct renamed_file){0};
}

/* Has each $readmem call swap the name as it reads, so that the parameter keeps its value. That
 * needs a literal which every tool takes, and which means only this file. */
static bool rename_at_reads(struct file_search *search, struct renamed_file renamed)
{
    if (!search->shows_file_parameter || strchr(renamed.literal, '\\') ||
        table_get(&search->paths_by_name, text_of_literal(renamed.literal)))
        return false;
    EACH (read, search->parameter_reads) {
        renamed.edited = *read;
        PUSH(search->index->renamed_files, renamed);
    }
    return true;
}

/* Those that are known to name memory files go first, so that they get their own names. */
static void serve_strings(struct file_search *search, const struct stretch *stretch, bool memories)
{
    const struct token_list *source = &search->index->outline->source;
    const struct token *name_end = NULL; /* of the first argument of a $readmem call */

    for (struct token *at = stretch->first; at < stretch->end; at++) {
        if (*at->text == '$' && is_any(at, MEMORY_READERS))
            for (name_end = at + 2; name_end < stretch->end && !is_any(name_end, ", ) ;");)
                name_end = next_at_same_depth(name_end);
        if (at->kind != TOKEN_STRING)
            continue;

        const bool is_parameter = table_get(&search->file_parameters, parameter_set_by(at)) != NULL;
        const bool is_whole_name =
            name_end && at < name_end && is_any(at - 1, "( ? :") && is_any(at + 1, ": , )");

        if (memories != (is_parameter || is_whole_name))
            continue;

        struct renamed_file renamed = serve(search, at->text, folder_of(file_of(source, at)),
                                            memories               ? DATA_TEXT
                                            : is(at - 2, "$fopen") ? DATA_BYTES
                                                                   : DATA_UNKNOWN);

        renamed.edited = at;
        if (renamed.name && !(is_parameter && rename_at_reads(search, renamed)))
            PUSH(search->index->renamed_files, renamed);
    }
}

static void serve_folder(struct file_search *search, const struct table *suffixes, const char *root,
                         const char *folder, int depth)
{
    const strings names = names_in(path_in(root, folder));
    struct stat status;

    EACH (name, names) {
        const char *relative = path_in(folder, *name), *path = path_in(root, relative);

        if (++search->names_searched > MAX_SEARCHED_NAMES)
            return;
        if (stat(path, &status) != 0)
            continue;
        if (S_ISREG(status.st_mode) && (size_t)status.st_size <= LARGEST_GUESSED_FILE &&
            table_get(suffixes, suffix_of(*name)))
            add_data_file(search, relative, path, DATA_UNKNOWN);
        else if (depth > 0 && S_ISDIR(status.st_mode))
            serve_folder(search, suffixes, root, relative, depth - 1);
    }
}

/* A name such as {DIR, "/font", N, ".hex"} is known only at run time. So serve each file whose
 * suffix some string has: first from the folders that strings name, then from all below. */
static void serve_computed_names(struct file_search *search, strings roots)
{
    struct table suffixes = {0}, seen = {0};
    strings prefixes = ARGUMENTS(".");

    search->design->data.linked_levels = 1;
    EACH (fragment, search->fragments) {
        const char *const folders[] = {*fragment, folder_of(*fragment)};
        const int levels = count_climbs(*fragment) + 1;

        /* A string with no dot may be a bare suffix, or a name with none. */
        if (*suffix_of(*fragment))
            table_add(&suffixes, suffix_of(*fragment));
        else if (strchr(*fragment, '%'))
            table_add(&suffixes, "");
        else if (**fragment)
            table_add(&suffixes, suffix_of(format("name.%s", *fragment)));
        for (size_t i = 0; i < COUNT_OF(folders); i++)
            if (*folders[i] && table_add(&seen, folders[i]))
                PUSH(prefixes, folders[i]);
        if (levels > search->design->data.linked_levels)
            search->design->data.linked_levels = levels;
    }
    EACH (root, roots)
        EACH (prefix, prefixes) {
            search->names_searched = 0;
            serve_folder(search, &suffixes, *root, *prefix, 0);
        }
    search->names_searched = 0;
    EACH (root, roots)
        serve_folder(search, &suffixes, *root, ".", MAX_SEARCH_DEPTH);
}

static void serve_parameter_flags(struct file_search *search)
{
    EACH (parameter, search->design->parameters) {
        if (*parameter->value != '"')
            continue;

        const bool is_memory = table_get(&search->file_parameters, parameter->name) != NULL;
        const struct renamed_file renamed =
            serve(search, parameter->value, ".", is_memory ? DATA_TEXT : DATA_UNKNOWN);

        if (renamed.name && !rename_at_reads(search, renamed))
            parameter->value = string_literal(renamed.name);
    }
}

void find_data_files(const struct job *job, struct design *design)
{
    struct file_search search = {.design = design, .index = design->verilog};

    find_stretches(&search);
    EACH (stretch, search.stretches)
        note_file_tasks(&search, stretch);
    if (!search.opens_files)
        return;
    design->data.home = ".";
    search.folders = search_folders(job);
    follow_handovers(&search, &search.index->outline->source);
    EACH (stretch, search.stretches)
        search.shows_file_parameter |= shows_file_parameter(&search, stretch);
    search.is_serving_flags = true;
    serve_parameter_flags(&search);
    search.is_serving_flags = false;
    for (int memories = 1; memories >= 0; memories--)
        EACH (stretch, search.stretches)
            serve_strings(&search, stretch, memories);
    if (search.computes_names) {
        strings roots = source_folders(job);

        PUSH(roots, ".");
        serve_computed_names(&search, roots);
    }
    EACH (fragment, search.fragments)
        if (is_folder(*fragment) || (strchr(*fragment, '/') && is_folder(folder_of(*fragment))))
            PUSH(design->data.folders, is_folder(*fragment) ? *fragment : folder_of(*fragment));
}
