/* lcdcosim constraints. OpenSTA judges what it prints, on netlists whose delays the tests
 * choose. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(constraints);

#define POLLER "poller.v", ON_16X2, "--clock", "50MHz"
#define CONSTRAIN(...) constrain(ARGUMENTS(__VA_ARGS__))

/* As a user would, it sends standard output to a file: lcd.sdc. */
static outcome constrain(strings arguments)
{
    strings words = ARGUMENTS("-c", "\"$0\" constraints \"$@\" >lcd.sdc", cli_program());

    add_all(&words, arguments);
    return cli_run("sh", words);
}

static bool file_has(const char *words)
{
    return strstr(file_text("lcd.sdc"), words) != NULL;
}

static void assert_window(outcome got, const char *ns)
{
    cr_assert_eq(got.status, 0, "%s", got.console);
    cr_assert(file_has(format("\nset lcd_skew %s\n", ns)), "%s", file_text("lcd.sdc"));
}

static void assert_none(outcome got, const char *reason)
{
    cr_assert_eq(got.status, 1, "%s", got.console);
    assert_says(got, format("no constraints: %s", reason));
    cr_assert_str_empty(file_text("lcd.sdc"));
}

/* ---- OpenSTA ---- */

static const char *arc(const char *pin, const char *kind, double rise, double fall)
{
    return format(
        "timing () { related_pin : \"%s\"; %s;\n"
        "cell_rise (scalar) { values (\"%f\"); } cell_fall (scalar) { values (\"%f\"); }\n"
        "rise_transition (scalar) { values (\"0\"); }\n"
        "fall_transition (scalar) { values (\"0\"); } }\n",
        pin, kind, rise, fall);
}

static const char *buffer_cell(const char *name, double rise, double fall)
{
    return format("cell (%s) { pin (A) { direction : input; }\n"
                  "pin (Y) { direction : output; function : \"A\"; %s } }\n",
                  name, arc("A", "timing_sense : positive_unate", rise, fall));
}

static const char *input_check(const char *type)
{
    return format("timing () { related_pin : \"C\"; timing_type : %s;\n"
                  "rise_constraint (scalar) { values (\"0\"); }\n"
                  "fall_constraint (scalar) { values (\"0\"); } }\n",
                  type);
}

/* BUF takes 1 ns, DFF 2 ns, and ODD what the test says. */
static void put_library(double rise, double fall)
{
    struct buffer text = {0};

    append(&text, "library (cells) { delay_model : table_lookup; time_unit : \"1ns\";\n"
                  "capacitive_load_unit (1, pf);\n");
    for (int i = 0; i < 2; i++) {
        const char *edge = i ? "fall" : "rise";

        append_format(&text,
                      "input_threshold_pct_%s : 50; output_threshold_pct_%s : 50;\n"
                      "slew_lower_threshold_pct_%s : 20; slew_upper_threshold_pct_%s : 80;\n",
                      edge, edge, edge, edge);
    }
    append_format(&text,
                  "%s%s cell (DFF) { ff (S, SN) { clocked_on : \"C\"; next_state : \"D\"; }\n"
                  "pin (C) { direction : input; clock : true; }\n"
                  "pin (D) { direction : input; %s%s }\n"
                  "pin (Q) { direction : output; function : \"S\"; %s } } }\n",
                  buffer_cell("BUF", 1, 1), buffer_cell("ODD", rise, fall),
                  input_check("setup_rising"), input_check("hold_rising"),
                  arc("C", "timing_type : rising_edge", 2, 2));
    put_file("cells.lib", text_of(&text));
}

/* The clock takes 1 ns to `tree`, so `q` changes at 3 ns, and a pad behind a BUF at 4 ns. */
static void put_netlist(const char *ports, const char *body)
{
    put_file("net.v", format("module top (clk, %s);\ninput clk; wire tree, q;\n%s\n"
                             "BUF root (.A(clk), .Y(tree)); DFF state (.C(tree), .D(q), .Q(q));\n"
                             "endmodule\n",
                             ports, body));
}

