/* Each example that has a makefile passes, and fails with its fault switched on. */
#include <string.h>

#include "cli/testbench.h"

CLI_SUITE(examples);

#define HELLO_ROW "Hello           "

static outcome make_example(const char *name, const char *target, const char *fault)
{
    if (!is_folder("examples"))
        copy_from_project("examples");
    return cli_run("make", ARGUMENTS("-s", "-C", path_in("examples", name), target, fault,
                                     "BUILD=built", format("LIBDIR=%s", DROP_IN_LIBRARIES),
                                     format("INCLUDEDIR=%s", in_project("c_model/include")),
                                     format("VERILOGDIR=%s", DROP_IN_VERILOG), UNOPTIMISED));
}

static void assert_example(const char *name, const char *target, const char *row, const char *rule)
{
    const outcome good = make_example(name, target, "FAULT=");

    cr_assert_eq(good.status, 0, "%s", good.console);
    assert_says(good, format("|%s|", row));
    assert_says(good, "PASS");

    const outcome bad = make_example(name, target, "FAULT=1");

    cr_assert_neq(bad.status, 0, "%s", bad.console);
    assert_says(bad, format("error %s", rule));
    assert_says(bad, "FAIL");
}

Test(examples, the_drop_in_passes_and_fails_under_icarus)
{
    assert_example("dropin", "icarus", HELLO_ROW, "timing.tAS");
}

Test(examples, the_drop_in_passes_and_fails_under_verilator)
{
    assert_example("dropin", "verilator", HELLO_ROW, "timing.tAS");
}

Test(examples, the_cocotb_test_passes_and_fails_with_the_finding)
{
    prepend_to_path(in_project("build/cocotb/bin"));
    if (!find_program("cocotb-config"))
        cr_skip_test("cocotb is not installed; ci/setup-cocotb installs it");
    assert_example("cocotb", "sim", HELLO_ROW, "timing.tAS");

    const char *results = file_text("examples/cocotb/built/results.xml");

    cr_assert(strstr(results, "<failure") && strstr(results, "timing.tAS"), "%s", results);
    cr_assert(strstr(file_text("examples/cocotb/built/lcdcosim-out/report.json"), "timing.tAS"));
}

Test(examples, the_verilator_harness_passes_and_fails)
{
    assert_example("verilator_harness", "run", HELLO_ROW, "timing.tAS");
}

Test(examples, the_microcontroller_driver_passes_and_fails)
{
    assert_example("microcontroller", "run", "the firmware    ", "busy.write");
}

Test(examples, the_firmware_on_the_bus_passes_and_fails)
{
    copy_from_project("rtl");
    assert_example("soc", "run", "Hello from C    ", "expect.text");
}
