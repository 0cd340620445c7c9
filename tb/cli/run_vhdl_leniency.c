/* VHDL that counts in `time`, procedures that assign outer signals, and VHDL-93 port maps. */
#include "cli/cli.h"

#define IEEE "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n"
#define ON_ICARUS ON_16X2, "--clock", "1kHz", "--time", "200ms", "--sim", "icarus"

CLI_SUITE(run_vhdl_leniency);

/* At 1 kHz, starts the module and sends `code` twice. `elapsed` is 80 ms to 87 ms for the first
 * character, and 88 ms to 95 ms for the second. `declarations` is on line 5. */
static void put_timed_sender(const char *declarations, const char *statements,
                             const char *instances)
{
    put_file(
        "sender.vhd",
        format(IEEE
               "use work.parts.all; entity sender is port (clk : in std_logic; lcd_e,\n"
               "lcd_rs : out std_logic; lcd_db : out unsigned(7 downto 0)); end;\n"
               "architecture a of sender is signal elapsed : time; signal code : natural;\n"
               "%s begin\n"
               "process (clk) variable t : natural; begin\n"
               "if rising_edge(clk) and elapsed < 95 * PERIOD then\n"
               "  elapsed <= elapsed + PERIOD; t := elapsed / PERIOD; lcd_e <= '0';\n"
               "  if elapsed >= 56 ms and t mod 8 = 4 ms / PERIOD then lcd_e <= '1'; end if;\n"
               "  if elapsed = 80 ms then lcd_rs <= '1'; end if;\n"
               "  case t / 8 is when 7 => lcd_db <= x\"38\"; when 8 => lcd_db <= x\"0C\";\n"
               "  when 9 => lcd_db <= x\"06\"; when others => lcd_db <= to_unsigned(code, 8);\n"
               "  end case; %s end if; end process; %s end;\n",
               declarations, statements, instances));
}

Test(run_vhdl_leniency, signals_of_type_time_are_synthesised)
{
    put_file("parts.vhd", "package parts is constant PERIOD : time := 1 ms; end;\n");
    put_timed_sender("",
                     "if -elapsed > -88 ms and elapsed /= 0 ns then code <= 65;\n"
                     "elsif elapsed * 3 / 2 - t * 1 ms <= 48 ms then code <= 66; end if;",
                     "");

    const outcome got = LCDCOSIM("run", "sender.vhd", "parts.vhd", ON_ICARUS);

    cr_assert_eq(got.status, 0, "%s", got.console);
    assert_row(got, 0, "AB              ");
}

Test(run_vhdl_leniency, a_procedure_may_assign_a_signal_of_its_package_or_architecture)
{
    put_file("parts.vhd",
             "package parts is constant PERIOD : time := 1 ms;\n"
             "signal held, step : natural; procedure hold(n : natural; signal y : out natural);\n"
             "end; package body parts is procedure hold(n : natural; signal y : out natural) is\n"
             "begin step <= 2; held <= n; y <= held + step; end; end;\n");
    put_timed_sender("signal held, base : natural; procedure inner is begin base <= 50; held <= 5;"
                     "lcd_rs <= '1'; end; procedure outer is begin inner; end;",
                     "if t = 79 then outer; end if; if t > 79 then\n"
                     "hold(base + held + (t + 2) / 8, code); end if;",
                     "");

    const outcome got = LCDCOSIM("run", "sender.vhd", "parts.vhd", ON_ICARUS);

    cr_assert_eq(got.status, 0, "%s", got.console);
    assert_row(got, 0, "CD              ");
    assert_says(got,
                "parts.vhd:2: repaired: a procedure outside any process assigns held (line 4)");
    assert_says(got, "sender.vhd:3: repaired: a procedure outside any process assigns lcd_rs");
}

