/* A design is built untouched, and each repair that it cannot do without is printed. */
#include <string.h>

#include "base/unicode.h"
#include "cli/quick_writer.h"
#include "cli/tool_abilities.h"

CLI_SUITE(run_repairs);

#define PORTS "input clk, input rst_n, " WRITER_PORTS
#define INSTANCE "writer w(.clk(clk), .rst_n(rst_n), " WRITER_PINS ");"
#define TOP(body) "module top(" PORTS ");\n" body "\n" INSTANCE "\nendmodule\n"

static outcome run_top(const char *engine)
{
    const outcome got = LCDCOSIM("run", "top.v", QUICK_WRITER_FILE, "--sim", engine);

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
    return got;
}

static size_t count_repairs(outcome got)
{
    size_t count = 0;

    for (const char *at = got.console; (at = strstr(at, ": repaired: ")); at++)
        count++;
    return count;
}

static void assert_needs_no_repair(const char *top)
{
    put_quick_writer();
    put_file("top.v", top);
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        const outcome got = run_top(VERILOG_ENGINES[i]);

        cr_assert_eq(count_repairs(got), 0, "%s", got.console);
    }
}

static void assert_one_repair(const char *engine, const char *top, const char *words)
{
    put_quick_writer();
    put_file("top.v", top);

    const outcome got = run_top(engine);

    assert_says(got, words);
    cr_assert_eq(count_repairs(got), 1, "%s", got.console);
}

Test(run_repairs, valid_code_that_looks_faulty_is_left_alone)
{
    put_quick_writer();
    put_file("top.v", "module box #(parameter type T = bit) (input clk, output T q);\n"
                      "always_ff @(posedge clk) q <= T'(1); endmodule\n" TOP(
                          "bit [3:0] a; int n; box #(int) b(clk, n); box c(clk, a[0]);"));
    cr_assert_eq(count_repairs(run_top("verilator")), 0);
    put_file("top.v", with_edit(file_text("top.v"), "int n;", "int n; wire lcd_rs;"));
    cr_assert_eq(count_repairs(run_top("verilator")), 1);
}

Test(run_repairs, a_syntax_error_that_both_simulators_find_is_shown_once)
{
    put_quick_writer();
    put_file("top.v", TOP("wire a = clk ? 1;"));

    const outcome got = LCDCOSIM("run", "top.v", QUICK_WRITER_FILE);

    assert_refused(got, "top.v:2", "syntax error");
    cr_assert_not(strstr(got.console, "Icarus says"), "%s", got.console);
}

Test(run_repairs, escaped_names_are_names)
{
    assert_needs_no_repair(
        "module \\$_BUF_ (input A, output \\end ); assign \\end = A; endmodule\n" TOP(
            "wire \\a//b , \\module , \\( ; \\$_BUF_ \\$1 (.A(clk), .\\end (\\a//b ));"));
}

Test(run_repairs, hints_that_do_not_hold_and_a_designs_own_dump_change_nothing)
{
    assert_needs_no_repair(TOP("reg [1:0] s = 0; always @(posedge lcd_en) assert (s == 0);\n"
                               "always @(posedge lcd_en) unique case (s) 1: s <= 2; endcase\n"
                               "always @(posedge lcd_en) case (s) // synopsys full_case\n"
                               "1: s <= 2; endcase\n"
                               "initial begin $dumpfile(\"mine.vcd\"); $dumpvars; end"));
    cr_assert_not(is_file("mine.vcd") || is_file("lcdcosim-out/design.log"));
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        assert_says(LCDCOSIM("run", "top.v", QUICK_WRITER_FILE, "--sim", VERILOG_ENGINES[i],
                             "--trace-design"),
                    "top.v:6: repaired: $dumpvars is left out");
        cr_assert_not(is_file("mine.vcd"));
    }
}

Test(run_repairs, the_simulator_runs_its_own_preprocessor)
{
    put_quick_writer();
    put_file("inc/it's here.vh", "`define TWICE(x) x, x\n");
    put_file("top.v", "`include \"inc\\it's here.vh\"\n" TOP("initial $display(\"%0d %0d %s\", "
                                                             "`TWICE(`__LINE__), `__FILE__);"));
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        cr_assert_eq(count_repairs(run_top(VERILOG_ENGINES[i])), 0);
        cr_assert_str_eq(file_text("lcdcosim-out/design.log"), "3 3 top.v\n");
    }
}

