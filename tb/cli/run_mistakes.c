/* Two drivers, narrow counters and a doubtful contention, as a user is told of them. */
#include "cli/cli.h"

CLI_SUITE(run_mistakes);

/* It writes "H" at 1 MHz. Its longest wait needs 12 bits. Line 8 is the test's own. */
static void put_design(int wait_width, const char *line)
{
    put_file("top.v",
             format("module top(input clk, output reg lcd_e, lcd_rs, led, output [7:0] lcd_db);\n"
                    "  reg [15:0] start; reg [%d:0] w; reg [2:0] i, s; localparam CLEAR = 2100;\n"
                    "  assign lcd_db = i == 0 ? 8'h38 : i == 1 ? 8'h0C : i == 2 ? 8'h01 : \"H\";\n"
                    "  always @(posedge clk) if (!(&start)) start <= start + 1; else if (w)\n"
                    "    w <= w - 1; else if (i < 4) begin s <= s + 1; lcd_rs <= i == 3;\n"
                    "      if (s == 2) lcd_e <= 1;\n"
                    "      if (s == 7) begin i <= i + 1; w <= i == 2 ? CLEAR + 100 : 100; end\n"
                    "  %s\n"
                    "endmodule\n",
                    wait_width - 1, line));
}

#define RUN(...) \
    LCDCOSIM("run", "top.v", ON_16X2, "--clock", "1MHz", "--expect-text", "H", __VA_ARGS__)

Test(run_mistakes, a_strobe_with_two_drivers_gets_both_lines)
{
    const strings engines = ARGUMENTS("verilator", "icarus");

    put_design(12, "end always @(posedge clk) if (s == 4) lcd_e <= 0;");
    EACH (engine, engines) {
        const outcome got = RUN("--sim", *engine, "--strict");
        const json_t *finding = finding_of(got, "design.multiple_drivers", "warning");
        const json_t *source = json_object_get(finding, "source");

        cr_assert_eq(got.status, 1, "%s", got.console);
        cr_assert_eq(number_at(json_array_get(source, 0), "line"), 6);
        cr_assert_eq(number_at(json_array_get(source, 1), "line"), 8);
        assert_says(got, "lcd_e into one always block");
    }
}

Test(run_mistakes, two_drivers_are_named_though_nothing_was_transferred)
{
    put_design(12, "end always @(posedge clk) if (s == 4) lcd_e <= 0;");

    const outcome got = RUN("--sim", "icarus", "--time", "1ms");

    finding_of(got, "run.no_transfers", "error");
    finding_of(got, "design.multiple_drivers", "warning");
}

Test(run_mistakes, two_drivers_of_another_output_are_no_finding)
{
    put_design(12, "if (s == 4) lcd_e <= 0; led <= 1; end always @(negedge clk) led <= 0;");
    assert_clean(RUN("--sim", "icarus", "--strict"));
}

Test(run_mistakes, a_wait_that_is_cut_is_named_beside_the_failure)
{
    const strings engines = ARGUMENTS("verilator", "icarus");

    put_design(11, "if (s == 4) lcd_e <= 0; end");
    EACH (engine, engines) {
        const outcome got = RUN("--sim", *engine, "--time", "80ms");

        finding_of(got, "busy.write", "error");
        assert_says(got, "2200 for w at top.v:7 is cut to 11 bits, and becomes 152; it needs 12");
    }
}

/* Icarus takes no interface as a port. The design drives the bus while it reads. */
Test(run_mistakes, a_contention_that_icarus_cannot_confirm_says_why)
{
    put_file("top.sv",
             "interface strobe; logic e; endinterface\n"
             "module pulse(input clk, strobe to); reg [2:0] n;\n"
             "  always @(posedge clk) begin n <= n + 1; to.e <= n == 4; end\n"
             "endmodule\n"
             "module top(input clk, output lcd_e, lcd_rs, lcd_rw, inout [7:0] lcd_db);\n"
             "  strobe s(); pulse u(clk, s); reg off; always @(posedge clk) off <= off & s.e;\n"
             "  assign lcd_e = s.e, lcd_rs = 0, lcd_rw = 1, lcd_db = off ? 8'bz : 8'h55;\n"
             "endmodule\n");

    const outcome got = LCDCOSIM("run", "top.sv", ON_16X2, "--clock", "1MHz", "--time", "1ms");

    finding_of(got, "bus.contention", "error");
    assert_says(got, "could not confirm this one: the design does not build; Icarus says: top.sv:");
}
