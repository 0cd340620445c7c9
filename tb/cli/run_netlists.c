/* Netlists that the user brings: as sources, and with an SDF file. */
#include <string.h>

#include "cli/cli.h"

#define SLOWLY ON_16X2, "--clock", "10kHz", "--time", "110ms"
#define ON_ICARUS SLOWLY, "--sim", "icarus"

CLI_SUITE(run_netlists);

static const char *stock_library(const char *name)
{
    return format("%s/../share/yosys/%s", folder_of(absolute(need_program("yosys", "yosys"))),
                  name);
}

static void assert_as_the_rtl(outcome got)
{
    assert_clean(got);
    assert_row(got, 0, "Netlist!        ");
}

Test(run_netlists, an_ice40_netlist_runs_with_the_stock_library_or_without)
{
    const char *library = stock_library("ice40/cells_sim.v");

    output_of(ARGUMENTS("yosys", "-q", "-p", "synth_ice40 -json cells.json; write_verilog cells.v",
                        "rom_writer.v"));
    assert_as_the_rtl(LCDCOSIM("run", "cells.v", library, SLOWLY, "--sim", "verilator"));
    assert_as_the_rtl(LCDCOSIM("run", "cells.v", library, ON_ICARUS));

    output_of(ARGUMENTS("nextpnr-ice40", "--hx1k", "--package", "tq144", "--json", "cells.json",
                        "--write", "routed.json", "--sdf", "routed.sdf"));
    output_of(ARGUMENTS("yosys", "-q", "-p", "write_verilog -norename routed.v", "routed.json"));
    assert_as_the_rtl(LCDCOSIM("run", "routed.v", ON_ICARUS));
    assert_as_the_rtl(
        LCDCOSIM("run", "rom_writer.v", "--netlist", "routed.v", "--sdf", "routed.sdf", ON_ICARUS));
}

/* If `pause` started at 0, the first write would break init.power_on. */
Test(run_netlists, the_registers_among_yosys_own_cells_start_as_their_attributes_say)
{
    output_of(ARGUMENTS(
        "yosys", "-q", "-p",
        "prep -top rom_writer; write_verilog -noexpr words.v; synth; write_verilog -noexpr gates.v",
        "rom_writer.v"));
    assert_as_the_rtl(
        LCDCOSIM("run", "gates.v", stock_library("simcells.v"), SLOWLY, "--sim", "verilator"));
    assert_as_the_rtl(LCDCOSIM("run", "gates.v", ON_ICARUS));
    assert_as_the_rtl(LCDCOSIM("run", "words.v", ON_ICARUS));
}

/* E has two pulses of one clock. The registers `a` and `b` both rise once, between
 * them, and the gate shows any difference between them. */
static const char racing_design[] =
    "module top(input clk, output lcd_e, output lcd_rs, output [7:0] lcd_db);\n"
    "reg [10:0] c = 0; reg e = 0; wire a, b; wire late = c > 800;\n"
    "(* keep *) SB_DFF first(.C(clk), .D(late), .Q(a));\n"
    "(* keep *) SB_DFF second(.C(clk), .D(late), .Q(b));\n"
    "(* keep *) SB_LUT4 #(.LUT_INIT(16'hF6F6)) gate("
    ".I0(a), .I1(b), .I2(e), .I3(1'b0), .O(lcd_e));\n"
    "always @(posedge clk) begin c <= c + (c < 1000); e <= c == 768 || c == 896; end\n"
    "assign lcd_rs = 0; assign lcd_db = 8'h38;\n"
    "endmodule\n";

static const char racing_delays[] = "(DELAYFILE (DIVIDER /) (TIMESCALE 1ns)\n"
                                    "(CELL (CELLTYPE \"top\") (INSTANCE) (DELAY (ABSOLUTE\n"
                                    "(INTERCONNECT first/Q gate/I0 (1))\n"
                                    "(INTERCONNECT second/Q gate/I1 (4))\n"
                                    "(PORT gate/I2 (10) (30))))))\n";

Test(run_netlists, the_reports_set_the_routed_run_beside_the_rtl)
{
    put_file("top.v", racing_design);
    put_file("newer.v", with_edit(racing_design, "8'h38", "c > 850 ? 8'h3C : 8'h38"));
    output_of(ARGUMENTS("yosys", "-q", "-p", "synth_ice40; write_verilog built.v", "newer.v"));
    put_file("built.sdf", racing_delays);

    const outcome got =
        LCDCOSIM("run", "top.v", "--netlist", "built.v", "--sdf", "built.sdf", ON_ICARUS);
    const json_t *glitch =
        json_array_get(json_object_get(json_object_get(got.report, "routed"), "glitches"), 0);
    const json_t *finding = finding_of(got, "timing.PWEH", "error");
    const char *page = file_text("lcdcosim-out/report.html");

    /* The wires differ by 3 ns, and an HX's pad takes 4.30 ns to rise and 4.59 ns to fall. */
    cr_expect_float_eq(number_at(got.report, "timing.PWEH.slack_ns"), 3.29 - 230, 0.01);
    cr_expect_eq(number_at(got.report, "routed.rtl_timing.PWEH.slack_ns"), 100000 - 230);
    cr_expect_float_eq(number_at(glitch, "widest_ns"), 3.29, 0.01);
    cr_expect_eq(number_at(glitch, "count"), 1);
    cr_expect(strstr(text_at(finding, "message"), "a (newer.v:3) races b (newer.v:4)"), "%s",
              got.console);
    cr_expect(strstr(text_at(finding, "fix"), "straight from a register"));
    cr_expect_eq(number_at(got.report, "routed.transfers_alike"), 1);
    cr_expect_eq(number_at(got.report, "routed.transfers_different"), 2);
    assert_says(got, "+99.77 us     -226.7");
    assert_says(got, "only routed: write command 0x38");
    assert_says(got, "routed: write command 0x3C");
    assert_says(got, "in the RTL: write command 0x38");
    cr_expect(strstr(page, "<th>RTL slack") && strstr(page, "'RTL slack'>+99.77 us<"));
    cr_expect(strstr(page, "1 pulse of 3.29") && strstr(page, "2 transfers differ"));
    output_of(ARGUMENTS("/usr/bin/python3", "-m", "jsonschema", "-i", "lcdcosim-out/report.json",
                        in_project("schemas/report.schema.json")));

    put_file("other.sdf", with_edit(racing_delays, "second/Q", "first/Q"));
    assert_refused(
        LCDCOSIM("run", "top.v", "--netlist", "built.v", "--sdf", "other.sdf", ON_ICARUS),
        "other.sdf:4: error: no wire joins");
    put_file("built.v", with_edit(racing_design, "SB_DFF second(", "SB_DFF second(("));
    assert_refused(
        LCDCOSIM("run", "top.v", "--netlist", "built.v", "--sdf", "built.sdf", ON_ICARUS),
        "built.v:4: error:");
}
