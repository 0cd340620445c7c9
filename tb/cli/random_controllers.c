/* A few of the seeds that `make fuzz-designs` runs, and that its comparison can fail. */
#include <string.h>

#include "cli/cli.h"
#include "fuzz/designs/comparison.h"

CLI_SUITE(random_controllers);

Test(random_controllers, every_engine_agrees_on_sound_ones_and_on_faulty_ones)
{
    /* Between them they poll, gate and invert a clock, leap on the netlist, stop fatally, and trace
     * a finding to its lines behind an inverted clock. */
    static const uint64_t seeds[] = {5, 8, 19, 23, 27, 1019};
    size_t passes = 0;

    for (size_t i = 0; i < COUNT_OF(seeds); i++) {
        const struct controller controller = random_controller(seeds[i]);
        const char *folder = format("%zu", i);

        write_controller(&controller, folder);

        const struct comparison comparison = compare_engines(cli_program(), &controller, folder);

        cr_assert_null(comparison.disagreement, "seed %ju: %s", (uintmax_t)seeds[i],
                       comparison.disagreement);
        cr_assert_gt(comparison.transfers, 0);
        passes += comparison.status == 0;
    }
    cr_assert(passes > 0 && passes < COUNT_OF(seeds), "%zu passed", passes);
}

/* For a sound controller of an HD44780, with one piece of its VHDL changed. */
static void assert_caught(const char *old, const char *replacement, strings words)
{
    const struct controller controller = random_controller(25);

    write_controller(&controller, ".");
    put_file(VHDL_FILE, with_edit(file_text(VHDL_FILE), old, replacement));

    const char *disagreement = compare_engines(cli_program(), &controller, ".").disagreement;

    cr_assert_not_null(disagreement);
    EACH (word, words)
        cr_assert(strstr(disagreement, *word), "'%s' is not in: %s", *word, disagreement);
}

Test(random_controllers, another_byte_another_finding_and_another_engine_are_each_caught)
{
    assert_caught(
        "00001100\"", "00001110\"",
        ARGUMENTS("command 0x0C", "command 0x0E", format("run %s", VHDL_FILE), "--sim ghdl"));
    assert_caught("end architecture;", "assert false severity error; end architecture;",
                  ARGUMENTS("icarus and ghdl differ", "run.design_failed"));
    assert_caught("end architecture;", "assert true; end architecture;",
                  ARGUMENTS("netlist ran on GHDL"));
}
