#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/files.h"
#include "base/machine.h"
#include "base/process.h"
#include "engine/cache.h"
#include "sim/job_support.h"

JOB_SUITE(engine_cache);

#define LARGE_SIZE ((off_t)(20 * MIB))

static int builds;

static void build(const char *folder, const void *context)
{
    (void)context;
    builds++;
    make_folder(path_in(folder, "inner"));
    write_text(path_in(folder, "product"), "the product");
    write_text(path_in(folder, "inner/header"), "a header");
    write_text(path_in(folder, "large"), "");
    cr_assert_eq(truncate(path_in(folder, "large"), LARGE_SIZE), 0);
}

static const char *entry(void)
{
    cr_assert_eq(setenv("XDG_CACHE_HOME", absolute("cache"), 1), 0);
    return cache_entry(&(struct cache_recipe){"kind", ARGUMENTS("key"), "product", build, NULL},
                       ".");
}

static void overwrite_middle(const char *path)
{
    const int descriptor = open(path, O_WRONLY);

    cr_assert_eq(pwrite(descriptor, "#", 1, lseek(descriptor, 0, SEEK_END) / 2 - 1), 1);
    close(descriptor);
}

static void cut_short(const char *path)
{
    cr_assert_eq(truncate(path, 3), 0);
}

static void empty(const char *path)
{
    cr_assert_eq(truncate(path, 0), 0);
}

Test(engine_cache, any_damage_to_any_file_of_an_entry_rebuilds_it_once)
{
    void (*const damages[])(const char *) = {overwrite_middle, cut_short, empty, remove_tree};
    const strings names = ARGUMENTS("product", "inner/header", "large", ".checksums");

    EACH (name, names)
        for (size_t i = 0; i < COUNT_OF(damages); i++) {
            const char *path = path_in(entry(), *name);

            builds = 0;
            damages[i](path);
            cr_assert_str_eq(read_file(NULL, path_in(entry(), "product"), MIB).bytes,
                             "the product");
            cr_assert_eq(builds, 1, "%s, damage %zu", *name, i);
            entry();
            cr_assert_eq(builds, 1);
        }
}

static void run_out_of_room(void *context)
{
    (void)context;
    refuse_if_tool_out_of_room(".", "write: No space left on device");
}

static void build_despite_a_full_disk(const char *folder, const void *context)
{
    cr_assert_not_null(attempt(run_out_of_room, NULL));
    build(folder, context);
}

static void ask_for_entry(void *recipe)
{
    cache_entry(recipe, ".");
}

Test(engine_cache, what_was_built_in_spite_of_a_fault_of_the_machine_is_not_kept)
{
    struct cache_recipe recipe = {"kind", ARGUMENTS("key"), "product", build_despite_a_full_disk,
                                  NULL};

    cr_assert_eq(setenv("XDG_CACHE_HOME", absolute("cache"), 1), 0);
    cr_assert_not_null(attempt(ask_for_entry, &recipe));
    cr_assert_eq(names_in(cache_folder()).count, 0);
}
