#include "source/working_folder.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file_use.h"
#include "base/files.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "source/tokens.h"

static const size_t LARGEST_FILE = 1024 * MIB;

/* Our copies have this time of change, by which those that the design wrote to can be told. */
static const struct timespec UNTOUCHED = {1, 0};

int count_climbs(const char *name)
{
    const strings parts = split(name, '/');
    int climbs = 0;

    EACH (part, parts)
        climbs += same(*part, "..");
    return climbs;
}

bool design_opens_files(const struct design *design)
{
    return design->data.home != NULL;
}

/* Whether the text holds only what $readmemh reads: numbers, addresses and comments. */
static bool is_memory_text(const char *text)
{
    while (*text) {
        const char *const before = text;

        text = after_comment(text);
        text += odd_space_length(text);
        text += strspn(text, "0123456789abcdefABCDEFxXzZ_@ \t\n\f\x1A");
        if (text == before)
            return false;
    }
    return true;
}

/* Verilator loses a last word that no newline follows, and no tool reads a BOM or UTF-16. */
static struct buffer contents_for(const struct data_file *file)
{
    const struct buffer bytes = read_file(NULL, file->path, LARGEST_FILE);
    const char *text = file->use == DATA_BYTES ? NULL : decoded_text(text_of(&bytes), bytes.length);
    struct buffer plain = {0};

    if (!text || (file->use == DATA_UNKNOWN && !is_memory_text(text)))
        return bytes;
    for (const char *at = text; *at && !(*at == '\x1A' && !at[1]);) {
        const size_t space_length = odd_space_length(at);
        const char *next = at + (space_length ? space_length : 1);

        if (!space_length && *at & 0x80) {
            next = at;
            next_code_point(&next);
        }
        append_part(&plain, space_length ? " " : at, space_length ? 1 : (size_t)(next - at));
        at = next;
    }
    if (!ends_with(text_of(&plain), "\n"))
        append(&plain, "\n");
    return plain;
}

static void mark_untouched(const char *path)
{
    utimensat(AT_FDCWD, path, (const struct timespec[]){UNTOUCHED, UNTOUCHED}, 0);
}

static void place_file(const struct data_file *file, const char *copy)
{
    const struct pool_mark before = pool_here();
    struct stat status;

    make_folder(folder_of(copy));
    /* A pipe or a device cannot be copied, and an unreadable file is for the design to meet. */
    if (stat(file->path, &status) != 0 || !S_ISREG(status.st_mode) ||
        access(file->path, R_OK) != 0) {
        if (symlink(file->path, copy) != 0 && errno != EEXIST)
            refuse_unwritable(copy);
    } else {
        const struct buffer contents = contents_for(file);

        write_file(copy, text_of(&contents), contents.length);
        mark_untouched(copy);
    }
    pool_rewind(before);
}

/* Links to all in `real` that `mirror` lacks, so that a name which we did not foresee still finds
 * its file. `skipped` is a folder of ours in `mirror`, or NULL. */
static void link_the_rest(const char *real, const char *mirror, const char *skipped)
{
    const strings names = names_in(real);
    struct stat status;

    EACH (name, names) {
        const char *target = path_in(real, *name), *copy = path_in(mirror, *name);

        if (skipped && same(*name, skipped))
            continue;
        if (lstat(copy, &status) != 0) {
            if (symlink(target, copy) != 0)
                refuse_unwritable(copy);
        } else if (S_ISDIR(status.st_mode) && is_folder(target)) {
            link_the_rest(target, copy, NULL);
        }
    }
}

struct working_folder make_working_folder(const struct design *design, const char *parent)
{
    const char *root = make_private_folder(parent, "work"), *path = root;

    if (!design_opens_files(design))
        return (struct working_folder){root, path, false};
    for (int depth = 0; depth < MAX_CLIMBS; depth++)
        path = path_in(path, "_");
    if (!make_folder(path))
        refuse_unwritable(path);
    EACH (folder, design->data.folders)
        make_folder(path_in(path, *folder));
    EACH (file, design->data.files)
        place_file(file, path_in(path, file->name));
    EACH (image, design->data.images) {
        write_text(path_in(path, image->name), image->text);
        mark_untouched(path_in(path, image->name));
    }

    const char *real = absolute(design->data.home), *mirror = path;

    for (int climbed = 0; climbed < design->data.linked_levels; climbed++) {
        link_the_rest(real, mirror, climbed ? "_" : NULL);
        real = path_in(real, "..");
        mirror = folder_of(mirror);
    }
    return (struct working_folder){root, path, false};
}

/* `skipped` is a folder in `from` that has been seen already, or NULL. */
static void hand_back(const char *from, const char *to, const char *skipped)
{
    const strings names = names_in(from);
    struct stat status;

    EACH (name, names) {
        const char *path = path_in(from, *name);

        if ((skipped && same(*name, skipped)) || lstat(path, &status) != 0)
            continue;
        if (S_ISDIR(status.st_mode)) {
            hand_back(path, path_in(to, *name), NULL);
        } else if (S_ISREG(status.st_mode) && status.st_mtime != UNTOUCHED.tv_sec) {
            note_file_use(USE_WRITTEN, path_in(to, *name));

            const struct buffer contents = read_file(NULL, path, LARGEST_FILE);
            /* Where it cannot be made, the design's own $fopen would have failed just as quietly.
             */
            FILE *file = fopen(path_in(to, *name), "wbe");

            if (file) {
                fwrite(text_of(&contents), 1, contents.length, file);
                close_file(file, path_in(to, *name));
            }
            pool_free(contents.bytes);
        }
    }
}

void close_working_folder(const struct design *design, struct working_folder folder)
{
    const char *from = folder.path, *to = design->data.home;
    const bool keeps_output = design_opens_files(design) && folder.keeps_output;

    for (int climbed = 0; keeps_output && climbed <= MAX_CLIMBS; climbed++) {
        hand_back(from, to, climbed ? "_" : NULL);
        from = folder_of(from);
        to = path_in(to, "..");
    }
    remove_tree(folder.root);
}