static void move_window(const char *earliest)
{
    put_file("lcd.sdc", with_edit(file_text("lcd.sdc"), "set lcd_earliest 0.000",
                                  format("set lcd_earliest %s", earliest)));
}

/* The ends of the paths that miss lcd.sdc, when the cell ODD has these delays. */
static const char *violated(double rise, double fall)
{
    strings ends = {0};

    put_library(rise, fall);
    put_file("check.tcl", "read_liberty cells.lib\nread_verilog net.v\nlink_design top\n"
                          "read_sdc lcd.sdc\n"
                          "report_checks -path_delay min_max -group_count 99 -format end\n");

    const struct program_result done = run_program(
        ARGUMENTS(need_program("sta", "opensta"), "-no_splash", "-no_init", "-exit", "check.tcl"),
        NULL);
    const strings lines = split(done.output, '\n');

    cr_assert(done.status == 0 && strstr(done.output, "(MET)") && !strstr(done.output, "Error") &&
                  !strstr(done.output, "Warning"),
              "%s", done.output);
    EACH (line, lines)
        if (strstr(*line, "(VIOLATED)"))
            PUSH(ends, copy_part(*line, strcspn(*line, " ")));
    return joined(ends, " ");
}

/* ---- The tests ---- */

/* The writer sets RS 100 ns before E, and an HD44780 at 5 V needs 40 ns. */
Test(constraints, the_window_is_the_skew_that_a_run_bears_and_opensta_holds_the_pins_to_it)
{
    assert_window(CONSTRAIN(WRITER), "60.000");
    assert_clean(LCDCOSIM("run", WRITER, "--skew", "60ns"));
    assert_errors(LCDCOSIM("run", WRITER, "--skew", "60.001ns"), "timing.tAS");
    cr_assert(file_has("#   set_instance_assignment -name FAST_OUTPUT_REGISTER ON -to lcd_en\n"));

    put_netlist("lcd_en, lcd_rs, lcd_data",
                "output lcd_en, lcd_rs; output [7:0] lcd_data;\n"
                "BUF e (.A(q), .Y(lcd_en)); ODD rs (.A(q), .Y(lcd_rs));\n"
                "ODD top_bit (.A(q), .Y(lcd_data[7]));");
    cr_assert_str_eq(violated(56.99, 56.99), "");
    cr_assert_str_not_empty(violated(57.01, 57.01));

    /* With the window at E's own delay, RS may be the whole 60 ns behind it. */
    move_window("3.999");
    cr_assert_str_eq(violated(60.99, 60.99), "");
    cr_assert(strstr(violated(61.01, 1), "lcd_rs"));
    cr_assert(strstr(violated(1, 61.01), "lcd_data[7]"));
    cr_assert(strstr(violated(0.99, 1), "lcd_rs"));

    assert_window(CONSTRAIN(WRITER, "--skew", "25ns"), "35.000");
    /* A rise and a fall may differ, so a pulse of 500 ns counts. A cycle does not. */
    assert_window(CONSTRAIN(WRITER, "--limit", "PWEH=493ns"), "7.000");
    assert_window(CONSTRAIN(WRITER, "--limit", "tcycE=70.1us"), "60.000");

    assert_none(CONSTRAIN(WRITER, "--limit", "tAS=100ns"), "timing.tAS has no slack");
    assert_none(CONSTRAIN(WRITER, "--limit", "tAS=101ns"), "the run fails");
    /* Next comes tAH: 100 ns, for 10 ns. */
    assert_window(CONSTRAIN(WRITER, "--limit", "tAS=101ns", "--waive", "timing.tAS"), "90.000");
    cr_assert(file_has("Not covered: timing.tAS, which the run breaks already"));
}

