/* The trial of the hardware: for code that is hidden from synthesis, and after a slow engine. */
#include <string.h>

#include "cli/cli.h"

#define AT_10MHZ ON_16X2, "--clock", "10MHz"

CLI_SUITE(run_as_synthesised);

/* Both tops send a start-up and a letter, one byte in each 32768 clocks, and another letter in slot
 * 90, at 295 ms. That is past where GHDL gives up. E is high for `pulse` clocks, but for
 * `late_pulse` in that last write. The HD44780 needs 230 ns, so three clocks. */
static void put_vhdl(const char *pulse, const char *late_pulse, const char *statement)
{
    put_file("top.vhd",
             format("library ieee; use ieee.std_logic_1164.all;\n"
                    "entity top is port (clk : in std_logic; lcd_e, lcd_rs : out std_logic;\n"
                    "lcd_data : out std_logic_vector(7 downto 0)); end;\n"
                    "architecture a of top is constant PULSE : natural := %s;\n"
                    "signal c : natural range 0 to 32767; signal k : natural range 0 to 91;\n"
                    "begin %s process (clk) begin if rising_edge(clk) and k < 91 then\n"
                    "if c = 32767 then c <= 0; k <= k + 1; else c <= c + 1; end if;\n"
                    "if c = 0 then lcd_rs <= '0'; case k is when 5 => lcd_data <= x\"38\";\n"
                    "when 6 => lcd_data <= x\"0C\"; when 7 => lcd_data <= x\"01\";\n"
                    "when others => lcd_data <= x\"41\"; lcd_rs <= '1'; end case; end if;\n"
                    "if c = 2 and ((k >= 5 and k <= 8) or k = 90) then lcd_e <= '1'; end if;\n"
                    "if (k < 90 and c = 2 + PULSE) or (k = 90 and c = 2 + %s) then lcd_e <= '0';\n"
                    "end if; end if; end process; end;\n",
                    pulse, statement, late_pulse));
}

/* Icarus goes on for longer than GHDL, so here the last write is in slot 150. */
static void put_verilog(const char *declaration, const char *late_pulse, const char *delay)
{
    put_file("top.v",
             format("`timescale 1ns/1ps\n"
                    "module top(input clk, output reg lcd_e = 0, output reg lcd_rs = 0,\n"
                    "output reg [7:0] lcd_data = 0); reg [14:0] c = 0; reg [7:0] k = 0;\n%s\n"
                    "always @(posedge clk) if (k < 151) begin {k, c} <= {k, c} + 1;\n"
                    "if (c == 0) {lcd_rs, lcd_data} <= k == 5 ? 'h38 : k == 6 ? 'h0C :\n"
                    "k == 7 ? 'h01 : 'h141;\n"
                    "if (c == 2 && (k >= 5 && k <= 8 || k == 150)) lcd_e <= %s 1;\n"
                    "if (c == 2 + (k == 150 ? %s : PULSE)) lcd_e <= 0; end\nendmodule\n",
                    declaration, delay, late_pulse));
}

#define HIDDEN(code) "\n-- synthesis translate_off\n" code "\n-- synthesis translate_on\n"

Test(run_as_synthesised, an_assertion_does_not_hide_a_late_fault)
{
    put_vhdl("3", "2", "assert PULSE = 3;");

    const outcome got = LCDCOSIM("run", "top.vhd", AT_10MHZ);

    assert_errors(got, "timing.PWEH");
    assert_says(got, "GHDL ran only the first");
    assert_says(got, "top.vhd:12");

    const outcome asked = LCDCOSIM("run", "top.vhd", AT_10MHZ, "--sim", "ghdl");

    assert_says(asked, "with the bus settled, but GHDL cannot see");
}

Test(run_as_synthesised, a_delay_does_not_hide_a_late_fault)
{
    put_verilog("localparam PULSE = 3;", "2", "#1");

    const outcome got = LCDCOSIM("run", "top.v", AT_10MHZ);

    assert_errors(got, "timing.PWEH");
    assert_says(got, "Icarus ran only the first");
}

Test(run_as_synthesised, vhdl_whose_hardware_alone_breaks_a_limit_is_warned_of)
{
    put_vhdl("2" HIDDEN("+ 1"), "3", "");

    const outcome got = LCDCOSIM("run", "top.vhd", AT_10MHZ, "--time", "30ms");

    cr_assert_eq(got.status, 0, "%s", got.console);
    finding_of(got, "design.synthesis", "warning");
    assert_says(got, "as synthesised it FAILS, with timing.PWEH");
    assert_errors(LCDCOSIM("run", "top.vhd", AT_10MHZ, "--time", "30ms", "--sim", "verilator"),
                  "timing.PWEH");
}

Test(run_as_synthesised, vhdl_whose_simulation_alone_breaks_a_limit_says_so)
{
    put_vhdl("3" HIDDEN("- 1"), "3", "");

    const outcome got = LCDCOSIM("run", "top.vhd", AT_10MHZ, "--time", "30ms");

    assert_errors(got, "timing.PWEH");
    assert_says(got, "as synthesised it passes");
}

Test(run_as_synthesised, verilog_is_warned_of_only_if_its_hardware_breaks_a_limit)
{
    put_verilog("`ifdef SYNTHESIS\nlocalparam PULSE = 3;\n`else\nlocalparam PULSE = 4;\n`endif",
                "3", "");

    const outcome sound = LCDCOSIM("run", "top.v", AT_10MHZ);

    cr_assert_not(strstr(sound.console, "design.synthesis"), "%s", sound.console);
    assert_says(sound, "a test of SYNTHESIS at top.v:4; as synthesised it passes");
    put_verilog(
        "localparam PULSE = 2\n// synthesis translate_off\n+ 1\n// synthesis translate_on\n;", "3",
        "");

    const outcome got = LCDCOSIM("run", "top.v", AT_10MHZ);

    finding_of(got, "design.synthesis", "warning");
    assert_says(got, "hidden from synthesis at top.v:5");
}
