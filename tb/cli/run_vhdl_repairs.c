/* VHDL that vendors' tools take and GHDL refuses. Each design works out four characters. */
#include "cli/cli.h"

#define LOGIC "library ieee; use ieee.std_logic_1164.all; "
#define IEEE LOGIC "use ieee.numeric_std.all; "
#define BYTE "std_logic_vector(7 downto 0)"

CLI_SUITE(run_vhdl_repairs);

/* Runs a Quartus project that shows a, b, c and d. In text.vhd, `context` is on line 1,
 * `declarations` on line 3, and `statements` start on line 4. `parts` is a file of its own. */
static outcome show(const char *parts, const char *context, const char *declarations,
                    const char *statements)
{
    put_file("top.qsf", "set_global_assignment -name TOP_LEVEL_ENTITY top\n"
                        "set_global_assignment -name VHDL_FILE top.vhd\n"
                        "set_global_assignment -name VHDL_FILE text.vhd\n"
                        "set_global_assignment -name VHDL_FILE parts.vhd\n");
    put_file("top.vhd",
             IEEE "entity top is port (clk : in std_logic; lcd_e, lcd_rs : out std_logic;\n"
                  "lcd_db : out " BYTE "); end; architecture rtl of top is\n"
                  "signal t : natural range 0 to 127; signal a, b, c, d : " BYTE "; begin\n"
                  "u : entity work.letters port map (clk, a, b, c, d);\n"
                  "process (clk) begin if rising_edge(clk) and t < 111 then t <= t + 1;\n"
                  "  lcd_e <= '0'; if t >= 56 and t mod 8 = 4 then lcd_e <= '1'; end if;\n"
                  "  if t = 80 then lcd_rs <= '1'; end if;\n"
                  "  case t / 8 is when 8 => lcd_db <= x\"0C\"; when 9 => lcd_db <= x\"06\";\n"
                  "  when 10 => lcd_db <= a; when 11 => lcd_db <= b; when 12 => lcd_db <= c;\n"
                  "  when 13 => lcd_db <= d; when others => lcd_db <= x\"38\"; end case;\n"
                  "end if; end process; end;\n");
    put_file("parts.vhd", parts);
    put_file("text.vhd",
             format(IEEE "%s\nentity letters is port (clk : in std_logic; a, b, c, d : "
                         "out " BYTE "); end;\narchitecture rtl of letters is %s begin\n"
                         "%s\nend;\n",
                    context, declarations, statements));
    return LCDCOSIM("run", "top.qsf", ON_16X2, "--clock", "1kHz", "--time", "150ms", "--sim",
                    "icarus");
}

static void assert_shows_abcd(outcome got)
{
    cr_assert_eq(got.status, 0, "%s", got.console);
    assert_row(got, 0, "ABCD            ");
}

Test(run_vhdl_repairs, names_numbers_and_use_clauses_may_be_loose)
{
    const outcome got =
        show(LOGIC "package codes is constant FIRST : " BYTE " := x\"41\"; end;\n" LOGIC
                   "entity part is port (y : out " BYTE "); end;\n"
                   "architecture draft of part is begin y <= x\"123\"; end;\n"
                   "architecture rtl of part is begin y <= x\"42\"; end;\n",
             "use work.all; use codes.all; use work.part.all; use ieee.vital_timing.all; "
             "library altera; use altera.altera_syn_attributes.all;",
             "signal default, se\xF1"
             "al : std_logic_vector(7downto 0); constant T : time := 10ns; "
             "attribute keep of default : signal is true; constant S : string := \"\tD\"; "
             "constant DEGREE : character := '\xC2\xB0';",
             "a <= FIRST; u : part port map (b); default <= x\"43\";\n"
             "process (all) begin SE\xD1"
             "AL <= default; end process; c <= se\xF1"
             "al;\n"
             "d <= std_logic_vector(to_unsigned(character'pos(S(2)) + character'pos(DEGREE) - 176, "
             "8));");

    assert_shows_abcd(got);
    assert_says(got, "text.vhd:3: repaired: a space is put between a number and the word after it");
    assert_says(got, "text.vhd:3: repaired: VHDL-2008 reserves the word `default`");
}

Test(run_vhdl_repairs, a_package_of_the_sources_may_be_named_with_any_library_or_none)
{
    assert_shows_abcd(show(
        LOGIC "package p is constant PA : " BYTE " := x\"41\"; end;\n" LOGIC
              "package q is constant QB : " BYTE " := x\"42\"; end;\n"
              "use ieee.std_logic_1164.all; package r is constant RC : " BYTE
              " := x\"43\"; end;\n" LOGIC "package s is constant SD : " BYTE " := x\"44\"; end;\n",
        "use ieee.p.all; library lattice; use lattice.all; use q.all; use mine.r.all;", "",
        "a <= PA; b <= QB; c <= RC; d <= s.SD;"));
}

