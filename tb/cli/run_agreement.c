/* What one simulator would miss or get wrong by itself. Each design has one verdict in every
 * engine. */
#include <string.h>

#include "cli/quick_writer.h"

/* The writer's last strobe ends after 3.2 ms. */
#define BRIEFLY ON_16X2, "--clock", "1MHz", "--powered-for", "1s", "--time", "4ms"
#define PLAIN_PINS "assign lcd_rs = rs, lcd_en = e, lcd_data = d;\n"
#define GROUNDED_RW "assign lcd_rw = 0;\n"

CLI_SUITE(run_agreement);

/* `body` starts on line 3. `e` rises one clock after `rs` and `d` move, and is high for five. */
static void put_top(const char *body, const char *modules)
{
    put_quick_writer();
    put_file("top.v",
             format("module top(input clk, output logic lcd_rw, " WRITER_PORTS ");\n"
                    "wire rs, e; wire [7:0] d; writer #(.POWER_ON(9)) w(clk, 1'b1, rs, e, d);\n"
                    "%s\nendmodule\n%s",
                    body, modules));
}

static outcome run_on(const char *engine)
{
    return LCDCOSIM("run", "top.v", "quick.v", BRIEFLY, engine ? "--sim" : NULL, engine);
}

Test(run_agreement, every_check_that_fails_is_counted_and_no_other_text_is)
{
    put_top(
        PLAIN_PINS GROUNDED_RW
        "if (1) begin : taken $error(\"width %0d\", 3); end\n"
        "else $fatal(1, \"untaken\");\n"
        "reg [15:0] n = 0; always @(posedge clk) n <= n + 1;\n"
        "wire first = n == 100, second = n == 200, last = n == 3500;\n"
        "always @(posedge first) $error(\"alone\");\n"
        "always @(posedge second) begin repeat (4090) $write(\".\"); $error(\"late\"); end\n"
        "always @(negedge second) begin $display(\"ERROR: no %%Error: no\"); $info(\"i\"); end\n"
        "reg one; always @* one = n[0] | ~n[0]; always @* if (!one) $error(\"at power-on\");\n"
        "always @(posedge clk) if (rs == 1'bx) $error(\"unknown\");\n"
        "always @(posedge last) $fatal(1, \"over\");",
        "");
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        const outcome got = run_on(VERILOG_ENGINES[i]);

        assert_errors(got, "run.design_failed");
        cr_assert_str_eq(message_of(got, "run.design_failed"), "top.v:5: width 3");
        cr_assert_eq(number_at(finding_of(got, "run.design_failed", "error"), "count"), 4, "%s",
                     file_text("lcdcosim-out/design.log"));
        cr_assert_eq(number_at(got.report, "end_ns"), 3499500);
    }
}

/* The first rise of the clock is at 500 ns, and E first rises ten clocks later. */
Test(run_agreement, time_is_in_each_modules_own_unit_and_is_rounded)
{
    put_top(PLAIN_PINS GROUNDED_RW "coarse c(e); reset r(e);\n"
                                   "always @(posedge e) $display(\"ns %0d %0d\", $time, $stime);",
            "`timescale 1us / 1ns\nmodule coarse(input e);\n"
            "always @(posedge e) $display(\"us %0d %.2f\", $time, $realtime); endmodule\n"
            "`resetall\nmodule reset(input e);\n"
            "always @(posedge e) $display(\"reset %0d\", $time); endmodule\n");
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        assert_clean(run_on(VERILOG_ENGINES[i]));

        const strings lines = split(file_text("lcdcosim-out/design.log"), '\n');

        cr_assert(contains(lines, "ns 10500 10500") && contains(lines, "us 11 10.50") &&
                      contains(lines, "reset 10500"),
                  "%s", joined(lines, "\n"));
    }
}

Test(run_agreement, icarus_runs_logic_as_hardware_has_it)
{
    put_top("reg low, still = 0; reg [7:0] mask; always @* low = 0;\n"
            "always @(still) mask = still ? 8'h00 : 8'hFF;\n"
            "function inner; input unused; inner = rs; endfunction\n"
            "function outer(input unused); outer = inner(unused); endfunction\n"
            "either open_input(.a(e), .y(lcd_en));\n"
            "assign lcd_rw = low, lcd_rs = outer(0), lcd_data = d & mask;",
            "module either(input a, b, output y); assign y = a | b; endmodule\n");

    const outcome got = run_on("icarus");

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
}

