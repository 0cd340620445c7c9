/* Library files and folders, of which only what the design instantiates is built. */
#include <ctype.h>
#include <string.h>

#include "base/files.h"
#include "base/refuse.h"
#include "job/apply.h"

#define MOST_SOURCE_BYTES (64 * MIB)

typedef struct {
    strings defined, mentioned;
} module_names_seen;

static const char *after_comment_or_string(const char *at)
{
    if (starts_with(at, "//"))
        return strchrnul(at, '\n');
    if (starts_with(at, "/*") && strstr(at + 2, "*/"))
        return strstr(at + 2, "*/") + 2;
    if (*at != '"')
        return at + 1;
    at += 1 + strcspn(at + 1, "\"\n");
    return at + (*at != '\0');
}

static void scan_names(module_names_seen *seen, const given *file)
{
    const buffer bytes = read_file(file->place, file->text, MOST_SOURCE_BYTES);
    const char *previous = "";

    for (const char *at = text_of(&bytes); *at;) {
        size_t length = 0;

        while (isalnum((unsigned char)at[length]) || at[length] == '_')
            length++;
        if (length == 0) {
            at = after_comment_or_string(at);
            continue;
        }

        strings *list = is_one_of(previous, "module macromodule primitive interface package")
                            ? &seen->defined
                            : &seen->mentioned;

        previous = copy_part(at, length);
        PUSH(*list, previous);
        at += length;
    }
}

void apply_library_suffix(job *to, const setting *from)
{
    PUSH(to->library_suffixes, from->text);
}

void apply_library_file(job *to, const setting *from)
{
    const given file = {setting_path(from, from->text), from->place};
    module_names_seen seen = {0};

    scan_names(&seen, &file);
    EACH (name, seen.defined)
        PUSH(to->library, (assignment){*name, file.text, file.place});
}

void apply_library_folder(job *to, const setting *from)
{
    const char *folder = setting_path(from, from->text);
    const strings suffixes =
        to->library_suffixes.count ? to->library_suffixes : split(".v .sv", ' ');

    apply_include(to, from);

    const strings names = names_in(folder);

    EACH (suffix, suffixes)
        EACH (name, names)
            if (ends_with(*name, *suffix))
                PUSH(to->library, (assignment){copy_part(*name, strlen(*name) - strlen(*suffix)),
                                               path_in(folder, *name), from->place});
}

void add_needed_library_files(job *to)
{
    module_names_seen seen = {0};

    for (size_t scanned = 0; to->library.count && scanned < to->sources.count;) {
        while (scanned < to->sources.count)
            scan_names(&seen, &to->sources.at[scanned++]);
        EACH (entry, to->library)
            if (scanned == to->sources.count && !contains(seen.defined, entry->name) &&
                (contains(seen.mentioned, entry->name) ||
                 (to->top.text && same(to->top.text, entry->name))))
                add_source(to, entry->place, entry->value);
    }
}