/* In VHDL-2008, `std.standard` has an `integer_vector` too, and the two hide each other. */
Test(run_vhdl_leniency, a_vhdl_93_port_map_may_have_expressions_and_join_buffer_to_out)
{
    put_file("parts.vhd",
             "package parts is constant PERIOD : time := 1 ms; subtype integer_vector is bit; "
             "end;\n" IEEE "entity inner is port (a : in std_logic; b : in unsigned(1 downto 0);\n"
             "y : buffer natural); end; architecture a of inner is begin\n"
             "y <= 64 + to_integer(a & b); end;\n" IEEE
             "entity outer is port (late : in boolean; y : out natural); end;\n"
             "architecture a of outer is signal force : std_logic; use work.parts.all; "
             "signal old : integer_vector; begin\n"
             "force <= '1' when late else '0';\n"
             "u : entity work.inner port map (not force, b => force & '1', y => y); end;\n");
    put_timed_sender("signal late : boolean;", "late <= t > 86;",
                     "u : entity work.outer port map (late, code);");

    const outcome got = LCDCOSIM("run", "sender.vhd", "parts.vhd", ON_ICARUS);

    cr_assert_eq(got.status, 0, "%s", got.console);
    assert_row(got, 0, "EC              ");
    assert_says(got, "parts.vhd:10: repaired: the expression on a, b is given a signal");
}

/* At n = 71 both clocked branches hold, and the first wins. */
Test(run_vhdl_leniency, several_branches_may_wait_for_the_same_edge)
{
    put_file("parts.vhd", "package parts is constant PERIOD : time := 1 ms; end;\n");
    put_timed_sender("signal n : natural;", "n <= t;",
                     "process (clk, n) begin named : if n = 1 then code <= 63;\n"
                     "elsif clk'event and clk = '1' and (n = 70 or n = 71) then code <= 65;\n"
                     "elsif (n = 71 or n = 86) and rising_edge(clk) then code <= code + 2;\n"
                     "end if named; end process;");

    const outcome got = LCDCOSIM("run", "sender.vhd", "parts.vhd", ON_ICARUS);

    cr_assert_eq(got.status, 0, "%s", got.console);
    assert_row(got, 0, "AC              ");
}

static outcome run_with_second_driver(const char *values)
{
    put_file("parts.vhd", "package parts is constant PERIOD : time := 1 ms; end;\n");
    put_timed_sender(format("type states is (%s); signal state : states;"
                            "signal v : std_logic_vector(3 downto 0);",
                            values),
                     "if t > 86 then state <= late; end if;",
                     "process (state) begin case state is when early => v <= \"0010\";\n"
                     "when late => v <= \"0001\"; when others => state <= early; end case;\n"
                     "end process; with v select code <= 65 when \"10\", 66 when \"00\" | \"01\",\n"
                     "63 when others;");
    return LCDCOSIM("run", "sender.vhd", "parts.vhd", ON_ICARUS);
}

Test(run_vhdl_leniency, choices_may_be_short_and_an_unreached_others_drives_nothing)
{
    const outcome got = run_with_second_driver("early, late");

    cr_assert_eq(got.status, 0, "%s", got.console);
    assert_row(got, 0, "AB              ");
    assert_says(got, "sender.vhd:13: repaired: this `case` never reaches `others`");
    assert_says(got, "sender.vhd:15: repaired: this `select` has choices of fewer than 4 bits");

    const outcome reached = run_with_second_driver("early, late, lost");

    cr_assert_eq(reached.status, 2, "%s", reached.console);
    assert_says(reached, "several sources for unresolved signal");
}

Test(run_vhdl_leniency, a_boards_idle_i2c_ports_give_way_to_nets_named_after_the_display)
{
    put_file("board.vhd", IEEE
             "entity part is port (clk : in std_logic; lcd_scl, lcd_sda : out std_logic); end;\n"
             "architecture a of part is signal n : unsigned(1 downto 0); begin\n"
             "n <= n + 1 when rising_edge(clk); lcd_scl <= n(0); lcd_sda <= n(1); end;\n" IEEE
             "entity board is port (clk : in std_logic; i2c_sclk, i2c_sdat : out std_logic;\n"
             "gpio : out std_logic_vector(1 downto 0)); end; architecture a of board is begin\n"
             "u : entity work.part port map (clk, gpio(1), gpio(0)); end;\n");
    assert_says(LCDCOSIM("run", "board.vhd", "--bus", "i2c", ON_ICARUS), "scl=gpio[1] sda=gpio[0]");
}