Test(run_vhdl_repairs, subprograms_and_processes_may_be_loose)
{
    const outcome got = show(
        LOGIC "use std.textio.all; package tools is\n"
              "procedure put(signal x : in " BYTE "; signal y : in " BYTE ");\n"
              "function same(x : std_logic_vector) return std_logic_vector;\n"
              "function unwritten return bit; end; package body tools is\n"
              "procedure put(signal x : in " BYTE "; signal y : out " BYTE ") is begin\n"
              "if y /= x then y <= x; end if; end;\n"
              "function same(v : " BYTE ") return std_logic_vector is variable l : line; begin\n"
              "write(l, \"called\"); writeline(output, l); return v; end; end;\n",
        "use work.tools.all;",
        "signal s, r : " BYTE "; signal i : natural range 7 to 0; constant K : bit := '1';",
        "process (clk) begin if rising_edge(clk) then put(x\"41\", s); r <= x\"42\";\n"
        "-- synthesis translate_off\nprint(s);\n-- synthesis translate_on\n"
        "end if; end process; a <= s; process begin b <= same(r); end process;\n"
        "process (K, s(i)) begin c <= s xor x\"02\"; end process third;\n"
        "d <= x\"44\" when i = 0 else null;");

    assert_shows_abcd(got);
    assert_says(got, "parts.vhd:2: repaired: put is declared as its body has it, at line 5");
    assert_says(got, "parts.vhd:8: repaired: hardware writes no text");
    assert_says(got, "text.vhd:6: repaired: GHDL cannot build this code, which is hidden");
}

Test(run_vhdl_repairs, a_component_is_joined_to_its_entity_bit_by_bit)
{
    const outcome got =
        show(IEEE "entity other is generic (N : natural := 6); port (low : in bit;\n"
                  "high : in unsigned(N downto 1); y : out bit_vector(N downto 0)); end;\n"
                  "architecture rtl of other is begin\n"
                  "y <= to_bitvector(std_logic_vector(high)) & low; end;\n" IEEE
                  "entity wide is port (x, spare : inout " BYTE "; bit0 : in std_logic;\n"
                  "gone : in " BYTE
                  "; y : out std_logic_vector(9 downto 0); z : out unsigned(7 downto 0));"
                  "end; architecture rtl of wide is begin spare <= x\"00\";\n"
                  "y <= \"11\" & (x or gone); z <= \"0100001\" & bit0; end;\n",
             "",
             "component other port (high : in " BYTE "; low : in std_logic; y : out " BYTE ");"
             "end component; signal s : " BYTE "; signal i : natural range 0 to 7; "
             "component wide port (x, spare : inout " BYTE "; bit0 : in std_logic; gone : in "
             "std_logic_vector(0 downto 7); y : out std_logic_vector(9 downto 0); z : out "
             "unsigned(7 downto 0)); end component;",
             "u : other port map (x\"E0\", '1', a); s <= x\"42\"; i <= 1; d <= x\"44\";\n"
             "v : wide port map (y(7 downto 0) => b, x => s, y(9 downto 8) => open,\n"
             "bit0 => s(i),\ngone => s,\nz => unsigned(c));");

    assert_shows_abcd(got);
    assert_says(got, "repaired: the component other and its entity differ in low, high, y");
    assert_says(got, "repaired: wide never drives its `inout` port x, which is taken as an input");
}

/* 100 * 50e6 is 2**32 + 705032704. */
Test(run_vhdl_repairs, integers_wrap_in_32_bits_and_choices_may_be_loose)
{
    const outcome got = show(
        "", "use ieee.std_logic_unsigned.all;",
        "constant HZ : integer := 50e6; constant WRAPPED : integer := 100 * HZ - 705032704 + 66; "
        "constant HUGE : integer := 4_294_967_296; signal wide : integer range -2**31 to 2**31-1; "
        "signal n : integer range 0 to 66; signal p, q : std_logic; signal v : "
        "std_logic_vector(1 downto 0); constant ONE : std_logic_vector(1 downto 0) := \"01\";",
        "process (clk) begin if rising_edge(clk) then if n /= n'high then n <= n + 1; end if;\n"
        "case n is when 66 => b <= std_logic_vector(to_unsigned(n, 8)); when 99 => b <= x\"3F\";\n"
        "when others => null; end case;\n"
        "case? v is when \"0-\" => c <= x\"43\"; when others => c <= x\"3F\"; end case?;\n"
        "end if; end process; wide <= WRAPPED + HUGE + to_integer(unsigned(p & q));\n"
        "a <= std_logic_vector(to_unsigned(wide mod 128, 8)); v <= ONE;\n"
        "with v select d <= x\"44\" when ONE, x\"3F\" when \"00\" | \"10\" | \"11\", x\"3F\" when "
        "\"ZZ\";");

    assert_shows_abcd(got);
    assert_says(
        got, "text.vhd:3: repaired: 4_294_967_296 is too large for an integer, and is taken as -1");
}

