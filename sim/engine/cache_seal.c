#include "engine/cache_seal.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "base/files.h"

/* Hidden, so that names_in leaves it out of its own list. */
#define SEAL_FILE ".checksums"

/* The runtime's precompiled header has 70 MB, and reading it all would double the time of a cached
 * run. So of a file this large only the start of each MiB is read, and its time of change stands
 * for the rest. */
#define LARGE_FILE ((off_t)(16 * MIB))
enum { BLOCK_BYTES = 1 << 16, SAMPLE_BYTES = 1 << 10 };

static unsigned long checksum_of(const char *path, bool is_large)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    unsigned char block[BLOCK_BYTES];
    unsigned long checksum = 0;
    ssize_t bytes_read;

    if (descriptor < 0)
        return 0;
    for (off_t at = 0;
         (bytes_read = pread(descriptor, block, is_large ? SAMPLE_BYTES : sizeof block, at)) > 0;
         at += is_large ? (off_t)MIB : bytes_read)
        checksum = crc32(checksum, block, (unsigned)bytes_read);
    close(descriptor);
    return checksum;
}

/* Times are compared in whole seconds, since archives keep no more. Dating a file back makes a
 * change show even in the second in which it was built. */
static void date_back(const char *path, struct stat *status)
{
    const struct timespec earlier = {status->st_mtime - 2, 0};

    utimensat(AT_FDCWD, path, (struct timespec[]){earlier, earlier}, 0);
    stat(path, status);
}

static void list_files(const char *folder, bool is_sealing, struct buffer *list)
{
    const strings names = names_in(folder);

    EACH (name, names) {
        const char *path = path_in(folder, *name);
        struct stat status = {0};

        lstat(path, &status);
        if (S_ISDIR(status.st_mode))
            list_files(path, is_sealing, list);
        if (!S_ISREG(status.st_mode))
            continue;

        const bool is_large = status.st_size >= LARGE_FILE;

        if (is_large && is_sealing)
            date_back(path, &status);
        append_format(list, "%08lx %jd %jd %s\n", checksum_of(path, is_large),
                      (intmax_t)status.st_size, is_large ? (intmax_t)status.st_mtime : 0, *name);
    }
}

void seal_entry(const char *folder)
{
    struct buffer list = {0};

    list_files(folder, true, &list);
    write_text(path_in(folder, SEAL_FILE), text_of(&list));
}

bool seal_is_unbroken(const char *folder)
{
    FILE *seal = fopen(path_in(folder, SEAL_FILE), "rbe");
    struct buffer list = {0};

    if (!seal)
        return false;
    list_files(folder, false, &list);

    char *stored = pool_alloc(list.length + 1);
    const size_t length = fread(stored, 1, list.length + 1, seal);

    fclose(seal);
    return length == list.length && memcmp(stored, text_of(&list), length) == 0;
}
