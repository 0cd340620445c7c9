/* Faults of the machine, each made in a mount namespace or a folder of the test's own. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"

CLI_SUITE(machine_faults);

#define SHORT_RUN "run", WRITER, "--time", "20ms"
#define VHDL_RUN "run", "writer.vhd", ON_16X2, "--clock", "10MHz", "--time", "20ms", "--sim", "ghdl"

/* Runs the program where it alone sees an empty disk, with these options, on `folder`. */
static outcome with_disk(const char *folder, const char *options, strings arguments)
{
    strings command = ARGUMENTS("--map-root-user", "--mount", "--propagation=private", "sh", "-c",
                                "mount -t tmpfs -o \"$2\" none \"$1\" && shift 2 && exec \"$@\"",
                                "sh", folder, options);
    strings trial = ARGUMENTS("unshare");

    make_folder(folder);
    add_all(&trial, command);
    ADD(trial, "true");
    if (run_program(trial, NULL).status != 0)
        cr_skip_test("this machine allows no private mount namespace");
    ADD(command, cli_plain_program());
    add_all(&command, arguments);
    return cli_run("unshare", command);
}

static void assert_fault(outcome got, const char *fault, const char *cure)
{
    cr_assert_eq(got.status, 2, "%s", got.console);
    assert_says(got, fault);
    assert_says(got, cure);
}

Test(machine_faults, a_full_disk_is_named_under_every_tool)
{
    const strings commands[] = {ARGUMENTS(SHORT_RUN, "--sim", "icarus"), ARGUMENTS(VHDL_RUN),
                                ARGUMENTS("prove", WRITER)};

    for (size_t i = 0; i < COUNT_OF(commands); i++)
        assert_fault(with_disk("lcdcosim-out", "size=16k", commands[i]), "disk is full", "--out");
}

Test(machine_faults, a_noexec_folder_is_named_with_the_setting_that_moves_it)
{
    assert_fault(with_disk("lcdcosim-out", "noexec", ARGUMENTS(SHORT_RUN, "--sim", "icarus")),
                 "noexec", "--out");
    cr_assert_eq(setenv("XDG_CACHE_HOME", absolute("cache"), 1), 0);
    assert_fault(with_disk("cache", "noexec", ARGUMENTS(SHORT_RUN)), "noexec", "XDG_CACHE_HOME");
}

Test(machine_faults, a_null_device_that_cannot_be_opened_is_named)
{
    assert_fault(with_disk("/dev", "ro", ARGUMENTS(SHORT_RUN, "--sim", "icarus")),
                 "cannot write to /dev/null", "mknod");
}

Test(machine_faults, a_design_whose_cached_files_were_cut_short_is_built_again)
{
    const char *shared = trimmed(LCDCOSIM("cache").console);
    const strings names = names_in(shared);

    /* The runtime takes long to build, so it is borrowed. find does not follow the link. */
    cr_assert(make_folder("cache/lcdcosim"));
    EACH (name, names)
        if (starts_with(*name, "runtime") && !strchr(*name, '.'))
            cr_assert_eq(symlink(path_in(shared, *name), path_in("cache/lcdcosim", *name)), 0);
    cr_assert_eq(setenv("XDG_CACHE_HOME", absolute("cache"), 1), 0);
    assert_clean(LCDCOSIM(SHORT_RUN));
    output_of(ARGUMENTS("find", "cache", "-type", "f", "!", "-name", ".*", "-exec", "truncate",
                        "--size=<2000", "{}", "+"));
    assert_clean(LCDCOSIM(SHORT_RUN, "--expect-text", "Test text"));
}
