/* Reading other people's Verilog unchanged. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(run_reading);

#define PORTS "input clk, input rst_n, " WRITER_PORTS
#define INSTANCE "writer w(.clk(clk), .rst_n(rst_n), " WRITER_PINS ");"
#define WRAPPER(name, body) "module " name "(" PORTS ");\n" body "\n" INSTANCE "\nendmodule\n"
#define SHOWING(text) \
    "writer #(.TEXT(" text ")) w(.clk(clk), .rst_n(rst_n), " WRITER_PINS ");\nendmodule\n"
#define BENCH                                                                           \
    "module bench; reg clk = 0, rst_n = 1; wire lcd_rs, lcd_en; wire [7:0] lcd_data;\n" \
    "always #50 clk = !clk;\n" INSTANCE "\n"                                            \
    "initial begin $dumpfile(\"mine.vcd\"); $dumpvars; #25000000 $finish; end endmodule\n"

static void assert_writes(outcome got, const char *row)
{
    assert_clean(got);
    assert_row(got, 0, row);
}

static void assert_both_engines_show(const char *top, const char *row)
{
    put_file("top.v", top);
    assert_writes(LCDCOSIM("run", "top.v", WRITER, "--time", "25ms", "--sim", "verilator"), row);
    assert_writes(LCDCOSIM("run", "top.v", WRITER, "--time", "25ms", "--sim", "icarus"), row);
}

Test(run_reading, verilator_refuses_what_needs_events)
{
    static const char *const BODIES[][2] = {
        {"wire a; assign #5 a = clk;", "a delay at top.v:2"},
        {"reg a; initial begin @(posedge clk) a = 1; end", "an event control inside a block"},
        {"reg a; initial wait (clk) a = 1;", "'wait' at top.v:2"},
        {"wire t = clk ? rst_n : 1'bz; wire u = t;", "a Z passed through a second wire"},
    };

    for (size_t i = 0; i < COUNT_OF(BODIES); i++) {
        put_file("top.v", format(WRAPPER("top", "%s"), BODIES[i][0]));
        assert_refused(LCDCOSIM("run", "top.v", WRITER, "--sim", "verilator"), BODIES[i][1]);
    }
}

Test(run_reading, a_bench_is_the_top_unless_a_clock_is_given)
{
    put_file("bench.v", BENCH);

    const outcome alone = LCDCOSIM("run", "bench.v", "writer.v", ON_16X2);

    assert_says(alone, "--top bench");
    assert_row(alone, 0, WRITER_ROW);
    cr_assert_not(is_file("mine.vcd"));
    assert_says(LCDCOSIM("run", "bench.v", WRITER, "--sim", "verilator"), "--top writer");
}

Test(run_reading, an_unused_benchs_macros_stay_in_it)
{
    put_file("bench.v", "`define SIMULATION\n" BENCH);
    put_file("top.v", "module top(" PORTS
                      ");\n" SHOWING("`ifdef SIMULATION \"Simulated\" `else \"The board\" `endif"));
    assert_writes(LCDCOSIM("run", "bench.v", "top.v", WRITER), "The board       ");
}

Test(run_reading, identical_copies_are_no_rivals_and_different_ones_go_by_file)
{
    put_file("old.v", format("// A copy.\n%s", file_text("writer.v")));
    assert_writes(LCDCOSIM("run", "old.v", WRITER), WRITER_ROW);
    put_file("old.v", with_edit(file_text("writer.v"), "= \"Test text\"", "= \"Old words\""));
    assert_refused(LCDCOSIM("run", "old.v", WRITER), "--top old.v:writer");
    assert_writes(LCDCOSIM("run", "old.v", WRITER, "--top", "old.v:writer"), "Old words       ");
    assert_writes(LCDCOSIM("run", "old.v", WRITER, "--top", "writer.v"), WRITER_ROW);
    put_file("top.v", WRAPPER("top", ""));
    assert_says(LCDCOSIM("run", "old.v", "top.v", WRITER), "writer is taken from writer.v:3");
}

Test(run_reading, the_root_that_is_whole_and_wraps_most_wins)
{
    put_file("all.v", WRAPPER("small_one", "") WRAPPER("large_one", "leaf a();")
                          WRAPPER("holed", "leaf a(); twig b(); gone c();"));
    put_file("parts.v", "module leaf; endmodule\nmodule twig; endmodule\n");
    assert_says(LCDCOSIM("run", "all.v", "parts.v", WRITER), "--top large_one");
}

Test(run_reading, a_broken_file_matters_only_if_it_is_used)
{
    put_file("old.v", "`include \"gone.vh\"\nmodule old; `LOST ((( \n");
    put_file("piece.v", "always @(posedge clk) x <= 1;\n");
    write_file("junk.v", "\1\0\0\0\2", 5);
    assert_writes(LCDCOSIM("run", "old.v", "piece.v", "junk.v", WRITER), WRITER_ROW);
    assert_refused(LCDCOSIM("run", "old.v", WRITER, "--top", "old"), "old.v:1", "gone.vh", "-I");
    put_file("top.v", "`define LOOP `LOOP `LOOP\n" WRAPPER("top", "`LOOP"));
    assert_refused(LCDCOSIM("run", "top.v", WRITER), "top.v:3", "without end");
}

Test(run_reading, a_missing_module_is_sought_then_refused)
{
    put_file("top.v", WRAPPER("top", "leaf a(.*);"));
    assert_refused(LCDCOSIM("run", "top.v", WRITER), "top.v:2", "'leaf'", "stub");
    put_file("lib/parts.v", "module leaf; endmodule\n");
    assert_writes(LCDCOSIM("run", "top.v", ON_16X2, "--clock", "10MHz", "-I", "lib"), WRITER_ROW);
    assert_both_engines_show(WRAPPER("top", "generate if (0) begin gone a(); end endgenerate"),
                             WRITER_ROW);
}

Test(run_reading, what_synthesis_tools_forgive_runs)
{
    assert_both_engines_show(
        "`default_nettype none\n"
        "module top(input clk, rst_n, output lcd_rs, lcd_en, output [7:0] lcd_data,);\n"
        "wire lcd_rs; reg [7:0] lcd_data; wire do, bit; wire bit; reg [1:0] type = 0;\n"
        "writer w(.clk(clk), .rst_n(rst_n), .lcd_rs(lcd_rs), .lcd_en(do), .lcd_data(byte),);\n"
        "localparam WIDTH = 8; wire [7:0] byte;\n"
        "always begin lcd_data = byte; end\n"
        "always @* lcd_en <= do;\n"
        "always @(posedge clk) unique case (type) 1: type <= 2; endcase\n"
        "always @(posedge clk) case (type) // synopsys full_case parallel_case\n"
        "1: type <= 2; endcase\nendmodule\n",
        WRITER_ROW);
}

Test(run_reading, macros_take_arguments_and_may_come_from_a_later_file)
{
    put_file("top.v", "`define JOIN(a, b = \"text\") {a, \\\n b} // two parts\n"
                      "`define QUOTED(word) `\"word`\"\n"
                      "module top(" PORTS ");\n" SHOWING("`JOIN({`QUOTED(Test),\n `GAP})"));
    put_file("later.v", "`ifdef NONE\n`elsif VERILATOR\n`define GAP \" \"\n`else\n`BAD\n`endif\n");
    assert_writes(LCDCOSIM("run", "top.v", "later.v", WRITER), WRITER_ROW);
}

Test(run_reading, encodings_line_ends_and_odd_paths_change_nothing)
{
    const char *text = file_text("writer.v"), *path = "a \"b\" $c/it's.v";
    const char *const variants[] = {
        format("\xEF\xBB\xBF%s", text), joined(split(text, '\n'), "\r"),
        with_edit(text, "module writer", "// \xE9 \xD5\\\nmodule writer")};
    char *wide = pool_alloc(2 * strlen(text));

    for (size_t i = 0; i < COUNT_OF(variants); i++) {
        put_file(path, variants[i]);
        assert_writes(LCDCOSIM("run", path, ON_16X2, "--clock", "10MHz"), WRITER_ROW);
    }
    for (size_t i = 0; text[i]; i++)
        wide[2 * i] = text[i];
    write_file("writer.v", wide, 2 * strlen(text));
    assert_writes(LCDCOSIM("run", WRITER), WRITER_ROW);
}

Test(run_reading, a_reset_that_stops_its_clock_still_resets)
{
    const char *text = with_edit(file_text("writer.v"), "step = 0;", "step = 13;");

    text = with_edit(text, "negedge rst_n)",
                     "negedge rst_n) begin : named automatic integer unused = 1;");
    put_file("writer.v", with_edit(text, "endmodule", "end endmodule"));
    assert_both_engines_show("module top(" PORTS ");\nwire gated = clk & rst_n;\n"
                             "writer w(.clk(gated), .rst_n(rst_n), " WRITER_PINS ");\nendmodule\n",
                             WRITER_ROW);
}