/* The poller samples 240 ns after E rises. With answers that take 200 ns, 40 ns are left. */
Test(constraints, a_read_shares_its_slack_between_the_way_out_and_the_way_in)
{
    const char *const key = "set lcd_round_trip ";

    cr_assert_eq(CONSTRAIN(POLLER, "--limit", "tDDR=200ns").status, 0);
    cr_assert(file_has(key) && file_has("FAST_OUTPUT_ENABLE_REGISTER ON -to db[7]"));

    const double round_trip = strtod(strstr(file_text("lcd.sdc"), key) + strlen(key), NULL);

    cr_assert(round_trip <= 40 && round_trip >= 37.5, "%f", round_trip);
    put_netlist("e, rs, rw, db", "output e, rs, rw; inout [7:0] db; wire in, ready;\n"
                                 "BUF out (.A(q), .Y(e)); ODD pad (.A(db[7]), .Y(in));\n"
                                 "DFF flag (.C(tree), .D(in), .Q(ready));");
    /* The register's clock is 1 ns late, and so may its data be. It must not be sooner. */
    cr_assert_str_eq(violated(round_trip / 2 + 0.99, 1.01), "");
    cr_assert_str_eq(violated(round_trip / 2 + 1.01, 1.01), "flag/D");
    cr_assert_str_eq(violated(2, 0.99), "flag/D");
}

/* The pixel clock is the clock itself, at 125 kHz. A panel needs 40% of its 8 us in each half,
 * and the checker allows a picosecond for rounding. */
Test(constraints, a_forwarded_clock_keeps_its_duty_cycle_and_odd_names_stay_text)
{
    const char *dot = with_edit(file_text("rgb_dot.v"), "lcd_clk <= !lcd_clk;", "");

    put_file("dot.v", dot);
    put_file("panel.yaml", "like: rgb-480x272\nwidth: 48\nheight: 34\n");
    put_file("top.v", "module top (input clk, output lcd_clk, de$x, output [15:0] lcd_rgb);\n"
                      "assign lcd_clk = clk;\n"
                      "rgb_dot dot (clk, 1'b0, , de$x, , , lcd_rgb);\nendmodule\n");

#define PANEL                                                                                     \
    "top.v", "dot.v", "--module", "panel.yaml", "--clock", "125kHz", "--pin", "de=de$x", "--sim", \
        "icarus"
    assert_window(CONSTRAIN(PANEL, "--format", "xdc"), "800.001");
    cr_assert(strstr(strstr(file_text("lcd.sdc"), "set_property IOB TRUE"), "de$x"));
    cr_assert(!strstr(strstr(file_text("lcd.sdc"), "set_property IOB TRUE"), "lcd_clk"));
    cr_assert(!file_has("\nif "));

    assert_window(CONSTRAIN(PANEL), "800.001");
    cr_assert(file_has("ON -to {de$x}\n"));
    put_netlist("lcd_clk, de$x, lcd_rgb", "output lcd_clk, de$x; output [15:0] lcd_rgb;\n"
                                          "BUF de (.A(q), .Y(de$x));\n"
                                          "ODD forward (.A(tree), .Y(lcd_clk));");
    cr_assert_str_eq(violated(798.99, 798.99), "");
    cr_assert_str_eq(violated(1, 799.01), "lcd_clk");
    cr_assert_str_eq(violated(799.01, 1), "lcd_clk");
}

/* At 100 kHz exactly, SCL is low for 5 us and needs 4.7 us. */
Test(constraints, an_acknowledge_is_not_taken_for_an_edge_of_the_design)
{
    assert_window(CONSTRAIN("backpack.v", ON_16X2, "--bus", "i2c", "--clock", "400kHz"), "300.000");
    cr_assert(file_has("Not covered: the way in from scl, sda"));
}

