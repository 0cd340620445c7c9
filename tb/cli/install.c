/* make install, make uninstall and make deb, from the build under test. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/cli.h"
#include "lcdcosim.h"

CLI_SUITE(install);

static void make(const char *target, const char *destination)
{
    unsetenv("MAKEFLAGS");
    output_of(ARGUMENTS("make", "-C", in_project("."), target, "PREFIX=/opt/lcd",
                        format("BUILD=%s", folder_of(cli_plain_program())),
                        format("DESTDIR=%s/%s", absolute("."), destination)));
}

Test(install, uninstall_removes_every_installed_file_and_no_other)
{
    const strings files = split("bin/lcdcosim lib/liblcdcosim.so lib/lcdcosim/liblcdcosim-dpi.so "
                                "share/man/man1/lcdcosim.1 share/doc/lcdcosim/docs/install.md "
                                "share/bash-completion/completions/lcdcosim",
                                ' ');

    make("install", "my stage");
    EACH (file, files)
        cr_assert(is_file(path_in("my stage/opt/lcd", *file)), "%s", *file);
    put_file("my stage/opt/lcd/share/lcdcosim/rtl/mine.v", "");
    make("uninstall", "my stage");
    cr_assert_str_eq(output_of(ARGUMENTS("find", "my stage", "!", "-type", "d")),
                     "my stage/opt/lcd/share/lcdcosim/rtl/mine.v\n");
    cr_assert(!is_folder("my stage/opt/lcd/share/lcdcosim/examples"));
}

Test(install, the_shared_library_exports_exactly_the_functions_of_the_headers)
{
    const char *headers = in_project("c_model/include");
    const char *library = path_in(folder_of(cli_plain_program()), "liblcdcosim.so." LCD_VERSION);
    const strings exported =
        split(output_of(ARGUMENTS("nm", "-Dj", "--defined-only", library)), '\n');
    const strings declared =
        split(output_of(ARGUMENTS("grep", "-rhoP",
                                  "\\blcd_\\w+(?=\\()|^#define lcd_\\w+ \\Klcd_\\w+", headers)),
              '\n');

    EACH (name, exported)
        cr_assert(contains(declared, *name), "%s is private", *name);
    EACH (name, declared)
        cr_assert(contains(exported, *name), "%s is missing", *name);
}

Test(install, the_package_serves_an_ordinary_user_wherever_it_is_moved)
{
    struct stat null_device;

    cr_assert_eq(stat("/dev/null", &null_device), 0);
    if (!(null_device.st_mode & S_IWOTH))
        cr_skip_test("on this machine an ordinary user cannot write to /dev/null");
    make("deb", "unused");

    const char *package =
        format("%s/lcdcosim_" LCD_VERSION "_%s.deb", folder_of(cli_plain_program()),
               trimmed(output_of(ARGUMENTS("dpkg", "--print-architecture"))));
    const char *depends = output_of(ARGUMENTS("dpkg-deb", "--field", package, "Depends"));

    cr_assert(strstr(depends, "libyaml") && strstr(depends, "verilator"), "%s", depends);
    output_of(ARGUMENTS("dpkg-deb", "--extract", package, "unpacked"));
    cr_assert_eq(rename("unpacked/usr", "moved"), 0);
    cr_assert(is_file("moved/share/doc/lcdcosim/copyright"));
    cr_assert_eq(chmod(".", 0755), 0);
    output_of(ARGUMENTS(in_project("ci/packaging/use"), absolute("moved"), "."));
}

static const char *completed(const char *verb, const char *previous, const char *current)
{
    const char *script =
        ". ./completion; COMP_WORDS=(lcdcosim \"$1\"); COMP_CWORD=$((${#1} ? 2 : 1));"
        "_lcdcosim lcdcosim \"$3\" \"$2\"; echo \"${COMPREPLY[*]}\"";

    put_file("completion", LCDCOSIM("reference", "bash").console);
    return output_of(ARGUMENTS("bash", "-c", script, "bash", verb, previous, current));
}

Test(install, bash_completes_commands_flags_and_names)
{
    cr_assert_str_eq(completed("", "lcdcosim", "ch"), "check\n");
    cr_assert_str_eq(completed("run", "run", "--cor"), "--corner\n");
    cr_assert_str_eq(completed("run", "--corner", "s"), "slow\n");
    cr_assert_str_eq(completed("run", "--module", "amc"), "amc1601b\n");
    cr_assert_str_eq(completed("rules", "rules", "busy.wr"), "busy.write\n");
    cr_assert_str_eq(completed("run", "run", "wri"), "\n", "paths are left to the shell");
}

Test(install, the_reference_pages_come_from_the_tables)
{
    assert_says(LCDCOSIM("reference", "man"), "\\-\\-module NAME");
    assert_says(LCDCOSIM("reference", "zsh"), "#compdef lcdcosim\n");
    assert_says(LCDCOSIM("reference", "options"), "| `--corner` | `typ\\|slow` | run, ");
    assert_says(LCDCOSIM("reference", "rules"), "| `timing.tAS` | error | ");
    assert_says(LCDCOSIM("reference", "modules"), "| ks0108 | 128x64 dots | 6800 | `e` ");
    cr_assert_eq(LCDCOSIM("reference", "fish").status, 2);
}
