/* lcdcosim init. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(init);

Test(init, the_bench_gives_the_same_result_as_the_flags)
{
#define TYPED_FLAGS \
    "null #1.v", ON_16X2, "--clock", "10MHz", "--param", "PULSE=2", "--expect-text", " no: \"1\""
    put_file("null #1.v", file_text("writer.v"));
    cr_assert_eq(LCDCOSIM("init", TYPED_FLAGS, "--out", "benches/a.yaml").status, 0);

    const outcome flags = LCDCOSIM("run", TYPED_FLAGS), bench = LCDCOSIM("run", "benches/a.yaml");

    assert_errors(bench, "expect.text timing.PWEH");
    cr_assert(json_equal(json_object_get(flags.report, "timing"),
                         json_object_get(bench.report, "timing")));
    cr_assert(json_equal(findings_without_sources(flags), findings_without_sources(bench)));
    cr_assert(strstr(file_text("benches/a.yaml"), "\"../null #1.v\""));
    cr_assert(strstr(file_text("benches/a.yaml"), "\"e=lcd_en\"  # guessed"));
}

Test(init, with_no_module_or_clock_it_guesses_the_one_and_asks_for_the_other)
{
    assert_says(LCDCOSIM("init", "writer.v"), "FILL IN");
    assert_refused(LCDCOSIM("run", "lcdcosim.yaml"), "--clock");
    put_file("lcdcosim.yaml",
             with_edit(file_text("lcdcosim.yaml"), "# clock: [\"clk=50MHz", "clock: [\"clk=10MHz"));
    assert_row(LCDCOSIM("run", "lcdcosim.yaml"), 0, WRITER_ROW);
}

Test(init, the_pins_give_the_family_and_idle_inputs_are_listed)
{
    put_file("top.v", "module top(input CLOCK_50, go, output reg e, output rs, rw, cs1, cs2, "
                      "output [7:0] db);\nalways @(posedge CLOCK_50) e <= go;\nendmodule\n");

    const outcome got = LCDCOSIM("init", "top.v", "--out", "-");

    assert_says(got, "\"cs2=cs2\"");
    assert_says(got, "\"CLOCK_50=50MHz\"");
    assert_says(got, "#   - \"go=1@50ms\"");
    cr_assert(!is_file("lcdcosim.yaml"));
}

Test(init, it_never_overwrites_and_writes_nothing_for_bad_input)
{
    put_file("lcdcosim.yaml", "mine");
    cr_assert_eq(LCDCOSIM("init", WRITER).status, 2);
    cr_assert_str_eq(file_text("lcdcosim.yaml"), "mine");
    cr_assert_eq(LCDCOSIM("init", WRITER, "--param", "PULS=1", "--out", "b.yaml").status, 2);
    cr_assert(!is_file("b.yaml"));
}
