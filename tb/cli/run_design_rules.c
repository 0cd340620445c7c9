/* design.hazard and design.latch, under each engine. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(run_design_rules);

/* It writes "Hi" at 1 MHz, one byte for each turn of `t`. Line 3 is the test's own, and makes
 * lcd_e. `pulse` is a clean strobe, and `gray` counts in Gray code while it is high. */
static void put_verilog(const char *line)
{
    put_file("top.v",
             format("module top(input clk, input tied, output lcd_e, output lcd_rs, output [7:0] "
                    "lcd_db);\n"
                    "  reg [11:0] t = 0; reg [4:0] n = 0; reg [1:0] gray = 0; reg pulse = 0;\n"
                    "  %s\n"
                    "  assign lcd_rs = n >= 16;\n"
                    "  assign lcd_db = n == 12 ? 8'h38 : n == 13 ? 8'h0C : n == 14 ? 8'h01 :\n"
                    "      n == 15 ? 8'h06 : n == 16 ? \"H\" : \"i\";\n"
                    "  always @(posedge clk) if (n < 18) begin\n"
                    "    {n, t} <= {n, t} + 1;\n"
                    "    pulse <= n >= 12 && t >= 4 && t < 8;\n"
                    "    if (pulse) gray <= {gray[0], !gray[1]};\n"
                    "  end\n"
                    "endmodule\n",
                    line));
}

#define RUN(file, ...) \
    LCDCOSIM("run", file, ON_16X2, "--clock", "1MHz", "--expect-text", "Hi", __VA_ARGS__)

static void assert_source(const json_t *finding, const char *signal, int line)
{
    const json_t *source = json_array_get(json_object_get(finding, "source"), 0);

    cr_assert_str_eq(text_at(source, "signal"), signal);
    cr_assert_eq(number_at(source, "line"), line);
}

static void assert_all_checked(outcome got)
{
    const json_t *unchecked = json_object_get(got.report, "not_checked");

    assert_clean(got);
    cr_assert_eq(json_array_size(unchecked), 3, "%s",
                 json_string_value(json_array_get(unchecked, 3)));
}

/* The race comes long after the start, while the pin stays low: 7 to 8 can pass through 5. The two
 * counters need more probes than one simulation has. */
Test(run_design_rules, a_decoded_strobe_is_a_hazard_and_fails_under_strict)
{
    put_verilog("reg [31:0] a = 0, b = 0; reg on = 0; assign lcd_e = on && a == 5 && b == 5; "
                "always @(posedge clk) begin a <= t; b <= t; on <= n >= 12 && n < 18; end");

    const strings engines = ARGUMENTS("verilator", "icarus");

    EACH (engine, engines) {
        const outcome got = RUN("top.v", "--sim", *engine, "--strict");

        cr_assert_eq(got.status, 1, "%s", got.console);
        assert_source(finding_of(got, "design.hazard", "warning"), "lcd_e", 3);
        assert_says(got, "a goes from 4095 to 0");
        assert_says(got, "(at 49.153 ms)");
        assert_says(got, "register the pin");
    }
}

Test(run_design_rules, a_gray_decode_and_a_tied_input_are_no_hazard)
{
    put_verilog("assign lcd_e = gray == 3 && !tied;");
    assert_all_checked(RUN("top.v", "--strict"));
    assert_all_checked(RUN("top.v", "--strict", "--sim", "icarus"));
}

Test(run_design_rules, a_gated_clock_is_a_hazard_only_if_its_gate_moves_on_the_wrong_edge)
{
    static const char gate[] =
        "reg on = 0; always @(%s clk) on <= gray == 3; assign lcd_e = clk & on;";

    put_verilog(format(gate, "negedge"));
    assert_all_checked(RUN("top.v", "--sim", "icarus"));
    put_verilog(format(gate, "posedge"));

    const outcome got = RUN("top.v", "--sim", "icarus");

    finding_of(got, "design.hazard", "warning");
    assert_says(got, "other edge");
}

