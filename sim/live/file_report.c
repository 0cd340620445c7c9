#include "live/file_report.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/files.h"
#include "base/hash.h"
#include "engine/cache.h"
#include "project/project.h"
#include "report/report.h"
#include "session/out_folder.h"

static int report_socket;
static const char *out_folder, *scratch_prefix, *cache_prefix;

/* Only a name that could join the design counts: an editor's backup or a saved test does not. */
static const char *listing_stamp(const char *folder)
{
    const strings names = names_in(folder);
    strings counted = {0};

    EACH (name, names)
        if (is_project_path(*name) || (role_of(*name) != FILE_OTHER && role_of(*name) != FILE_DATA))
            PUSH(counted, *name);
    return hash_of(counted);
}

const char *file_stamp(file_use use, const char *path)
{
    struct stat status;

    if (use == USE_LISTED)
        return listing_stamp(path);
    if (stat(path, &status) != 0)
        return "missing";
    if (use == USE_SOUGHT || (use == USE_READ && !S_ISREG(status.st_mode)))
        return S_ISDIR(status.st_mode) ? "folder" : "file";
    /* The inode changes when an editor saves by renaming. The time of a change of status moves
     * even when a copy brings an old time of modification with it. */
    return format("%jx %jx %jx.%lx", (uintmax_t)status.st_ino, (uintmax_t)status.st_size,
                  (uintmax_t)status.st_ctim.tv_sec, (unsigned long)status.st_ctim.tv_nsec);
}

static bool is_ours(const char *path)
{
    const char *whole = format("%s/", absolute(path));

    return starts_with(whole, scratch_prefix) ||
           (cache_prefix && starts_with(whole, cache_prefix)) ||
           (is_output_name(name_of(path)) && same(absolute(folder_of(path)), out_folder));
}

static void send_report(file_use use, const char *path)
{
    const struct pool_mark before = pool_here();
    const bool is_input = use == USE_READ || use == USE_SOUGHT || use == USE_LISTED;
    struct file_report report = {.use = use};

    if (strlen(path) < sizeof report.path && !(is_input && is_ours(path))) {
        const size_t size = offsetof(struct file_report, path) + strlen(path) + 1;

        snprintf(report.stamp, sizeof report.stamp, "%s", file_stamp(use, path));
        snprintf(report.path, sizeof report.path, "%s", path);
        while (send(report_socket, &report, size, MSG_NOSIGNAL) < 0 && errno == EINTR)
            continue;
    }
    pool_rewind(before);
}

void report_file_use(int socket, const char *out)
{
    report_socket = socket;
    out_folder = absolute(out);
    scratch_prefix = path_in(out_folder, SCRATCH_PREFIX);
    /* Until the cache's folder exists, the links in its path cannot be followed. */
    if (cache_folder() && make_folder(cache_folder()))
        cache_prefix = format("%s/", cache_folder());
    observe_file_use(send_report);
}

bool receive_file_report(int *socket, struct file_report *report)
{
    const ssize_t got = *socket < 0 ? -1 : recv(*socket, report, sizeof *report, MSG_DONTWAIT);

    if (got == 0) {
        close(*socket);
        *socket = -1;
    }
    return got > 0;
}