Test(run_repairs, each_is_printed_with_its_file_and_line)
{
    static const char *const CASES[][3] = {
        {"verilator", TOP("\nwire lcd_rs;"), "top.v:3: repaired: lcd_rs is declared again"},
        {"icarus", TOP("wire a;\nwire a;"), "top.v:3: repaired: a is declared again"},
        {"icarus", TOP("wire a;\nalways @(posedge clk) a <= 1;"),
         "top.v:2: repaired: a is written with <= on line 3"},
        {"verilator", TOP("reg a; always a = clk;"), "top.v:2: repaired: an `always` that never"},
        {"verilator", TOP("reg do = 0;"), "top.v:2: repaired: 'do' is a keyword"},
        {"icarus", TOP("reg do = 0;"), "top.v:2: repaired: 'do' is a keyword"},
        {"icarus", TOP("logic a;\nreg do = 0;"), "top.v:3: repaired: the keyword 'do'"},
        {"verilator", TOP("// Verilator is fussy here"), "top.v:2: repaired: '// Verilator is"},
        {"icarus", TOP("`line 9 \"made.py\" 0"), "top.v:2: repaired: each `line"},
        {"icarus", TOP("") "module old; ((( endmodule\n", "top.v:5: repaired: module old"},
        {"icarus", "`define TWO wire a; wire a;\n" TOP("`TWO"), "top.v:3: repaired: a is declared"},
    };

    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        assert_one_repair(CASES[i][0], CASES[i][1], CASES[i][2]);
}

/* The writer leaves its reset only if every value is what a synthesiser makes of it. */
Test(run_repairs, a_project_runs_at_verilators_speed_as_its_synthesiser_reads_it)
{
    put_quick_writer();
    put_file("top.sv",
             "module top import sizes::*; (input clk, " WRITER_PORTS ");\n"
             "reg [7:0] text[0:3]; reg late = 0; wire [7:0] given;\n"
             "initial begin text[0] = 1; text[4] = 2; end\n"
             "always @(posedge clk) begin #1; late <= #(1000000000) 1; end\n"
             "source #(SIZE) (given);\n"
             "wire rst_n = late && text[0] == 1 && given == 5 &&\n"
             "    {4'b1_0110, 8'd300, 6'h7F} == {4'd6, 8'd44, 6'd63};\n" INSTANCE "\nendmodule\n");
    put_file("parts/source.v",
             "module source #(parameter N = 0) (output [7:0] q); assign q = N; endmodule\n");
    put_file("sizes.sv", "package sizes; localparam SIZE = 5; endpackage\n");
    put_file("top.qsf", "set_global_assignment -name SYSTEMVERILOG_FILE top.sv\n"
                        "set_global_assignment -name SYSTEMVERILOG_FILE sizes.sv\n"
                        "set_global_assignment -name SEARCH_PATH parts\n");

    const outcome got = LCDCOSIM("run", "top.qsf", QUICK_WRITER_FILE, "--sim", "verilator");

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
    assert_says(got, "top.sv:3: repaired: text has no word 4");
    assert_says(got, "top.sv:4: repaired: each # delay in top is left out");
    assert_says(got, "top.sv:5: repaired: an instance of source has no name");
    assert_says(got, "top.sv:7: repaired: 4'b1_0110 does not fit its size, and is cut to 4'b0110");

    put_file("top.sv", with_edit(file_text("top.sv"), "always @(posedge clk)", "always"));
    assert_refused(LCDCOSIM("run", "top.qsf", QUICK_WRITER_FILE, "--sim", "verilator"),
                   "a delay at top.sv:4");
}

