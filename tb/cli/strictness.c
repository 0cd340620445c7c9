/* A warning that release 0.1 did not have must not change the verdict of a bench stored with it. */
#include "cli/cli.h"

CLI_SUITE(strictness);

/* E is decoded from two counter bits that move together, so it has a hazard and no other fault. */
static void put_bench(const char *head)
{
    put_file("top.v", "module top(input clk, output lcd_e, output lcd_rs, output [7:0] lcd_db);\n"
                      "  reg [11:0] t = 0; reg [4:0] n = 0;\n"
                      "  assign lcd_e = n >= 12 && n < 18 && t == 5;\n"
                      "  assign lcd_rs = n >= 16;\n"
                      "  assign lcd_db = n <= 12 ? 8'h38 : n == 13 ? 8'h0C : n == 14 ? 8'h01 :\n"
                      "      n == 15 ? 8'h06 : n == 16 ? \"H\" : \"i\";\n"
                      "  always @(posedge clk) if (n < 18) {n, t} <= {n, t} + 1;\n"
                      "endmodule\n");
    put_file("bench.yaml",
             format("%s\nsources: [top.v]\nmodule: hd44780-16x2\nclock: 1MHz\nexpect-text: [Hi]\n",
                    head));
}

static void assert_warns_with_status(outcome got, int status)
{
    finding_of(got, "design.hazard", "warning");
    cr_assert_eq(got.status, status, "%s", got.console);
}

Test(strictness, a_new_warning_fails_only_a_bench_of_version_2)
{
    put_bench("strict: true");
    assert_warns_with_status(LCDCOSIM("run", "bench.yaml"), 0);
    put_bench("version: 1\nstrict: true");
    assert_warns_with_status(LCDCOSIM("run", "bench.yaml"), 0);
    put_bench("strict: true\nversion: 2");
    assert_warns_with_status(LCDCOSIM("run", "bench.yaml"), 1);
    put_bench("version: 2");
    assert_warns_with_status(LCDCOSIM("run", "bench.yaml"), 0);
    put_bench("version: 3");
    assert_refused(LCDCOSIM("run", "bench.yaml"), "bench.yaml:1", "version: 2");
}

Test(strictness, the_flag_counts_every_warning_unless_it_names_the_release)
{
    put_bench("version: 1\nstrict: true");
    assert_warns_with_status(LCDCOSIM("run", "bench.yaml", "--strict"), 1);
    assert_warns_with_status(LCDCOSIM("run", "bench.yaml", "--strict=0.1"), 0);
}

Test(strictness, the_runs_of_a_matrix_keep_their_benchs_version)
{
    put_bench("version: 1\nmatrix: {strict: [false, true]}");
    cr_assert_eq(LCDCOSIM("regress", "bench.yaml").status, 0);
    put_bench("version: 2\nmatrix: {strict: [false, true]}");
    cr_assert_eq(LCDCOSIM("regress", "bench.yaml").status, 1);
}

Test(strictness, expect_fail_needs_a_new_warning_only_in_version_2)
{
    const char *short_pulse = "strict: true\nlimit: {PWEH: 2us}\nexpect-fail: [timing.PWEH";

    put_bench(format("version: 1\n%s]", short_pulse));
    cr_assert_eq(LCDCOSIM("regress", "bench.yaml").status, 0);
    put_bench(format("version: 2\n%s]", short_pulse));
    cr_assert_eq(LCDCOSIM("regress", "bench.yaml").status, 1);
    put_bench(format("version: 2\n%s, design.hazard]", short_pulse));
    cr_assert_eq(LCDCOSIM("regress", "bench.yaml").status, 0);
}
