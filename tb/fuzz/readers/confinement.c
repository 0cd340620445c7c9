#include "fuzz/readers/confinement.h"

#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file_use.h"
#include "fuzz/readers/readers.h"

static char root[PATH_MAX];

static bool is_outside(const char *path)
{
    char real[PATH_MAX];

    return realpath(path, real) &&
           !(starts_with(real, root) && strchr("/", real[strlen(root)]) != NULL);
}

static void refuse_outside(file_use use, const char *path)
{
    if ((use == USE_READ || use == USE_LISTED) && is_outside(path))
        refuse("%s is outside the fuzzer's folder", path);
}

void confine_to(const char *scratch)
{
    /* It is two levels down, since projects look in the folders above them. */
    const char *folder = path_in(scratch, "projects/lcd");

    if (!realpath(scratch, root) || !make_folder(folder) || chdir(folder) != 0)
        abort();
    observe_file_use(refuse_outside);
}

typedef int glob_function(const char *pattern, int flags, int (*on_error)(const char *, int),
                          glob_t *found);
glob_function real_glob __asm__("__real_glob");
glob_function glob_in_this_folder IN_PLACE_OF(glob);
int never_fork(void) IN_PLACE_OF(fork);
int never_spawn(void) IN_PLACE_OF(posix_spawnp);

int glob_in_this_folder(const char *pattern, int flags, int (*on_error)(const char *, int),
                        glob_t *found)
{
    /* A drop-in module looks for Verilator's C++ beside the running program. */
    if (same(pattern, format("%s_*.cpp", program_path())))
        pattern = "*.cpp";
    return real_glob(strchr(pattern, '/') ? "" : pattern, flags, on_error, found);
}

int never_fork(void)
{
    abort();
}

int never_spawn(void)
{
    abort();
}