Test(run_repairs, an_array_that_only_carries_narrower_words_is_narrowed)
{
    const char *top = "module pair(output [7:0] q [1:0]); assign q = '{1, 2}; endmodule\n" TOP(
        "wire [15:0] wide [1:0]; wire [7:0] rows [0:0][0:1];\n"
        "pair p(.q(wide)); assign rows[0] = wide;");

    assert_one_repair("verilator", top, "top.v:3: repaired: wide only carries words of 8 bits");
    /* What one of its words holds would depend on the tool. */
    put_file("top.v", with_edit(top, "pair p", "wire [15:0] word = wide[1]; pair p"));
    assert_refused(LCDCOSIM("run", "top.v", QUICK_WRITER_FILE, "--sim", "verilator"),
                   "does not build");
}

Test(run_repairs, a_module_may_be_named_by_a_newer_keyword)
{
    assert_one_repair("icarus", "module rand(input a); endmodule\n" TOP("rand r(clk);"),
                      "'rand' is a keyword of SystemVerilog");
}

Test(run_repairs, a_semicolon_after_the_end_of_a_block_is_left_out)
{
    const char *top = TOP("reg a; always @(posedge clk) begin a <= 1; end;");

    if (simulator_takes("icarus", "module m; initial begin end; endmodule\n"))
        assert_needs_no_repair(top);
    else
        assert_one_repair("icarus", top, "top.v:2: repaired: a semicolon after 'end' is left out");
}

/* The writer is let go only if each parameter has its value. A and B are set by position. */
Test(run_repairs, parameters_may_be_declared_after_their_use)
{
    put_quick_writer();
    put_file("top.v", "module late(output ok);\nreg [3:0] state = IDLE;\nparameter A = 0;\n"
                      "assign ok = state == 7 && B == 5 && wide == 7;\n"
                      "parameter B = 0;\nwire [B-3:0] unused; wire [A:0] wide = -1;\n"
                      "localparam BUSY = 1, IDLE = A + B;\nendmodule\n"
                      "module top(" PORTS ");\nwire ok; late #(2, 5) l(ok);\n"
                      "writer w(.clk(clk), .rst_n(rst_n && ok), " WRITER_PINS ");\nendmodule\n");

    const outcome got = run_top("icarus");

    if (!simulator_takes("icarus", "module m; wire w = P; localparam P = 1; endmodule\n"))
        assert_says(got, "top.v:7: repaired: IDLE is declared after its use on line 2");
}

Test(run_repairs, one_is_made_only_where_this_engine_needs_it)
{
    const char *top = TOP("wire a;\nalways @(posedge clk) a <= 1;\n\nwire lcd_rs;");

    assert_one_repair("verilator", top, "top.v:5: repaired: lcd_rs is declared again");
    /* The second time, it comes from the cache. */
    assert_one_repair("verilator", top, "top.v:5: repaired: lcd_rs is declared again");
    assert_says(run_top("icarus"), "top.v:2: repaired: a is written with <=");
}

Test(run_repairs, one_in_an_included_file_names_that_file)
{
    put_file("part.vh", "\n\nwire a; wire a;\n");
    assert_one_repair("icarus", TOP("`include \"part.vh\""), "part.vh:3: repaired");
}

Test(run_repairs, an_error_that_none_cures_is_the_one_shown)
{
    put_file("top.v", TOP("wire a; wire a;\nassign a = missing(1);"));
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++)
        assert_refused(LCDCOSIM("run", "top.v", WRITER, "--sim", VERILOG_ENGINES[i]), "top.v:3",
                       "missing");
}

Test(run_repairs, an_implicit_net_is_named)
{
    put_quick_writer();
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        put_file("top.v", TOP("assign lcd_rww = 0;"));
        assert_says(run_top(VERILOG_ENGINES[i]), "lcd_rww (top.v:2)");
        put_file("top.v", "`default_nettype none\n" TOP("assign lcd_rww = 0;"));

        const outcome got = run_top(VERILOG_ENGINES[i]);

        assert_says(got, "lcd_rww (top.v:3)");
        assert_says(got, "top.v:1: repaired: '`default_nettype none'");
    }
}

