/* Which changes on disk make `live` build again, and what it clears from the build cache. */
#include <sys/socket.h>
#include <unistd.h>

#include "base/refuse.h"
#include "live/litter.h"
#include "live/watch.h"
#include "sim/job_support.h"

JOB_SUITE(live_watch);

static struct file_watch watch;

/* Watches what `work` touches, as the server does for a board. */
static void watch_work(void (*work)(void *))
{
    int sockets[2];
    struct file_report report;

    cr_assert(make_folder("out/.lcdcosim-scratch"));
    cr_assert_eq(socketpair(AF_UNIX, SOCK_SEQPACKET, 0, sockets), 0);
    report_file_use(sockets[1], "out");
    attempt(work, NULL);
    observe_file_use(NULL);
    close(sockets[1]);
    while (receive_file_report(&sockets[0], &report))
        watch_add(&watch, &report);
}

/* The file that it blames, or "" for none. A change is never told at the look that finds it. */
static const char *change(void)
{
    watch.changed = NULL;
    cr_assert_null(watch_look(&watch, watch.next_look));

    const char *path = watch_look(&watch, watch.next_look);

    return path ? path : "";
}

static void read_design_files(void *context)
{
    (void)context;
    names_in(".");
    is_file("later/font.hex");
    read_file(NULL, "link.v", MIB);
    read_file(NULL, "log.txt", MIB);
    note_file_use(USE_WRITTEN, "./log.txt");
    is_file("out/report.json");
    is_file("out/.lcdcosim-scratch/top.v");
    read_file(NULL, "missing.vh", MIB);
}

Test(live_watch, what_the_design_read_or_missed_counts_and_nothing_else_does)
{
    const strings others = ARGUMENTS("top.v~", ".top.v.swp", "live-test.yaml", "live-test-1.png",
                                     "log.txt", "out/report.json", "out/.lcdcosim-scratch/top.v");

    write_text("top.v", "a");
    write_text("log.txt", "");
    cr_assert_eq(symlink("top.v", "link.v"), 0);
    watch_work(read_design_files);
    cr_expect_str_eq(change(), "");
    EACH (path, others) {
        write_text(*path, "new");
        cr_expect_str_eq(change(), "", "%s", *path);
    }
    write_text("top.v", "b");
    cr_expect_str_eq(change(), "link.v");
    write_text("missing.vh", "");
    cr_expect_str_eq(change(), "missing.vh");
    cr_assert(make_folder("later"));
    write_text("later/font.hex", "");
    cr_expect_str_eq(change(), "later/font.hex");
    write_text("added.vhd", "");
    cr_expect_str_eq(change(), ".");
    remove("top.v");
    cr_expect_str_eq(change(), "link.v");
}

static void read_and_be_overtaken(void *context)
{
    (void)context;
    read_file(NULL, "top.v", MIB);
    write_text("top.v", "newer");
    read_file(NULL, "top.v", MIB);
}

Test(live_watch, an_edit_during_the_build_is_not_missed)
{
    write_text("top.v", "old");
    watch_work(read_and_be_overtaken);
    cr_expect_str_eq(change(), "top.v");
}

static void tell(struct litter *litter, file_use use, const char *path)
{
    struct file_report report = {.use = use};

    if (!is_file(path))
        write_text(path, "");
    snprintf(report.path, sizeof report.path, "%s", path);
    snprintf(report.stamp, sizeof report.stamp, "%s", file_stamp(use, path));
    litter_add(litter, &report);
}

Test(live_watch, only_stale_cache_entries_of_our_own_are_removed)
{
    struct litter litter = {0};

    tell(&litter, USE_REUSED, "older-than-us");
    tell(&litter, USE_TEMPORARY, "draft");
    tell(&litter, USE_CACHED, "runtime");
    tell(&litter, USE_CACHED, "shared");
    write_text("shared", "touched by another run");
    for (int build = 0; build < 100; build++) {
        tell(&litter, USE_REUSED, "runtime");
        tell(&litter, USE_CACHED, format("model-%d", build));
        litter_sweep(&litter);
    }
    cr_expect(is_file("older-than-us") && is_file("runtime") && is_file("shared"));
    cr_expect_not(is_file("draft"));
    for (int build = 0; build < 100; build++)
        cr_expect_eq(is_file(format("model-%d", build)), build > 100 - CACHE_ENTRIES_KEPT);
    litter_free(&litter);
}