Test(run_vhdl_repairs, aggregates_conversions_and_attributes_may_be_loose)
{
    const outcome got = show(
        IEEE
        "entity \\74x\\ is generic (N : natural := 8); port (y : out integer range 0 to 255;\n"
        "z : out " BYTE "; spare : out bit); attribute chip_pin : string;\n"
        "attribute chip_pin of z : signal is \"A1\"; end; architecture rtl of \\74x\\ is\n"
        "type codes is array (1 to 9) of natural; type mode is (idle, busy); signal m : mode;\n"
        "constant TABLE : codes := (N to N + 1 => 65, others => 63); begin y <= TABLE(9);\n"
        "z(N - 1 downto 0) <= x\"3F\" when m = busy else (N - 2 => '1', 1 => '1', others => '0');\n"
        "end;\n",
        "",
        "component \\74x\\ port (y, z : out " BYTE "); end component; "
        "signal n : unsigned(7 downto 0) := x\"43\";",
        "u : \\74x\\ port map (a, b); c <= std_logic_vector(n * n + n * 190)(7 downto 0);\n"
        "d <= std_logic_vector(n)(7 downto 4) & \"010\" & std_logic_vector(n)(2);");

    assert_shows_abcd(got);
}

Test(run_vhdl_repairs, a_division_by_zero_stops_ghdl_at_its_line_and_hardware_goes_on)
{
    const outcome got =
        show("", "", "signal m, n : natural range 0 to 255;",
             "process (clk) begin if rising_edge(clk) then m <= 130; n <= 2; end if; end process;\n"
             "a <= std_logic_vector(to_unsigned(m / n, 8));\n"
             "b <= x\"42\"; c <= x\"43\"; d <= x\"44\";");

    assert_shows_abcd(got);
    assert_says(got, "text.vhd:5");
}

/* At 4 MHz E is high for 250 ns, of the 230 ns that it needs. */
Test(run_vhdl_repairs, an_oscillator_runs_at_the_rate_of_its_attribute)
{
    put_file("top.vhd", IEEE
             "entity top is port (lcd_e, lcd_rs : out std_logic; lcd_db : out " BYTE "); end;\n"
             "architecture rtl of top is component OSCH port (STDBY : in std_logic;\n"
             "OSC : out std_logic); end component; attribute NOM_FREQ : string;\n"
             "attribute NOM_FREQ of o : label is \"4.00\"; signal k : std_logic;\n"
             "signal t : natural range 0 to 99; begin o : OSCH port map ('0', k);\n"
             "process (k) begin if rising_edge(k) and t < 99 then t <= t + 1; lcd_e <= '0';\n"
             "if t = 9 then lcd_e <= '1'; end if; end if; end process;\n"
             "lcd_rs <= '0'; lcd_db <= x\"38\"; end;\n");

    const outcome got = LCDCOSIM("run", "top.vhd", ON_16X2, "--time", "100us", "--sim", "icarus");

    assert_says(got, "PWEH 250 ns");
}

Test(run_vhdl_repairs, what_a_vendors_tool_refuses_is_still_refused)
{
    assert_refused(show("", "", "signal n : integer range 1 to 7 := 2 * 4;", ""), "text.vhd:3");
    assert_refused(show("", "", "", "process (all) begin a <= p; b <= q; end process;"),
                   "no declaration for \"p\"");
    assert_refused(show("", "use work.lost.all;", "", ""), "add the file that holds that unit");
    assert_refused(show("", "", "signal v : " BYTE ";", "with v select a <= v when x\"00\";"),
                   "text.vhd:4", "choice");
    assert_refused(show("", "", "",
                        "-- synthesis translate_off\nu : core port map (a);\n"
                        "-- synthesis translate_on"),
                   "text.vhd:5");
}