/* Icarus 11 takes this as it is, and Icarus 13 needs a repair. */
Test(run_repairs, a_net_that_is_declared_after_its_use_is_whole_and_not_implicit)
{
    put_quick_writer();
    put_file("top.v", TOP("assign a = 3; initial #1 $display(\"%0d\", a);\nwire [1:0] a;"));
    cr_assert_null(strstr(run_top("icarus").console, "never declared"));
    cr_assert_str_eq(file_text("lcdcosim-out/design.log"), "3\n");
}

Test(run_repairs, leftovers_are_left_out_and_packages_are_kept)
{
    put_quick_writer();
    put_file("a_names.sv", "package names; localparam ON = 1; endpackage\nimport names::*;\n");
    put_file("b_broken.sv", "package spare; ((( endpackage\n");
    put_file("pll_inst.v", "pll pll_inst (\n .inclk0 ( inclk0_sig )\n);\n");
    put_file("rival.v", "`define ONE 1\nmodule rival; ((( endmodule\n");
    put_file("top.v", TOP("wire on = ON + `ONE;"));

    const outcome got = LCDCOSIM("run", "a_names.sv", "b_broken.sv", "pll_inst.v", "rival.v",
                                 "top.v", QUICK_WRITER_FILE);

    assert_clean(got);
    cr_assert_eq(count_repairs(got), 0, "%s", got.console);
}

Test(run_repairs, a_no_break_space_is_a_space_except_in_a_string)
{
    assert_needs_no_repair(
        TOP("initial" NO_BREAK_SPACE "$display(\"%h\",\xA0\"a" NO_BREAK_SPACE "\");"));
    cr_assert_str_eq(file_text("lcdcosim-out/design.log"), "61c2a0\n");
    put_file("writer.vhd", with_edit(file_text("writer.vhd"), "entity ", "entity" NO_BREAK_SPACE));
    assert_row(LCDCOSIM("run", "writer.vhd", ON_16X2, "--clock", "10MHz", "--time", "25ms"), 0,
               WRITER_ROW);
}

Test(run_repairs, an_always_that_waits_in_a_task_or_a_fork_is_left_alone)
{
    static const char *const BODIES[] = {"timer t(); always t.tick;",
                                         "timer t(); always begin : loop t.pause(2); end",
                                         "reg a, b; always fork a = 1; #1000000 b = 1; join"};

    put_quick_writer();
    for (size_t i = 0; i < COUNT_OF(BODIES); i++) {
        put_file(
            "top.v",
            format("module timer; task tick; #1000000; endtask\n"
                   "task pause(input integer n); #(n * 1000000); endtask endmodule\n" TOP("%s"),
                   BODIES[i]));

        /* These loops never rest, so a run would not end by itself for a long time. */
        const outcome got =
            LCDCOSIM("run", "top.v", QUICK_WRITER_FILE, "--sim", "icarus", "--time", "25ms");

        assert_clean(got);
        assert_row(got, 0, WRITER_ROW);
        cr_assert_eq(count_repairs(got), 0, "%s", got.console);
    }
}

Test(run_repairs, a_checker_that_another_file_binds_is_part_of_the_design)
{
    put_quick_writer();
    put_file("top.v", TOP(""));
    put_file("check.sv", "module check(input c, e); always @(posedge c) if (e) begin\n"
                         "$display(\"seen\"); $fatal(1, \"E rose\"); end endmodule\n"
                         "bind top check c0(.c(clk), .e(lcd_en));\n");

    const outcome got = LCDCOSIM("run", "top.v", "check.sv", QUICK_WRITER_FILE);

    cr_assert_eq(got.status, 1, "%s", got.console);
    assert_says(got, "run.design_failed");
}

Test(run_repairs, an_instance_may_have_a_keyword_for_its_name)
{
    assert_one_repair("verilator",
                      "module top(" PORTS
                      ");\nwriter interface(.clk(clk), .rst_n(rst_n), " WRITER_PINS
                      ");\nendmodule\n",
                      "top.v:2: repaired: 'interface' is a keyword");
}

#define VARYING_SELECT(more)                                                                \
    "module top(" PORTS ");\nwire [7:0] n; wire [23:0] text = \" iH\"; reg [7:0] letter;\n" \
    "writer #(.TEXT(72'h000102020202020202)) w(clk, rst_n, lcd_rs, lcd_en, n);\n"           \
    "always @* letter = text[8*n+7:8*n];\nassign lcd_data = lcd_rs ? letter : n;\n" more    \
    "\nendmodule\n"

