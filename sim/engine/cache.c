#include "engine/cache.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/file_use.h"
#include "base/files.h"
#include "base/hash.h"
#include "base/machine.h"
#include "engine/cache_seal.h"

enum { DAY = 24 * 60 * 60, DAYS_KEPT = 30 };

const char *cache_folder(void)
{
    const char *cache = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");

    if (cache && *cache)
        return absolute(path_in(cache, "lcdcosim"));
    return home && *home ? absolute(path_in(home, ".cache/lcdcosim")) : NULL;
}

const char *program_identity(const char *path)
{
    struct stat status = {0};

    stat(path, &status);
    return format("%s %jd %jd", absolute(path), (intmax_t)status.st_size,
                  (intmax_t)status.st_mtime);
}

/* Entries that nobody has used for a month, and what killed builds left. */
static void prune(const char *folder)
{
    const strings names = names_in(folder);
    struct stat status;

    EACH (name, names)
        if (stat(path_in(folder, *name), &status) == 0 &&
            time(NULL) - status.st_mtime > (strchr(*name, '.') ? DAY : DAYS_KEPT * DAY))
            remove_tree(path_in(folder, *name));
}

struct cache_build {
    const struct cache_recipe *recipe;
    const char *scratch;
    char *draft;
};

static void build_draft(void *context)
{
    const struct cache_build *work = context;

    work->recipe->build(work->draft, work->recipe->context);
    /* A recipe may take a tool's failure for an answer, which must not be kept if the machine was
     * to blame. */
    refuse_if_machine_failed();
    need_room(work->scratch);
    seal_entry(work->draft);
}

static bool is_built(const char *entry, const struct cache_recipe *recipe)
{
    return is_file(path_in(entry, recipe->product)) && seal_is_unbroken(entry);
}

/* Removes what is left of a damaged entry. False if it is not ours to remove. */
static bool clear_entry(const char *entry)
{
    remove_tree(entry);
    return access(entry, F_OK) != 0;
}

/* The lock only saves work: the rename is what makes it safe. False, with nothing built, if a
 * damaged entry stays in the way. */
static bool build_entry(const char *entry, const struct cache_recipe *recipe, const char *scratch)
{
    const char *lock_path = format("%s.lock", entry);
    const struct error *error = NULL;
    const int lock = open(lock_path, O_CREAT | O_RDWR | O_CLOEXEC, 0666);
    struct cache_build work = {recipe, scratch, format("%s.XXXXXX", entry)};

    flock(lock, LOCK_EX);
    note_file_use(USE_TEMPORARY, lock_path);

    const bool was_built = is_built(entry, recipe), can_build = !was_built && clear_entry(entry);

    if (can_build) {
        if (!mkdtemp(work.draft))
            refuse_unwritable(entry);
        note_file_use(USE_TEMPORARY, work.draft);
        error = attempt(build_draft, &work);
        chmod(work.draft, 0755);
        if (error || rename(work.draft, entry) != 0)
            remove_tree(work.draft);
        else
            note_file_use(USE_CACHED, entry);
    }
    unlink(lock_path);
    close(lock);
    if (error)
        refuse_with(error);
    return was_built || can_build;
}

/* A library must lie on a disk from which code may run. */
static void need_usable_folder(const char *folder, const struct cache_recipe *recipe)
{
    if (same(suffix_of(recipe->product), ".so"))
        need_runnable_folder(folder);
}

/* The 2 sets these names apart from those of release 0.1, whose entries have no seal. It may share
 * the cache, and they must not be taken for damaged while it uses them. */
static const char *entry_name(const struct cache_recipe *recipe)
{
    return format("%s-2-%s", recipe->kind, hash_of(recipe->key));
}

bool cache_holds(const struct cache_recipe *recipe)
{
    return cache_folder() && is_built(path_in(cache_folder(), entry_name(recipe)), recipe);
}

/* NULL if the cache has no such entry and cannot take one. */
static const char *entry_in_cache(const char *folder, const struct cache_recipe *recipe,
                                  const char *scratch)
{
    const char *entry = path_in(folder, entry_name(recipe));

    machine_note_folder(FOLDER_CACHE, folder);
    if (is_built(entry, recipe)) {
        need_usable_folder(folder, recipe);
        utimensat(AT_FDCWD, entry, NULL, 0);
        note_file_use(USE_REUSED, entry);
        return entry;
    }
    if (!make_folder(folder))
        return NULL;
    need_usable_folder(folder, recipe);
    prune(folder);
    return build_entry(entry, recipe, scratch) ? entry : NULL;
}

const char *cache_entry(const struct cache_recipe *recipe, const char *scratch)
{
    const char *entry = cache_folder() ? entry_in_cache(cache_folder(), recipe, scratch) : NULL;

    if (entry)
        return entry;
    entry = path_in(absolute(scratch), entry_name(recipe));
    need_usable_folder(scratch, recipe);
    build_entry(entry, recipe, scratch);
    return entry;
}