Test(run_design_rules, a_decoded_clock_is_a_hazard_until_it_is_registered)
{
    static const char line[] = "reg q = 0; %s wire clr = t == 20; assign lcd_e = q; "
                               "always @(posedge set or posedge clr) if (clr) q <= 0; else q <= 1;";

    put_verilog(format(line, "wire set = n >= 12 && t == 10;"));

    const outcome got = RUN("top.v", "--strict");

    cr_assert_eq(got.status, 1, "%s", got.console);
    assert_source(finding_of(got, "design.hazard", "warning"), "set", 3);
    assert_says(got, "depends on q, whose clock (set)");
    assert_says(got, "register set");
    /* 15 to 16 can pass through 20, while q is high. */
    put_verilog(format(line, "reg set = 0; always @(posedge clk) set <= n >= 12 && t == 10;"));
    assert_says(RUN("top.v", "--sim", "icarus"), "set or clear (clr) comes from gates at top.v:3, "
                                                 "and can glitch when t goes from 15 to 16");
    /* From 18 to 20 nothing can, and q is low whenever the decode does glitch. */
    put_verilog(format(line, "reg set = 0; always @(posedge clk) set <= n >= 12 && t == 17;"));
    assert_all_checked(RUN("top.v", "--strict"));
}

Test(run_design_rules, a_clock_from_a_vendors_pll_is_neither_a_hazard_nor_a_latch)
{
    put_verilog("wire [4:0] fast; altpll #(.clk0_multiply_by(2), .clk0_duty_cycle(30), "
                ".inclk0_input_frequency(1000000)) p(.inclk({1'b0, clk}), .clk(fast)); "
                "reg q = 0; always @(posedge fast[0]) q <= pulse; assign lcd_e = q;");
    assert_all_checked(RUN("top.v", "--strict"));
}

Test(run_design_rules, a_latch_behind_a_register_is_named)
{
    put_verilog("reg held, e = 0; always @* if (n > 0) held = pulse; "
                "always @(posedge clk) e <= held && n > 0; assign lcd_e = e;");

    const outcome got = RUN("top.v", "--sim", "icarus");

    cr_assert_eq(got.status, 0, "%s", got.console);
    assert_source(finding_of(got, "design.latch", "warning"), "held", 3);
}

/* Verilator's releases differ in how their trees show a loop and an `assign`. */
Test(run_design_rules, a_loop_is_read_and_a_wire_with_two_assigns_is_no_register)
{
    static const char line[] =
        "reg [1:0] held; reg e = 0; integer i; wire both; assign both = pulse; assign both = "
        "pulse; "
        "always @* for (i = 0; i < 2; i = i + 1) if (i == 0 || %s) held[i] = both; "
        "always @(posedge clk) e <= &held && n > 0; assign lcd_e = e;";

    put_verilog(format(line, "i == 1"));
    assert_all_checked(RUN("top.v", "--sim", "icarus"));
    put_verilog(format(line, "n > 0"));
    finding_of(RUN("top.v", "--sim", "icarus"), "design.latch", "warning");
}

static const char vhdl[] =
    "library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;\n"
    "entity top is port (clk : in std_logic; lcd_e, lcd_rs : out std_logic;\n"
    "  lcd_db : out std_logic_vector(7 downto 0)); end;\n"
    "architecture rtl of top is\n"
    "  signal t : unsigned(11 downto 0) := (others => '0');\n"
    "  signal n : integer range 0 to 18 := 0;\n"
    "begin\n"
    "  lcd_e <= '1' when n >= 12 and t = 5 else '0';\n"
    "  lcd_rs <= '1' when n >= 16 else '0';\n"
    "  process (n) begin\n"
    "    case n is\n"
    "      when 12 => lcd_db <= x\"38\"; when 13 => lcd_db <= x\"0C\";\n"
    "      when 14 => lcd_db <= x\"01\"; when 15 => lcd_db <= x\"06\";\n"
    "      when 16 => lcd_db <= x\"48\"; when 17 => lcd_db <= x\"69\";\n"
    "      when others => null;\n"
    "    end case;\n"
    "  end process;\n"
    "  process (clk) begin\n"
    "    if rising_edge(clk) and n < 18 then\n"
    "      t <= t + 1;\n"
    "      if t = 4095 then n <= n + 1; end if;\n"
    "    end if;\n"
    "  end process;\n"
    "end;\n";