Test(run_repairs, what_only_a_synthesiser_takes_runs_as_yosys_reads_it)
{
    put_quick_writer();
    put_file("top.v", VARYING_SELECT(""));

    const outcome got = LCDCOSIM("run", "top.v", QUICK_WRITER_FILE);

    assert_clean(got);
    assert_row(got, 0, "Hi              ");
    assert_says(got, "as Yosys reads it");
    put_file("top.v", VARYING_SELECT("always @(posedge clk) if (n == 1) $error(\"one\");"));
    assert_refused(LCDCOSIM("run", "top.v", QUICK_WRITER_FILE), "top.v:4");
    put_file("top.v", VARYING_SELECT("reg r; always @(posedge clk) r <= misspelt;"));
    assert_refused(LCDCOSIM("run", "top.v", QUICK_WRITER_FILE), "top.v:");
}

/* By IEEE 1364's scheduling, an = takes effect at once, and a <= made in the same pass overrules
 * it. So `n` counts 0 to 5, and `m` never restarts. The writer is let go once they have shown
 * that. */
#define MIXED(more)                                                                      \
    "module top(input clk, " WRITER_PORTS ");\nreg [3:0] n = 0, m = 0; reg rst_n = 0;\n" \
    "always @(posedge clk) begin\n"                                                      \
    "    case (n) 5: n = 0; default: n <= n + 1; endcase\n"                              \
    "    m <= m + (m < 9); if (m == 3) m = 0;\n"                                         \
    "    if (m == 8 && n == 2) rst_n <= 1;\n" more "end\n" INSTANCE "\nendmodule\n"

Test(run_repairs, a_wire_that_is_assigned_from_an_undriven_output_drives_it)
{
    put_quick_writer();
    put_file("top.v", "module top(" PORTS ", output spare);\n"
                      "wire e = lcd_en, rs;\nassign rs = lcd_rs;\nwire unused = spare;\n"
                      "writer w(.clk(clk), .rst_n(rst_n), .lcd_rs(rs), .lcd_en(e), "
                      ".lcd_data(lcd_data));\nendmodule\n");

    const outcome got = run_top("icarus");

    assert_says(got, "top.v:2: repaired: e is assigned from the output lcd_en");
    assert_says(got, "top.v:3: repaired: rs is assigned from the output lcd_rs");
    cr_assert_eq(count_repairs(got), 2, "%s", got.console);
    put_file("top.v", TOP("wire e = lcd_en;"));
    cr_assert_eq(count_repairs(run_top("icarus")), 0);
}

Test(run_repairs, a_register_written_both_ways_keeps_each_write)
{
    assert_one_repair("verilator", MIXED(""), "top.v:4: repaired: n is written with both = and <=");
    put_file("top.v", MIXED("if (m == 9) rst_n = 1;\n"));
    assert_refused(LCDCOSIM("run", "top.v", QUICK_WRITER_FILE, "--sim", "verilator"),
                   "an = to rst_n that may follow a <= to it, at top.v:7");
}

/* The block's clock first rises after the reset is over, so only an asynchronous reset acts. */
Test(run_repairs, a_reset_whose_edge_contradicts_its_test_follows_the_test)
{
    assert_one_repair(
        "verilator",
        "module top(input clk, input rst, " WRITER_PORTS ");\n"
        "wire n7; reg [7:0] n = 0; reg armed = 0, rst_n = 0; always @(posedge clk) n <= n + 1;\n"
        "always @(posedge n7 or negedge rst)\n"
        "    if (rst) armed <= 1; else if (armed) rst_n <= 1;\n"
        "assign n7 = n[7];\n" INSTANCE "\nendmodule\n",
        "top.v:3: repaired: the block resets while rst is high");
}

