#include "base/files.h"

#include <dirent.h>
#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file_use.h"
#include "base/machine.h"

const char *path_in(const char *folder, const char *path)
{
    if (!folder || same(folder, ".") || path[0] == '/')
        return path;
    return format("%s%s%s", folder, ends_with(folder, "/") ? "" : "/", path);
}

const char *folder_of(const char *path)
{
    const char *slash = strrchr(path, '/');

    return !slash ? "." : slash == path ? "/" : copy_part(path, (size_t)(slash - path));
}

const char *name_of(const char *path)
{
    const char *slash = strrchr(path, '/');

    return slash ? slash + 1 : path;
}

const char *suffix_of(const char *path)
{
    const char *dot = strrchr(name_of(path), '.');

    return dot ? lower_case(dot) : "";
}

const char *stem_of(const char *path)
{
    return copy_part(name_of(path), strlen(name_of(path)) - strlen(suffix_of(path)));
}

const char *absolute(const char *path)
{
    char resolved[PATH_MAX];

    if (realpath(path, resolved))
        return copy_of(resolved);
    return getcwd(resolved, sizeof resolved) ? path_in(resolved, path) : path;
}

bool is_file(const char *path)
{
    struct stat status;

    note_file_use(USE_SOUGHT, path);
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

bool is_plain_file(const char *path)
{
    struct stat status;

    note_file_use(USE_SOUGHT, path);
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool is_folder(const char *path)
{
    struct stat status;

    note_file_use(USE_SOUGHT, path);
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

strings names_in(const char *folder)
{
    note_file_use(USE_LISTED, folder);

    struct dirent **entries;
    const int count = scandir(folder, &entries, NULL, alphasort);
    strings names = {0};

    for (int i = 0; i < count; i++) {
        if (entries[i]->d_name[0] != '.')
            PUSH(names, copy_of(entries[i]->d_name));
        free(entries[i]);
    }
    if (count >= 0)
        free(entries);
    return names;
}

void refuse_unreadable(const char *location, const char *path)
{
    note_file_use(USE_READ, path);

    const int error = errno;
    const char *near = error == ENOENT ? nearest(name_of(path), names_in(folder_of(path))) : NULL;

    refuse_at(location, "cannot read %s: %s\n  %s", path, strerror(error),
              near ? format("did you mean '%s'?", path_in(folder_of(path), near))
                   : "check the path; one in a bench file is relative to that file");
}

struct buffer read_file(const char *location, const char *path, size_t most_bytes)
{
    note_file_use(USE_READ, path);

    FILE *file = fopen(path, "rbe");
    struct buffer all = {0};
    char chunk[65536];
    size_t got;

    if (!file)
        refuse_unreadable(location, path);
    while (all.length <= most_bytes && (got = fread(chunk, 1, sizeof chunk, file)) > 0)
        append_part(&all, chunk, got);

    const int error = ferror(file) ? errno : 0;

    fclose(file);
    errno = error;
    if (error)
        refuse_unreadable(location, path);
    if (all.length > most_bytes)
        refuse_at(location, "%s is larger than the limit of %zu MiB\n  is it the right file?", path,
                  most_bytes / MIB);
    return all;
}

bool make_folder(const char *path)
{
    char *partial = copy_of(path);

    for (char *slash = partial; *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(partial, 0777);
        *slash = '/';
    }
    if (mkdir(path, 0777) != 0 && errno != EEXIST)
        return false;
    errno = ENOTDIR;
    return is_folder(path) && access(path, W_OK | X_OK) == 0;
}

const char *make_private_folder(const char *parent, const char *prefix)
{
    char *folder = format("%s/%s-XXXXXX", absolute(parent), prefix);

    if (!mkdtemp(folder))
        refuse_unwritable(parent);
    return folder;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    remove(path);
    return 0;
}

void remove_tree(const char *path)
{
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

void refuse_unwritable(const char *path)
{
    const int error = errno;

    refuse_if_out_of_room(path, error);
    refuse("cannot write %s: %s\n  make room there, or choose another folder", path,
           strerror(error));
}

FILE *create_file(const char *path)
{
    FILE *file = fopen(path, "wbe");

    if (!file)
        refuse_unwritable(path);
    return file;
}

static bool closed_whole(FILE *file)
{
    const bool failed = ferror(file);

    errno = ENOSPC;
    return fclose(file) == 0 && !failed;
}

void close_file(FILE *file, const char *path)
{
    if (!closed_whole(file))
        refuse_unwritable(path);
}

void write_file(const char *path, const char *bytes, size_t size)
{
    const char *draft = format("%s/.%s.%ld", folder_of(path), name_of(path), (long)getpid());
    FILE *file = fopen(draft, "wbe");

    if (!file)
        refuse_unwritable(path);
    fwrite(bytes, 1, size, file);
    if (!closed_whole(file) || rename(draft, path) != 0) {
        const int error = errno;

        remove(draft);
        errno = error;
        refuse_unwritable(path);
    }
}

void write_text(const char *path, const char *text)
{
    write_file(path, text, strlen(text));
}

void need_room(const char *folder)
{
    static const char block[4096];
    const char *probe = path_in(folder, ".lcdcosim-room");

    need_free_space(folder);
    /* A quota shows only when a write fails. */
    write_file(probe, block, sizeof block);
    remove(probe);
}

const char *program_path(void)
{
    return absolute("/proc/self/exe");
}