Test(run_design_rules, vhdl_gets_both_on_its_netlist_and_under_ghdl)
{
    const strings engines = ARGUMENTS("verilator", "ghdl");

    put_file("top.vhd", vhdl);
    EACH (engine, engines) {
        const outcome got = RUN("top.vhd", "--sim", *engine);

        assert_source(finding_of(got, "design.hazard", "warning"), "lcd_e", 8);
        assert_source(finding_of(got, "design.latch", "warning"), "lcd_db", 11);
        assert_says(got, "t goes from 4095 to 0");
    }
    put_file("top.vhd", with_edit(with_edit(vhdl, "null", "lcd_db <= x\"00\""),
                                  "'1' when n >= 12 and t = 5 else '0'",
                                  "t(3) when rising_edge(clk) and n >= 12 and t < 20"));
    assert_all_checked(RUN("top.vhd", "--sim", "ghdl"));
}

Test(run_design_rules, a_decoded_clear_is_a_hazard_in_vhdl)
{
    static const char strobe[] =
        "process (all) begin if t = 20 then lcd_e <= '0'; elsif n >= 12 and t = 10 then lcd_e <= "
        "'1'; "
        "elsif rising_edge(clk) and n = 0 then lcd_e <= '0'; end if; end process;";
    const char *whole = with_edit(vhdl, "null", "lcd_db <= x\"00\"");

    put_file("top.vhd", with_edit(whole, "lcd_e <= '1' when n >= 12 and t = 5 else '0';", strobe));

    const outcome got = RUN("top.vhd", "--sim", "ghdl");

    assert_source(finding_of(got, "design.hazard", "warning"), "lcd_e", 8);
    assert_says(got, "depends on lcd_e, whose asynchronous set or clear");
}

Test(run_design_rules, a_strobe_that_cannot_be_made_into_gates_is_said_to_be_unchecked)
{
    put_verilog("assign lcd_e = gray ** gray == 27;");

    const outcome got = RUN("top.v", "--sim", "icarus");
    const char *unchecked =
        json_string_value(json_array_get(json_object_get(got.report, "not_checked"), 3));

    assert_clean(got);
    cr_assert(unchecked && strstr(unchecked, "glitches on lcd_e") && strstr(unchecked, "top.v:3"));
}

/* `a` and `b` are high for ten clocks each. They exchange their levels only if `key` has one
 * value. */
static const char keyed[] = "module top(input clk, input [15:0] key, output lcd_e, output lcd_rs,\n"
                            "    output [7:0] lcd_db);\n"
                            "  reg [5:0] t = 0; reg a = 0, b = 0;\n"
                            "  assign lcd_e = a | b, lcd_rs = 1, lcd_db = 8'h41;\n"
                            "  always @(posedge clk) begin\n"
                            "    t <= t + 1;\n"
                            "    a <= t >= 10 && t < 20;\n"
                            "    b <= t < 30 && (b || t == 15 && key != 16'hBEEF || t == 20);\n"
                            "  end\n"
                            "endmodule\n";

#define PROVE(...) \
    LCDCOSIM("prove", "top.v", ON_16X2, "--clock", "1MHz", "--sim", "icarus", __VA_ARGS__)

Test(run_design_rules, a_proof_finds_a_hazard_that_needs_one_input_value)
{
    put_file("top.v", keyed);

    const outcome got = PROVE("--strict");

    cr_assert_eq(got.status, 1, "%s", got.console);
    assert_source(finding_of(got, "design.hazard", "warning"), "lcd_e", 4);
    assert_clean(PROVE("--strict", "--set", "key=0"));
}

/* While `on` is high, only a race can make `a` and `b` both low. */
Test(run_design_rules, a_proof_finds_a_glitch_on_an_asynchronous_clear)
{
    put_file("top.v",
             with_edit(keyed, "assign lcd_e = a | b,",
                       "reg e = 0, on = 0; wire clr = on && !a && !b; "
                       "always @(posedge clk) on <= t >= 12 && t < 25; "
                       "always @(posedge clk or posedge clr) if (clr) e <= 0; else e <= on; "
                       "assign lcd_e = e,"));

    const outcome got = PROVE("--strict");

    cr_assert_eq(got.status, 1, "%s", got.console);
    assert_source(finding_of(got, "design.hazard", "warning"), "clr", 4);
    assert_clean(PROVE("--strict", "--set", "key=0"));
}

Test(run_design_rules, a_proof_refuses_a_latch_and_names_its_line)
{
    put_file("top.v", with_edit(keyed, "assign lcd_e = a | b,",
                                "reg e; always @* if (t[0]) e = a; assign lcd_e = e,"));
    assert_refused(PROVE("--strict"), "cannot be proved", "design.latch", "top.v:4");
}
