/* What a run says that it exercised, in the module and in the design. */
#include <string.h>

#include "cli/cli.h"

#define LCOV "lcdcosim-out/design.info"

CLI_SUITE(coverage);

Test(coverage, a_report_counts_what_the_design_made_the_module_do)
{
    const outcome got = LCDCOSIM("run", WRITER);

    assert_clean(got);
    cr_assert_eq(number_at(got.report, "coverage.bins.instructions.clear display"), 1);
    cr_assert_eq(number_at(got.report, "coverage.bins.reads.status"), 0);
    cr_assert_gt(number_at(got.report, "coverage.bins.limits.PWEH"), 0);
    cr_assert_eq(number_at(got.report, "coverage.ram.size"), 32);
    cr_assert(starts_with(text_at(got.report, "coverage.ram.map"), "ff"));
    cr_assert(!is_file(LCOV));
}

Test(coverage, line_coverage_has_the_users_paths_and_lines_and_nothing_of_ours)
{
    put_file("my rtl/top.v", "module top(input clk, " WRITER_PORTS ");\n"
                             "    reg [1:0] state = 0;\n"
                             "    wire buffered;\n"
                             "    BUFG buffer(.I(clk), .O(buffered));\n"
                             "    always @(posedge clk)\n"
                             "        if (state[1])\n"
                             "            state <= 0;\n"
                             "        else\n"
                             "            state <= 1;\n"
                             "    writer inner(.clk(buffered), .rst_n(1'b1), " WRITER_PINS ");\n"
                             "endmodule\n");
    assert_clean(LCDCOSIM("run", "my rtl/top.v", WRITER, "--line-coverage"));

    const char *all = file_text(LCOV);
    const char *from = strstr(all, format("SF:%s\n", absolute("my rtl/top.v")));

    cr_assert(from, "%s", all);

    const char *top = copy_part(from, (size_t)(strstr(from, "end_of_record") - from));
    const strings records = split(all, '\n');
    size_t files = 0;

    cr_assert(strstr(top, "\nDA:7,0\n"), "%s", top);
    cr_assert(strstr(top, "\nDA:9,") && !strstr(top, "\nDA:9,0"), "%s", top);
    /* Of the two bits of `state`, the first toggles once and the second never. */
    cr_assert(strstr(top, ",0,1\nBRDA:2,") && strstr(top, ",1,0\nBRDA:3,"), "%s", top);
    EACH (record, records)
        files += starts_with(*record, "SF:");
    cr_assert_eq(files, 2, "%s", all);
}

Test(coverage, another_engine_says_that_it_measured_no_lines)
{
    put_file(LCOV, "from an earlier run");
    assert_says(LCDCOSIM("run", WRITER, "--sim", "icarus", "--time", "1ms", "--line-coverage"),
                "no line coverage was measured");
    cr_assert(!is_file(LCOV));
}
