/* A second run, which finds the output folder and the build cache of the first. */
#include <stdlib.h>

#include "cli/cli.h"

CLI_SUITE(run_again);

Test(run_again, a_stale_report_goes_and_other_files_stay)
{
    assert_clean(LCDCOSIM("run", WRITER));
    put_file("lcdcosim-out/notes.txt", "mine");
    assert_refused(LCDCOSIM("run", WRITER, "--time", "5 furlongs"), "furlongs");
    cr_assert_str_eq(joined(names_in("lcdcosim-out"), " "), "junit.xml notes.txt");
}

Test(run_again, an_expected_screen_in_the_output_folder_is_never_overwritten)
{
    assert_clean(LCDCOSIM("run", WRITER));
    put_file("bench.yaml", "expect-screen: lcdcosim-out/screen.txt\n");
    assert_refused(LCDCOSIM("run", "bench.yaml", WRITER, "--param", "DISPLAY=8"), "bench.yaml:1",
                   "output folder");
    cr_assert(starts_with(file_text("lcdcosim-out/screen.txt"), WRITER_ROW));
}

Test(run_again, an_edit_to_an_included_file_is_never_missed)
{
    put_file("writer.v", format("`include \"pulse.vh\"\n%s",
                                with_edit(file_text("writer.v"), "PULSE = 5", "PULSE = `PULSE")));
    put_file("pulse.vh", "`define PULSE 5\n");
    assert_clean(LCDCOSIM("run", WRITER));
    put_file("pulse.vh", "`define PULSE 2\n");
    assert_errors(LCDCOSIM("run", WRITER), "timing.PWEH");
}

Test(run_again, the_users_compiler_flags_are_never_missed)
{
    assert_clean(LCDCOSIM("run", WRITER));
    setenv("LCDCOSIM_CXXFLAGS", "-O1  -fno-such-flag", 1);
    assert_refused(LCDCOSIM("run", WRITER), "-fno-such-flag");
}
