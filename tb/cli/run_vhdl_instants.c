/* When things happen under GHDL: no edge at power-on, and each failure at its own time. */
#include "cli/cli.h"

#define IEEE "library ieee; use ieee.std_logic_1164.all;\n"

CLI_SUITE(run_vhdl_instants);

/* At 1 MHz the clock rises at 0.5 us, 1.5 us and so on. */
static outcome run_board(const char *declarations, const char *statements)
{
    put_file("board.vhd",
             format(IEEE
                    "entity board is port (clk : in std_logic; lcd_rs, lcd_en : out std_logic;\n"
                    "lcd_data : out std_logic_vector(7 downto 0)); end;\n"
                    "architecture a of board is %s begin\n"
                    "lcd_rs <= '0'; lcd_en <= '0'; lcd_data <= x\"00\";\n%s\nend;\n",
                    declarations, statements));
    return LCDCOSIM("run", "board.vhd", ON_16X2, "--clock", "1MHz", "--time", "20ms", "--sim",
                    "ghdl");
}

static double failure_ns(outcome got)
{
    return number_at(finding_of(got, "run.design_failed", "error"), "first_ns");
}

Test(run_vhdl_instants, an_inverted_clock_first_rises_when_the_clock_first_falls)
{
    const outcome got = run_board(
        "signal n : std_logic; signal a, b, c, d, e, f : boolean;",
        "n <= not clk;\n"
        "process (n) begin if rising_edge(n) then a <= true; end if; end process;\n"
        "process (n) begin if n'event and n = '1' then b <= true; end if; end process;\n"
        "process (n) begin if n = '1' and not n'stable then c <= true; end if; end process;\n"
        "process (n) begin if n = '1' then d <= true; end if; end process;\n"
        "process begin wait until n = '1'; e <= true; end process;\n"
        "f <= true when rising_edge(n);\n"
        "assert not (a or b or c or d or e or f) severity error;\n"
        "assert not (a and b and c and d and e and f) severity error;");

    cr_assert_eq(failure_ns(got), 1000, "%s", got.console);
    cr_assert_eq(number_at(finding_of(got, "run.design_failed", "error"), "count"), 2);
}

Test(run_vhdl_instants, a_failure_has_its_own_time_though_ghdl_runs_ahead)
{
    static const char counter[] = "process (clk) begin if rising_edge(clk) then\n"
                                  "n <= n + 1; %s end if; end process;";

    cr_assert_eq(failure_ns(run_board("signal n : natural;",
                                      format(counter, "assert n /= 700 severity error;"))),
                 700500);
    cr_assert_eq(failure_ns(run_board("signal n : natural range 0 to 900;", format(counter, ""))),
                 900500);
}