Test(run_agreement, what_verilator_would_ignore_goes_to_icarus_or_is_refused)
{
    static const struct {
        const char *body, *reason;
    } designs[] = {
        {"wire held = 0; initial force held = rs & 1'b1;\n"
         "assign lcd_rs = held, lcd_en = e, lcd_data = d, lcd_rw = 0;",
         "a procedural 'force' at top.v:3"},
        {"reg held = 0; always @(e) if (e) assign held = !(!e); else begin deassign held; held = "
         "0; "
         "end\nassign lcd_rs = rs, lcd_en = held, lcd_data = d, lcd_rw = 0;",
         "a procedural 'assign' at top.v:3"},
        {"pulldown (lcd_en); assign lcd_en = e ? 1'b1 : 1'bz;\n"
         "assign lcd_rs = rs, lcd_data = d, lcd_rw = 0;",
         "a pull on an output at top.v:3"},
        {"always @(posedge clk) if (d === 8'hzz) $error;\n" PLAIN_PINS GROUNDED_RW,
         "a comparison with Z at top.v:3"},
    };

    for (size_t i = 0; i < COUNT_OF(designs); i++) {
        put_top(designs[i].body, "");

        const outcome got = run_on(NULL);

        assert_clean(got);
        assert_row(got, 0, WRITER_ROW);
        assert_says(got, designs[i].reason);
        assert_refused(run_on("verilator"), designs[i].reason, "--sim icarus");
    }
}

Test(run_agreement, two_drivers_of_a_pin_give_x_where_they_differ)
{
    put_top(PLAIN_PINS GROUNDED_RW "low l(lcd_rs);",
            "module low(output y); assign y = 0; endmodule\n");

    const outcome got = run_on(NULL);

    finding_of(got, "bus.unknown", "error");
    assert_says(got, "lcd_rs has several drivers");
}

/* With no delays, RS is set up for 1000 ns, E is high for 5000 ns, and the data is set up for
 * 6000 ns and held for 1000 ns. */
Test(run_agreement, path_and_net_delays_move_the_pins)
{
    put_top(
        "wire #100 late; assign late = rs;\n"
        "select s(late, 1'b1, lcd_rs); strobe t(e, lcd_en); bus b(d, lcd_data);\n" GROUNDED_RW,
        "module select(a, s, y); input a, s; output y; reg y; always @* y = a & s;\n"
        "specify specparam t = 300; if (!s) (a => y) = 1; ifnone (a => y) = 1:t:900;\n"
        "$setup(a, posedge s, 1); endspecify endmodule\n"
        "module strobe(input a, output y); assign y = a;\n"
        "specify if (a) (a +=> y) = (20, 7); if (!a) (a => y) = (7, 50); endspecify endmodule\n"
        "module bus(input [7:0] a, output [7:0] y); assign y = a;\n"
        "specify (a[6:0] *> y[6:0]) = (200, 400); (a[7] => y[7]) = 700; endspecify endmodule\n");

    const outcome got = run_on(NULL);

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
    assert_says(got, "timing checks such as $setup are not run");
    cr_assert_eq(number_at(got.report, "timing.tAS.worst_ns"), 1000 - 100 - 300 + 20);
    cr_assert_eq(number_at(got.report, "timing.PWEH.worst_ns"), 5000 - 20 + 50);
    cr_assert_eq(number_at(got.report, "timing.tDSW.worst_ns"), 6000 - 700 + 50);
    cr_assert_eq(number_at(got.report, "timing.tH.worst_ns"), 1000 + 200 - 50);
}

Test(run_agreement, a_pin_with_no_driver_floats_and_the_finding_names_the_slip)
{
    put_top(PLAIN_PINS "assign lcd_wr = 0;", "");
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        const outcome got = run_on(VERILOG_ENGINES[i]);

        assert_errors(got, "bus.unknown");
        cr_assert(strstr(message_of(got, "bus.unknown"), "lcd_rw has no driver"));
        assert_says(got, "fix: lcd_wr at top.v:4 is never declared");
    }
}

Test(run_agreement, a_missing_driver_is_found_through_ports_and_bit_by_bit)
{
    put_top("wire [1:0] both; pair p(.a(rs), .y(both));\n"
            "assign {lcd_rw, lcd_rs} = both, lcd_en = e, lcd_data = d;",
            "module pair(input a, output reg [1:0] y); always @* y[0] = a; endmodule\n");
    assert_says(run_on(NULL), "on R/W (lcd_rw); lcd_rw has no driver: nothing assigns");
}

Test(run_agreement, a_driver_that_is_no_plain_assignment_counts)
{
    put_top("parameter READS = 0; reg never, by_task; tri0 pulled; wire by_path;\n"
            "task give(output value); value = e; endtask always @* if (e | !e) give(by_task);\n"
            "always @(posedge clk) if (READS) never <= 1; assign top.by_path = rs;\n"
            "assign lcd_rw = never, lcd_en = by_task, lcd_rs = by_path;\n"
            "assign lcd_data = {pulled, d[6:0]};",
            "");
    assert_clean(run_on("verilator"));
}

