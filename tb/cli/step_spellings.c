/* Steps as people really type them. */
#include "cli/cli.h"

CLI_SUITE(step_spellings);

static outcome run_step(const char *step)
{
    put_file("a.yaml", format("sources: writer.v\nmodule: hd44780-16x2\nstimulus:\n- %s\n", step));
    return LCDCOSIM("run", "a.yaml");
}

Test(step_spellings, a_comma_in_a_number_between_braces_is_named_as_the_cause)
{
    assert_refused(run_step("press: {port: btn, for: 0,5ms}"), "a comma ends the value of 'for'");
    assert_refused(run_step("uart: {port: rx, baud: 115,200, text: Hi}"),
                   "a comma ends the value of 'baud'");
    assert_refused(run_step("press: {port: btn, 5ms}"), "unknown press key '5ms'");
}
