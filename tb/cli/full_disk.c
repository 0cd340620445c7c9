/* An output folder or a cache with no room left. */
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>

#include "cli/cli.h"

CLI_SUITE(full_disk);

#define SHORT_RUN "run", WRITER, "--time", "20ms"

static const char *files_under(const char *folder)
{
    return output_of(ARGUMENTS("find", folder, "-type", "f"));
}

Test(full_disk, a_full_output_folder_keeps_only_the_reason)
{
    assert_clean(LCDCOSIM(SHORT_RUN));

    const size_t page = strlen(file_text("lcdcosim-out/report.html"));

    assert_refused(cli_run_limited(format("--fsize=%zu", page / 2), ARGUMENTS(SHORT_RUN)),
                   "cannot write");
    cr_assert_str_eq(files_under("lcdcosim-out"), "lcdcosim-out/junit.xml\n");
}

Test(full_disk, a_full_cache_keeps_nothing_and_the_next_run_passes)
{
    cr_assert_eq(setenv("XDG_CACHE_HOME", absolute("cache"), 1), 0);

    const strings simulators = ARGUMENTS("verilator", "icarus");

    EACH (simulator, simulators) {
        const outcome got =
            cli_run_limited("--fsize=4096", ARGUMENTS(SHORT_RUN, "--sim", *simulator));
        const strings left = split(files_under("cache"), '\n');

        assert_refused(got, "cannot write", "make room");
        EACH (file, left)
            cr_expect_str_empty(file_text(*file), "%s is left", *file);
    }
    assert_clean(LCDCOSIM(SHORT_RUN, "--sim", "icarus"));
}

/* Verilator ends well on a full disk, with its files cut short. */
Test(full_disk, a_file_that_a_full_disk_cut_short_is_never_cached)
{
    cr_assert(make_folder("small"));
    if (unshare(CLONE_NEWNS) != 0 || mount("none", "/", NULL, MS_REC | MS_PRIVATE, NULL) != 0 ||
        mount("tmpfs", "small", "tmpfs", 0, "size=8k") != 0)
        cr_skip_test("only root can mount a small disk");
    cr_assert_eq(setenv("XDG_CACHE_HOME", absolute("small"), 1), 0);

    const outcome got = LCDCOSIM(SHORT_RUN, "--sim", "verilator");
    const strings left = split(files_under("small"), '\n');

    /* The design's facts are small enough to fit, and then they are whole. */
    EACH (file, left) {
        json_t *facts = json_load_file(path_in(folder_of(*file), "facts.json"), 0, NULL);

        cr_expect(facts, "%s is left", *file);
        json_decref(facts);
    }
    umount("small");
    assert_refused(got, "No space left", "make room");
}
