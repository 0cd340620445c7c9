#include "source/sources.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/process.h"
#include "base/unicode.h"
#include "source/netlist_inits.h"
#include "source/schematic/schematic.h"
#include "source/tokens.h"
#include "source/yosys_library.h"

#define PLAIN_NAME "lcdcosim_source_"

/* Projects name files from their root, which is seldom further up than this. */
enum { PARENTS_SEARCHED = 2 };

strings flag_values(const struct job *job, const char *dash, const char *plus)
{
    strings values = {0};

    EACH (flag, job->sim_flags)
        if (flag > job->sim_flags.at && same(flag[-1], dash))
            PUSH(values, *flag);
        else if (starts_with(*flag, dash) && !same(*flag, dash))
            PUSH(values, *flag + strlen(dash));
        else if (starts_with(*flag, plus))
            add_all(&values, split(*flag + strlen(plus), '+'));
    return values;
}

strings source_folders(const struct job *job)
{
    strings folders = {0};

    add_all(&folders, job->include_folders);
    add_all(&folders, flag_values(job, "-I", "+incdir+"));
    add_all(&folders, flag_values(job, "-y", "+libdir+"));
    EACH (source, job->sources)
        add_unique(&folders, folder_of(source->text));
    return folders;
}

strings search_folders(const struct job *job)
{
    strings folders = source_folders(job);

    if (job->bench)
        add_unique(&folders, folder_of(job->bench));
    add_unique(&folders, ".");
    /* A complete folder's files are looked for above it before they are below it. */
    if (!job->project.has_complete_folder)
        add_all(&folders, job->project.search_folders);
    EACH (source, job->sources) {
        const char *folder = absolute(folder_of(source->text));

        for (int up = 0; up < PARENTS_SEARCHED; up++)
            add_unique(&folders, folder = folder_of(folder));
    }
    if (job->project.has_complete_folder)
        add_all(&folders, job->project.search_folders);
    return folders;
}

const char *find_named_file(const char *name, const char *beside, strings folders)
{
    const char *slashed = joined(split(name, '\\'), "/");
    const bool from_elsewhere = *slashed == '/' || (*slashed && starts_with(slashed + 1, ":/"));

    /* A full path that is not there was right on its author's computer. */
    name = from_elsewhere && !is_file(slashed) ? name_of(slashed) : slashed;
    if (is_file(path_in(beside, name)))
        return path_in(beside, name);
    EACH (folder, folders)
        if (is_file(path_in(*folder, name)))
            return path_in(*folder, name);
    return NULL;
}

bool is_vhdl_path(const char *path)
{
    return is_one_of(suffix_of(path), ".vhd .vhdl .vhf");
}

bool has_vhdl_source(const struct job *job)
{
    EACH (source, job->sources)
        if (is_vhdl_path(source->text))
            return true;
    return false;
}

size_t odd_space_length(const char *at)
{
    static const char *const spaces[] = {NO_BREAK_SPACE, "\xA0",         "\xE2\x80\xAF",
                                         "\xE2\x80\x87", "\xE2\x80\x8B", "\xE3\x80\x80",
                                         "\xEF\xBB\xBF"};

    for (size_t i = 0; *at & 0x80 && i < COUNT_OF(spaces); i++)
        if (starts_with(at, spaces[i]))
            return strlen(spaces[i]);
    return 0;
}

const char *with_plain_spaces(const char *text)
{
    struct buffer plain = {0};

    while (*text) {
        const char *start = text;

        /* A whole character at a time, since the last byte of some is a no-break space by itself.
         */
        next_code_point(&text);
        if (odd_space_length(start))
            append(&plain, " ");
        else
            append_part(&plain, start, (size_t)(text - start));
    }
    return text_of(&plain);
}

/* Past the comment, string or character literal at `at`, or else past one character. */
static const char *after_verbatim(const char *at, source_language language)
{
    if (language == LANGUAGE_VERILOG)
        return *at == '"' ? after_string(at) : after_comment(at) > at ? after_comment(at) : at + 1;
    if (*at == '-' && at[1] == '-')
        return strchrnul(at, '\n');
    if (*at == '\'' && at[1] && at[1] != '(' && at[2] == '\'')
        return at + 3;
    if (*at != '"')
        return at + 1;
    at += 1 + strcspn(at + 1, "\"\n");
    return at + (*at == '"');
}

static void make_spaces_plain(char *text, source_language language)
{
    char *out = text;

    for (const char *at = text; *at;) {
        const size_t space = odd_space_length(at);

        if (space) {
            *out++ = ' ';
            at += space;
        } else {
            for (const char *end = after_verbatim(at, language); at < end;)
                *out++ = *at++;
        }
    }
    *out = '\0';
}

static char *with_plain_line_ends(const struct buffer *file)
{
    const char *at = text_of(file);
    char *const text = pool_alloc(file->length + 1), *end = text;

    for (at += starts_with(at, "\xEF\xBB\xBF") ? 3 : 0; *at; at++)
        if (!(*at == '\r' && at[1] == '\n') && !(*at == '\x1A' && !at[1]))
            *end++ = (char)(*at == '\r' ? '\n' : *at);
    return text;
}

const char *read_source(const char *path, source_language language)
{
    if (access(path, R_OK) != 0 || is_folder(path))
        return NULL;

    const struct buffer file = read_file(NULL, path, 256 * MIB);
    const char *bytes = text_of(&file);
    char *text = utf16_kind(bytes, file.length) || strlen(bytes) < file.length
                     ? decoded_text(bytes, file.length)
                     : with_plain_line_ends(&file);

    pool_free(file.bytes);
    if (!text)
        return NULL;
    make_spaces_plain(text, language);
    if (is_ice40_library(text))
        trim_ice40_library(text);
    return same(suffix_of(path), ".bdf") ? schematic_as_verilog(path, text)
                                         : with_netlist_inits(text);
}

const char *plain_name(size_t file)
{
    return format(PLAIN_NAME "%zu", file);
}

const char *with_true_names(strings files, const char *message)
{
    struct buffer text = {0};

    for (const char *plain; (plain = strstr(message, PLAIN_NAME));) {
        char *end;
        const size_t file = strtoul(plain + strlen(PLAIN_NAME), &end, 10);

        plain -= plain >= message + 2 && starts_with(plain - 2, "./") ? 2 : 0;
        append_part(&text, message, (size_t)(plain - message));
        append(&text, file < files.count ? files.at[file] : "the design");
        message = end;
    }
    append(&text, message);
    return text_of(&text);
}