/* The writer with less of a wait at power-on, since Icarus is slow. */
static void put_wrapper(const char *ports, const char *body)
{
    put_file("top.v", format("module top (input clk, %s, output lcd_rs, output [7:0] lcd_data);\n"
                             "wire e; writer #(.POWER_ON(10), .SETUP(3), .HOLD(3))\n"
                             "  w (clk, 1'b1, lcd_rs, e, lcd_data);\n%s\nendmodule\n",
                             ports, body));
}

#define WRAPPED "top.v", WRITER, "--sim", "icarus", "--powered-for", "1s", "--time", "3.3ms"

Test(constraints, a_strobe_from_gates_may_lose_part_of_a_wait_and_must_not_glitch)
{
    /* Two registers take turns. The write after the clear comes 2300.1 us after it. */
    put_wrapper("output lcd_en", "reg a = 0, b = 0, turn = 0; assign lcd_en = a | b;\n"
                                 "always @(posedge clk) begin a <= e & turn; b <= e & !turn;\n"
                                 "  if (lcd_en && !e) turn <= !turn; end");
    assert_window(CONSTRAIN(WRAPPED, "--limit", "clear=2300.09us"), "10.000");
    cr_assert(file_has("busy.write") && file_has("Not covered: glitches on lcd_en"));
    cr_assert(!file_has("ON -to lcd_en"));

    put_wrapper("output lcd_en", "reg [1:0] n = 1; assign lcd_en = e | n == 3;\n"
                                 "always @(posedge clk) n <= ~n;");
    assert_none(CONSTRAIN(WRAPPED), "a pin can glitch");
}

Test(constraints, a_clock_that_the_project_declares_is_not_declared_again)
{
    put_wrapper("output lcd_en", "assign lcd_en = e;");
    put_file("lab/top.v", file_text("top.v"));
    put_file("lab/src/writer.v", file_text("writer.v"));
    put_file("lab/board.xdc", "create_clock -name main -period 100 [get_ports clk]\n");

#define LAB \
    "lab", ON_16X2, "--sim", "icarus", "--powered-for", "1s", "--time", "3.3ms", "--format", "xdc"
    cr_assert_eq(CONSTRAIN(LAB).status, 0);
    cr_assert(file_has("clk is declared at board.xdc:1") && !file_has("\ncreate_clock"));

    /* The file that an earlier command wrote is about to be replaced. */
    put_file("lab/board.xdc", "# Written by lcdcosim constraints, for Vivado.\n"
                              "create_clock -name {clk} -period 100.000 [get_ports {clk}]\n");
    cr_assert_eq(CONSTRAIN(LAB).status, 0);
    cr_assert(file_has("\ncreate_clock -name {clk} -period 100.000 "));
}

Test(constraints, a_vivado_project_gets_xdc_unasked)
{
    put_file("lab.xpr", "<Project><FileSets><FileSet Name=\"sources_1\" Type=\"DesignSrcs\">"
                        "<File Path=\"$PPRDIR/writer.v\"/></FileSet></FileSets></Project>\n");
    assert_window(CONSTRAIN("lab.xpr", ON_16X2, "--clock", "10MHz"), "60.000");
    cr_assert(file_has("\nset_property IOB TRUE ") && !file_has("derive_pll_clocks"));
}

Test(constraints, bad_requests_are_refused)
{
    assert_refused(CONSTRAIN(WRITER, "--format", "ucf"), "sdc", "xdc");
    assert_refused(LCDCOSIM("run", WRITER, "--format", "sdc"), "only for 'lcdcosim constraints'");
    assert_refused(CONSTRAIN("writer.v", "--clock", "10MHz"), "no display module is named");

    put_file("net.v", "module top; endmodule\n");
    assert_refused(CONSTRAIN("--netlist", "net.v", ON_16X2), "measured on the RTL");

    put_wrapper("output \\e}x ", "assign \\e}x  = e;");
    assert_refused(CONSTRAIN(WRAPPED, "--pin", "e=e}x"), "cannot name the port 'e}x'");
    cr_assert_str_empty(file_text("lcd.sdc"));
}
