/* --route: from the user's project, through Yosys and nextpnr, to a verdict. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"

#define AT_12MHZ ON_16X2, "--clock", "12MHz", "--time", "60ms"
#define ROUTED "top.v", AT_12MHZ, "--route"

CLI_SUITE(run_routing);

/* Sends the eight words of words.hex, one in each 5.5 ms, and the last is the parameter LETTER. */
static void put_design(const char *more_ports, const char *more)
{
    put_file("words.hex", "0 0 0 38 0C 01 148 169\n");
    put_file("top.v",
             format("module top #(parameter LETTER = \"?\", STEP = 0) (input clk,%s\n"
                    "output reg lcd_e = 0, output reg lcd_rs = 0, output reg [7:0] lcd_data = 0);\n"
                    "reg [8:0] words [0:7]; initial $readmemh(\"words.hex\", words);\n"
                    "reg [15:0] c = 0; reg [3:0] k = 0; reg [7:0] letter;\n"
                    "always @* begin letter = LETTER + (STEP < 0);\n"
                    "`ifndef SYNTHESIS\nletter = \"s\";\n`endif\n"
                    "// synthesis translate_off\nletter = \"t\";\n// synthesis translate_on\nend\n"
                    "always @(posedge clk) if (k < 9) begin {k, c} <= {k, c} + 1;\n"
                    "if (c == 0) {lcd_rs, lcd_data} <= k[3] ? {1'b1, letter} : words[k];\n"
                    "lcd_e <= k > 2 && c[15:4] == 1; end\n%s\nendmodule\n",
                    more_ports, more));
}

/* A second clock of 12 MHz x (DIVF + 1) / 2^DIVQ, with a carry chain of 48 bits on it. A carry
 * takes 126 ps in an HX, so the chain alone takes 6 ns: too slow for 192 MHz, and ample for 48
 * MHz. */
static void put_design_with_pll(int divq)
{
    put_design(" output led,",
               format("wire fast; reg [47:0] wide = 0; assign led = wide[47];\n"
                      "SB_PLL40_CORE #(.FEEDBACK_PATH(\"SIMPLE\"), .DIVR(0), .DIVF(63), .DIVQ(%d), "
                      ".FILTER_RANGE(1)) pll(.REFERENCECLK(clk), .PLLOUTCORE(fast), "
                      ".RESETB(1'b1), .BYPASS(1'b0));\n"
                      "always @(posedge fast) wide <= wide + 1;",
                      divq));
}

Test(run_routing, the_hardware_is_judged_with_its_parameters_and_memory_files)
{
    const strings command =
        ARGUMENTS("run", ROUTED, "ice40-hx1k", "--param", "LETTER=\"A\"", "--param", "STEP=-1");

    put_design("", "");

    const outcome first = cli_run(cli_program(), command);

    assert_row(first, 0, "HiB             ");
    assert_says(first, "the placement is not the board's");

    /* These pins are the VQ100's, and the TQ144 lacks some of them. */
    put_file("board.pcf", "set_io lcd_e 15\nset_io lcd_rs 16\nset_io lcd_data[0] 1\n"
                          "set_io lcd_data[1] 2\nset_io lcd_data[2] 3\nset_io lcd_data[3] 4\n"
                          "set_io lcd_data[4] 7\nset_io lcd_data[5] 8\nset_io lcd_data[6] 9\n"
                          "set_io lcd_data[7] 10\n");
    put_file("words.hex", "0 0 0 38 0C 01 148 16F\n");

    const outcome second = cli_run(cli_program(), command);

    assert_row(second, 0, "HoB             ");
    assert_says(second, "[--pcf board.pcf]");
    assert_says(second, "[--route ice40-hx1k-vq100]");
    assert_says(second, "board.pcf does not place clk");
    assert_refused(LCDCOSIM("run", ROUTED, "ice40-hx1k-tq144", "--param", "LETTER=\"A\"", "--param",
                            "STEP=-1"),
                   "board.pcf:1:", "does not have a pin named '15'");
}

Test(run_routing, a_missed_clock_is_an_error_with_its_line)
{
    put_design_with_pll(2);

    const outcome got = LCDCOSIM("run", ROUTED, "ice40-hx1k");

    assert_errors(got, "design.fmax");
    assert_says(got, "fast runs at 192 MHz");
    assert_says(got, "top.v:18");
    put_design_with_pll(4);
    cr_expect_eq(LCDCOSIM("run", ROUTED, "ice40-hx1k").status, 0);
}

Test(run_routing, a_netlist_runs_alone_or_beside_its_sources)
{
    put_design("", "");
    output_of(ARGUMENTS("yosys", "-q", "-p", "synth -top top; write_json gates.json", "top.v"));

    const outcome alone = LCDCOSIM("run", "--netlist", "gates.json", AT_12MHZ);
    const outcome beside = LCDCOSIM("run", "top.v", "--netlist", "gates.json", AT_12MHZ);

    assert_row(alone, 0, "Hi?             ");
    assert_row(beside, 0, "Hi?             ");
    assert_says(beside, "write data 0x74 't'");
    assert_says(beside, ", but 1 transfer differs from the RTL run's");
    cr_assert_null(strstr(alone.console, ", but 1 transfer"));

    const outcome expected =
        LCDCOSIM("run", "top.v", "--netlist", "gates.json", AT_12MHZ, "--expect-text", "Hi?");

    cr_assert_eq(expected.status, 0, "%s", expected.console);
    assert_says(expected, ", but the RTL's run fails on expect.text, and 1 transfer differs");
}

Test(run_routing, a_design_that_does_not_fit_says_what_it_lacks)
{
    put_design(" output led,", "reg [399:0] line; assign led = line[399];\n"
                               "always @(posedge clk) line <= {line, lcd_e};");
    assert_refused(LCDCOSIM("run", ROUTED, "ice40-lp384"), "does not fit ice40-lp384-qn32",
                   "logic cells, and there are 384");
}

Test(run_routing, another_vendors_pll_is_refused_at_its_line)
{
    put_design(" output led,", "OSCH #(.NOM_FREQ(\"2.08\")) osc(.STDBY(1'b0), .OSC(led));");
    assert_refused(LCDCOSIM("run", ROUTED, "ice40-hx1k"), "top.v:16", "no iCE40 can hold it");
}

Test(run_routing, a_missing_nextpnr_says_how_to_install_it)
{
    keep_only_on_path("yosys");
    assert_refused(LCDCOSIM("run", WRITER, "--route", "ice40-hx1k"), "apt install nextpnr-ice40");
}