Test(run_agreement, a_register_that_nothing_assigns_is_low_and_gets_a_remark)
{
    put_top("reg never; reg [1:0] half; always @(posedge clk) half[0] <= 1;\n"
            "assign lcd_rw = never, lcd_rs = rs, lcd_en = e, lcd_data = {half[1], d[6:0]};",
            "");
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        const outcome got = run_on(VERILOG_ENGINES[i]);

        assert_clean(got);
        assert_says(got, "lcd_rw comes from the register never, declared at top.v:3");
        assert_says(got, "lcd_data[7] comes from the register half");
    }
    put_top("reg never; assign lcd_rw = 0, lcd_rs = rs, lcd_en = never, lcd_data = d;", "");
    cr_assert(strstr(message_of(run_on("icarus"), "run.no_transfers"), "the register never"));
}

Test(run_agreement, an_open_input_is_low_unless_power_up_is_unknown)
{
    static const char pass[] = "module pass(input a, output y); assign y = a; endmodule\n";

    put_top(PLAIN_PINS "pass p(.a(), .y(lcd_rw));", pass);
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        const outcome got = run_on(VERILOG_ENGINES[i]);

        assert_clean(got);
        assert_says(got, "lcd_rw comes from the input a of pass");
    }
    for (int seed = 1; seed <= 4; seed++)
        assert_clean(LCDCOSIM("run", "top.v", "quick.v", BRIEFLY, "--power-up", "random", "--seed",
                              format("%d", seed)));
    assert_says(LCDCOSIM("run", "top.v", "quick.v", BRIEFLY, "--power-up", "x"),
                "connect .a where pass is instantiated");
    put_top(PLAIN_PINS "pass p(.a(1'b0), .y(lcd_rw));", pass);

    const outcome cured = run_on("icarus");

    assert_clean(cured);
    cr_assert(!strstr(cured.console, "left open"), "%s", cured.console);
}

Test(run_agreement, quartus_ties_an_output_with_no_driver_low)
{
    put_top(PLAIN_PINS, "");
    put_file("top.qsf", "set_global_assignment -name TOP_LEVEL_ENTITY top\n"
                        "set_global_assignment -name VERILOG_FILE top.v\n"
                        "set_global_assignment -name VERILOG_FILE quick.v\n");

    const outcome got = LCDCOSIM("run", "top.qsf", BRIEFLY, "--sim", "icarus");

    assert_clean(got);
    assert_says(got, "it is taken as 0, as Quartus leaves it");
}

static outcome run_vhdl(const char *statements, const char *engine)
{
    put_file(
        "top.vhd",
        format("library ieee; use ieee.std_logic_1164.all;\n"
               "entity pair is port (low : out std_logic; spare : out std_logic); end;\n"
               "architecture a of pair is begin low <= '0'; end;\n"
               "library ieee; use ieee.std_logic_1164.all;\n"
               "entity top is port (clk : in std_logic; lcd_rs, lcd_rw, lcd_en : out std_logic;"
               " lcd_data : out std_logic_vector(7 downto 0)); end;\n"
               "architecture a of top is signal low, spare : std_logic;\n"
               "signal d : std_logic_vector(7 downto 0); begin\n"
               "p : entity work.pair port map (low => low, spare => spare);\n"
               "w : entity work.writer generic map (POWER_ON => 9, PAUSE => 70, "
               "CLEAR_WAIT => 2300) port map (clk, '1', lcd_rs, lcd_en, d);\n%s\nend;\n",
               statements));
    return LCDCOSIM("run", "top.vhd", "writer.vhd", BRIEFLY, "--sim", engine);
}

Test(run_agreement, a_vhdl_pin_with_no_driver_floats_on_both_routes)
{
    static const char open_rw[] = "lcd_rw <= spare; lcd_data <= d;";
    static const char words[] =
        "lcd_rw has no driver: nothing assigns spare, declared at top.vhd:2";

    cr_assert(strstr(message_of(run_vhdl(open_rw, "verilator"), "bus.unknown"), words));
    cr_assert(strstr(message_of(run_vhdl(open_rw, "ghdl"), "bus.unknown"), words));
    assert_says(run_vhdl("lcd_rw <= low; lcd_data(7 downto 1) <= d(7 downto 1);", "ghdl"),
                "lcd_data[0] has no driver");
    assert_clean(run_vhdl("lcd_rw <= low; lcd_data(7 downto 1) <= d(7 downto 1);\n"
                          "assert false report \"lcd:error: none\" severity note;\n"
                          "lcd_data(0) <= d(0);",
                          "ghdl"));
}