Test(run_repairs, a_sensitivity_list_is_completed_only_where_it_lacks_something)
{
    put_quick_writer();
    put_file(
        "top.v",
        "module top(" PORTS ");\n wire [7:0] d; reg [7:0] copy, same; reg [1:0] pair; integer i;\n"
        " localparam ONE = 1; reg [3:0] runs = 0;\n"
        " always @(rst_n) copy <= rst_n ? d : 0;\n"
        " always @(copy) begin same = 0; for (i = 0; i <= 7; i = i + ONE) same[i] = copy[i]; end\n"
        " always @(d[0]) {pair[1], pair[0]} = {d[0], d[0]};\n"
        " always @(rst_n) runs = runs + d;\n"
        " assign lcd_data = same; writer w(clk, rst_n, lcd_rs, lcd_en, d);\nendmodule\n");
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        const outcome got = run_top(VERILOG_ENGINES[i]);

        assert_says(got, "top.v:4: repaired: this block also follows d,");
        cr_assert_eq(count_repairs(got), 1, "%s", got.console);
    }
}

Test(run_repairs, a_state_machine_with_no_edge_is_named_as_the_loop_that_hardware_has)
{
    put_file("top.v",
             "module top(" PORTS ");\n reg state = 0; assign {lcd_rs, lcd_data, lcd_en} = state;\n"
             " always @(clk) if (rst_n) case (state) 0: state <= 1; 1: state <= 0; "
             "endcase\nendmodule\n");
    assert_refused(LCDCOSIM("run", "top.v", ON_16X2, "--clock", "clk=1MHz", "--set", "rst_n=1"),
                   "never settles", "top.v:3", "posedge");
}

/* In hardware the two registers change places at each edge, and so always differ. */
Test(run_repairs, blocks_that_race_see_each_others_old_values)
{
    put_quick_writer();
    put_file(
        "top.v",
        "module top(" PORTS ");\n reg [3:0] a = 1, b = 2; reg own; wire rs; integer i;\n"
        " always @(posedge clk) begin own = 1; for (i = 0; i < 4; i = i + 1) a[i] = b[i] & own; "
        "end\n"
        " always @(posedge clk) for (i = 0; i < 4; i = i + 1) b[i] = a[i];\n"
        " assign lcd_rs = rs && a != b; writer w(clk, rst_n, rs, lcd_en, lcd_data);\nendmodule\n");
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        const outcome got = run_top(VERILOG_ENGINES[i]);

        assert_says(got, "top.v:3: repaired: a is written with =");
        cr_assert_eq(count_repairs(got), 2, "%s", got.console);
    }
}

/* IEEE 1364-2005, 10.2.2: arguments are passed by value, as in an assignment. */
Test(run_repairs, a_tasks_outputs_are_copied_to_arguments_of_other_widths)
{
    put_quick_writer();
    put_file("top.v",
             TOP("task step(inout [3:0] a, output signed [3:0] b, inout [3:0] c);\n"
                 "begin a = a + 1; b = -2; c <= c + 1; end endtask\n"
                 "reg [7:0] x, y, z; reg [1:0] n = 0;\n"
                 "always @(posedge clk) begin if (n < 3) n <= n + 1;\n"
                 "if (n == 0) begin x <= 8'h35; z <= 8'h47; end else if (n == 1) step(x, y, z);\n"
                 "else if (n == 2) $display(\"got %h %h %h\", x, y, z); end"));
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        const outcome got = run_top(VERILOG_ENGINES[i]);
        const char *log = file_text("lcdcosim-out/design.log");

        cr_assert(strstr(log, "got 06 fe 07"), "%s: %s", VERILOG_ENGINES[i], log);
        if (same(VERILOG_ENGINES[i], "verilator"))
            assert_says_unless_taken(
                got, "the <= to it on line 3 comes after the copy",
                "module m(output reg [7:0] x); task t(inout [3:0] a); a = a + 1; endtask\n"
                "initial t(x); endmodule\n");
    }
}

Test(run_repairs, an_open_connection_to_a_port_that_is_not_there_is_left_out)
{
    put_quick_writer();
    put_file("top.v", "module top(" PORTS ");\n"
                      "writer w(.first(), .clk(clk), .rst_n(rst_n), " WRITER_PINS
                      ", .last());\nendmodule\n");
    cr_assert_eq(count_repairs(run_top("icarus")), 2);
}
