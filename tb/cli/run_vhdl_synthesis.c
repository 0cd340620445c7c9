/* VHDL that the vendors' tools synthesise, and that GHDL's synthesis does not take as it is.
 *
 * Each design puts values on the data lines at every clock. The guard compares those with GHDL's
 * simulation, which is the language's own answer, and --sim icarus makes a difference a refusal. */
#include <string.h>

#include "cli/cli.h"

#define NUMERIC "use ieee.numeric_std.all;"
#define BRIEFLY ON_16X2, "--clock", "clk=1kHz", "--time", "150ms", "--sim", "icarus"

CLI_SUITE(run_vhdl_synthesis);

/* The statements have the byte `d` and the bits `a`, `b` and `c` to work on, which move at random
 * as `clk` falls. They assign any of y(0) to y(15), whose exclusive or goes to the pins. */
static void put_project(const char *packages, const char *declarations, const char *statements)
{
    put_file("t.qsf", "set_global_assignment -name TOP_LEVEL_ENTITY t\n"
                      "set_global_assignment -name VHDL_FILE t.vhd\n");
    put_file("t.vhd",
             format("library ieee; use ieee.std_logic_1164.all; %s\n"
                    "entity t is port (clk : in std_logic; lcd_e, lcd_rs : out std_logic := '0';\n"
                    "lcd_db : out std_logic_vector(7 downto 0)); end; architecture a of t is\n"
                    "subtype byte is std_logic_vector(7 downto 0);\n"
                    "type bytes is array (0 to 15) of byte; signal y : bytes; signal d : byte;\n"
                    "signal r : std_logic_vector(15 downto 0) := x\"ACE1\";\n"
                    "signal a, b, c : std_logic; %s begin\n%s\n"
                    "process (clk) begin if falling_edge(clk) then\n"
                    "r <= r(14 downto 0) & (r(15) xor r(13) xor r(12) xor r(10));\n"
                    "a <= r(0) and r(5) and r(9); b <= r(3) and r(11); c <= r(7);\n"
                    "d <= r(12 downto 5); end if; end process;\n"
                    "process (y) variable sum : byte; begin sum := x\"00\";\n"
                    "for i in y'range loop sum := sum xor y(i); end loop; lcd_db <= sum;\n"
                    "end process; end;\n",
                    packages, declarations, statements));
}

/* E never moves, so a run that gets past the guard ends with that finding. */
static outcome run_past_the_guard(void)
{
    const outcome got = LCDCOSIM("run", "t.qsf", BRIEFLY);

    assert_says(got, "stayed low while DB (lcd_db) changed");
    cr_assert(!strstr(got.console, "simulation stops"), "%s", got.console);
    return got;
}

static void assert_is_as_simulated(void)
{
    const outcome got = run_past_the_guard();

    cr_assert(!strstr(got.console, "differs"), "%s", got.console);
}

Test(run_vhdl_synthesis, a_reset_set_or_load_may_be_anywhere_round_the_edge)
{
    put_project(
        NUMERIC, "signal p, q, s, u, v, w : byte; signal n : integer range 0 to 15;",
        "y(0 to 6) <= (p, q, s, u, v, w, byte(to_unsigned(n, 8)));\n"
        "p <= x\"00\" when a = '1' else x\"05\" when rising_edge(clk) and b = '1' else\n"
        "  d when rising_edge(clk) and c = '1' else p;\n"
        "process (clk, a) begin if rising_edge(clk) then q <= d; end if;\n"
        "  if a = '1' then q(3 downto 0) <= x\"9\"; end if; end process;\n"
        "process (clk, a, b) begin if a = '1' then s <= x\"39\"; elsif b = '1' then s <= x\"C5\";\n"
        "  elsif rising_edge(clk) then s <= d; end if; end process;\n"
        "process (clk, b, d) begin if b = '1' then u <= d;\n"
        "  elsif rising_edge(clk) then u <= not u; end if; end process;\n"
        "process (clk, r) begin case r(4 downto 3) is when \"00\" => v <= x\"01\";\n"
        "  when \"01\" => if clk'event and clk = '1' then v <= d; end if;\n"
        "  when others => null; end case; end process;\n"
        "process (clk, r) begin for i in w'range loop if r(i + 3 downto i) = x\"7\" then\n"
        "  w(i) <= '0'; elsif rising_edge(clk) then w(i) <= not w(i); end if; end loop;\n"
        "end process;\n"
        "process (clk, n) begin if rising_edge(clk) then n <= n + 1; end if;\n"
        "  if n = 9 then n <= 0; end if; end process;");
    assert_is_as_simulated();
}

Test(run_vhdl_synthesis, a_process_may_mix_edges_variables_and_logic)
{
    put_project(
        NUMERIC, "signal p, q, s, u : byte; signal ram : bytes; signal k : byte;",
        "y(0 to 4) <= (p, q, s, u, ram(to_integer(unsigned(r(9 downto 6)))));\n"
        "process (clk) begin if clk'event then if clk = '1' then p(3 downto 0) <= d(3 downto 0);\n"
        "  else p(7 downto 4) <= p(3 downto 0); end if; end if; end process;\n"
        "named : process (clk, s) variable n : integer range 0 to 15; begin\n"
        "  if rising_edge(clk) then n := n + 1; end if;\n"
        "  if n = 5 then n := 0; s <= not s; end if; q <= byte(to_unsigned(n, 8)); end process;\n"
        "process (clk) begin if rising_edge(clk) then k <= d;\n"
        "  ram(to_integer(unsigned(r(3 downto 0)))) <= d; else null; end if; end process;\n"
        "process (k(0)) begin if k(0)'event and k(0) = '0' then u <= d; end if; end process;");
    assert_is_as_simulated();
}

/* A simulator lets the edge win over the reset for half a clock, and gives `u` the old `q`. */
Test(run_vhdl_synthesis, a_race_is_decided_as_hardware_decides_it)
{
    put_project(NUMERIC,
                "signal half : std_logic; signal p, q : unsigned(7 downto 0);\n"
                "signal s, u : byte;",
                "y(0 to 1) <= (s, u); q <= p + 3;\n"
                "process (clk, a) begin if a = '1' then s <= x\"39\"; end if;\n"
                "  if rising_edge(clk) then s <= d; end if; end process;\n"
                "process begin wait until clk = '1'; half <= not half; p <= p + 1; end process;\n"
                "u <= byte(q) when half'event and half = '1';");
    assert_says(run_past_the_guard(), "only by the order of events");
}

Test(run_vhdl_synthesis, a_signal_that_no_register_can_hold_is_not_made_one)
{
    put_project("", "signal p : byte;",
                "y(0) <= p; process (clk) begin if rising_edge(clk) then p <= d;\n"
                "else p <= x\"00\"; end if; end process;");
    assert_refused(LCDCOSIM("run", "t.qsf", BRIEFLY), "p, that does not keep its value");
    put_project("", "signal p : byte;",
                "y(0) <= p; process (clk) begin if rising_edge(clk) then p <= d;\n"
                "elsif falling_edge(clk) then p <= not p; end if; end process;");
    assert_refused(LCDCOSIM("run", "t.qsf", BRIEFLY), "p, that changes at two different edges");
}

/* Each `z` is still a constant where it is first used. */
Test(run_vhdl_synthesis, the_synopsys_operators_take_constants)
{
    put_project("use ieee.std_logic_arith.all; use ieee.std_logic_unsigned.all;", "",
                "process (d) variable z : byte; begin z := x\"16\";\n"
                "  if z > \"0100\" and z /= 3 and 7 <= z then z := z - \"011\" + '1'; end if;\n"
                "  y(0) <= d + shl(z(3 downto 0) * z(5 downto 2), \"01\"); end process;\n"
                "y(1) <= byte(conv_signed(conv_integer(d) - 5, 8)) + sxt(\"101\", 8);");
    assert_is_as_simulated();
}

Test(run_vhdl_synthesis, operators_and_functions_that_ghdl_lacks_are_supplied)
{
    put_project(
        NUMERIC " use ieee.math_real.all;",
        "constant k : signed(7 downto 0) := x\"E5\"; signal n : integer;\n"
        "constant m : integer := integer(sqrt(200.0) + exp(1.5) + ceil(log10(1000.0)));",
        "n <= to_integer(signed(d));\n"
        "y(0) <= byte(to_signed(abs n + 10 ** (n mod 3) + (n rem 9) ** 2 + m, 10)(7 downto 0));\n"
        "y(1) <= byte(k mod 7 + k rem 5 + abs k + (k ror 3)) when k /= 3 else d;\n"
        "y(3) <= x\"01\" when d <= \"011\" else x\"02\" when d >= r else x\"04\";\n"
        "y(2) <= to_stdlogicvector((to_bitvector(d) sra 2) nand (to_bitvector(d) rol n));");
    assert_is_as_simulated();
}

Test(run_vhdl_synthesis, rows_need_not_be_a_power_of_two_long)
{
    put_project(NUMERIC,
                "type row is array (1 to 6) of byte; type rows is array (1 to 3) of row;\n"
                "signal text : rows := (others => (x\"01\", x\"02\", x\"04\", x\"08\", d, d));\n"
                "signal i, j : positive := 1; signal k : byte;",
                "i <= 1 + to_integer(unsigned(d)) mod 3; j <= 1 + to_integer(unsigned(r)) mod 6;\n"
                "process (clk) begin if rising_edge(clk) then text(1) <= text(2);\n"
                "  text(4 - i)(j) <= d; if c = '1' then k(j) <= a; end if; end if; end process;\n"
                "y(0) <= text(i)(7 - j); y(1) <= byte(rotate_left(unsigned(k), j) xor\n"
                "  rotate_right(unsigned(d), i));");
    assert_is_as_simulated();
}

Test(run_vhdl_synthesis, an_array_is_made_no_memory_where_that_would_be_wrong)
{
    put_project(NUMERIC,
                "signal rom : bytes := (others => x\"20\"); signal i : natural; signal p : byte;",
                "i <= to_integer(unsigned(d(3 downto 0))); y(0 to 1) <= (rom(i), p);\n"
                "process begin rom <= (1 => x\"11\", 7 => x\"77\", others => x\"03\"); wait;\n"
                "end process;\n"
                "process (clk) variable ram : bytes; begin if rising_edge(clk) then\n"
                "  if c = '1' then ram(i) := d; end if; p <= ram(i); end if; end process;");
    assert_is_as_simulated();
    /* GHDL crashes on this one. */
    put_project(NUMERIC, "signal ram : bytes; signal p : byte;",
                "y(0) <= p; process (clk, a) begin if a = '1' then p <= x\"00\";\n"
                "elsif rising_edge(clk) then ram(to_integer(unsigned(r(2 downto 0)))) <= d;\n"
                "  p <= ram(to_integer(unsigned(r(6 downto 4)))); end if; end process;");
    assert_is_as_simulated();
}

Test(run_vhdl_synthesis, late_waits_moving_slices_and_delays_run_on_the_netlist)
{
    put_project(NUMERIC,
                "signal high : natural := 7; signal low : natural; signal p, q, s, u : byte;",
                "y(0 to 3) <= (p, q, s, u);\n"
                "process begin p <= not q; wait until clk = '1'; q <= d after 1 ns;\n"
                "  high <= 7 + to_integer(unsigned(d(2 downto 0)));\n"
                "  low <= to_integer(unsigned(d(2 downto 0))); end process;\n"
                "s <= r(high downto low);\n"
                "u <= d when c /= 'U' and a = '1' else x\"00\" when c = 'X' else\n"
                "  not r(15 - low mod 3 * 2 downto 8 - low mod 3 * 2);");
    assert_is_as_simulated();
}

Test(run_vhdl_synthesis, a_wait_may_have_an_enable_and_an_integer_type_is_divided_as_unsigned)
{
    put_project(
        NUMERIC,
        "constant TOP : natural := 255; type level is range 0 to TOP;"
        "signal n : level := 0; signal p, q, s, u : byte; signal clk_en : std_logic;",
        "y(0 to 4) <= (p, q, s, u, byte(to_unsigned(integer(n / 3 + n mod 7), 8)));\n"
        "n <= level(to_integer(unsigned(d)));\n"
        "process begin wait until clk = '1' and c = '1'; p <= d; clk_en <= b; end process;\n"
        "process begin wait until (clk_en = '1') and (clk = '1'); q <= d; end process;\n"
        "process begin wait on clk until clk = '1' and a = '0'; s <= d; end process;\n"
        "process begin wait until r(0) = '1'; u <= not u; end process;");

    const outcome got = run_past_the_guard();

    assert_says(got, "t.vhd:10: repaired: the wait is for an edge of clk");
    cr_assert(!strstr(got.console, "differs"), "%s", got.console);
}

Test(run_vhdl_synthesis, a_wait_with_no_one_clock_gets_no_netlist)
{
    put_project("", "", "process begin wait until b = '1' and c = '1'; y(0) <= d; end process;");
    assert_says(LCDCOSIM("run", "t.qsf", BRIEFLY), "GHDL cannot synthesise t");
}

/* E rises only if the word has the value's low bits. */
Test(run_vhdl_synthesis, a_word_with_a_moving_index_takes_the_right_of_a_value_that_is_too_long)
{
    static const char statements[] =
        "process (clk) begin if rising_edge(clk) then\n"
        "ram(to_integer(unsigned(d(3 downto 0)))) <= %s; end if; end process;\n"
        "y(0) <= d; lcd_e <= '1' when ram(to_integer(unsigned(r(3 downto 0)))) = x\"A5\" else '0';";

    put_project(NUMERIC, "signal ram : bytes;", format(statements, "d & x\"A5\""));

    const outcome got = LCDCOSIM("run", "t.qsf", BRIEFLY);

    assert_says(got, "t.vhd:9: repaired: a word of ram takes only as many bits as it has");
    cr_assert(!strstr(got.console, "stayed low"), "%s", got.console);
    put_project(NUMERIC, "signal ram : bytes;", format(statements, "d(3 downto 0)"));
    assert_says(LCDCOSIM("run", "t.qsf", BRIEFLY), "GHDL cannot synthesise t");
}

Test(run_vhdl_synthesis, a_vivado_project_takes_the_last_copy_that_it_reads)
{
    const strings names = ARGUMENTS("part", "later", "disabled");

    put_project("", "", "y(0) <= d; u : entity work.part;");
    EACH (name, names)
        put_file(format("%s.vhd", *name),
                 format("entity part is end; architecture %s of part is begin end;", *name));
    put_file("t.xpr", "<Project><FileSets><FileSet Name=\"sources_1\" Type=\"DesignSrcs\">"
                      "<File Path=\"part.vhd\"/><File Path=\"later.vhd\"/><File Path=\"t.vhd\"/>"
                      "<File Path=\"disabled.vhd\"><FileInfo>"
                      "<Attr Name=\"AutoDisabled\" Val=\"1\"/></FileInfo></File>"
                      "</FileSet></FileSets></Project>");
    assert_says(LCDCOSIM("run", "t.xpr", BRIEFLY), "later.vhd:1, not from the copy at");
}

Test(run_vhdl_synthesis, a_count_with_no_clock_steps_once_for_each_change)
{
    put_project(
        NUMERIC, "signal n : unsigned(7 downto 0) := x\"10\";",
        "process (a, c) begin if c = '1' and a = '0' then n <= n + 1; end if; end process;\n"
        "y(0) <= byte(n);");

    const outcome got = LCDCOSIM("run", "t.qsf", ON_16X2, "--clock", "clk=1kHz", "--time", "150ms");

    assert_says(got, "matches its simulation for the first 150 clocks");
    assert_says(got, "t.vhd:8: repaired: n is worked out from itself with no clock");
    cr_assert(!strstr(got.console, "differs"), "%s", got.console);
}

/* The two ways to `y` cancel only if each first value is followed. */
Test(run_vhdl_synthesis, a_first_value_that_reads_a_signal_is_a_wire_if_nothing_else_is_assigned)
{
    put_project("", "signal p : byte := x\"0\" & d(3 downto 0); signal q : byte := d;",
                "y(0) <= p; y(1) <= d; y(1) <= d;\n"
                "process (d) variable v : byte := d and x\"F0\"; begin y(2) <= v; end process;\n"
                "q <= x\"00\"; y(3) <= q;");

    const outcome got = LCDCOSIM("run", "t.qsf", BRIEFLY);

    assert_says(got, "neither the data nor the control lines moved");
    assert_says(got, "t.vhd:7: repaired: nothing assigns p");
    assert_says(got, "the assignment to y is written twice");
    cr_assert(!strstr(got.console, "nothing assigns q"), "%s", got.console);
}

Test(run_vhdl_synthesis, a_function_may_read_signals_and_a_variable_may_bound_a_loop)
{
    put_project("",
                "function flipped return byte is begin return not d; end;\n"
                "signal p, q : byte;",
                "y(0 to 2) <= (flipped, p, q); q <= d when r(4) = '1' else unaffected;\n"
                "process (r) variable last, i : integer; begin last := 3; i := last;\n"
                "  for j in 0 to last loop p(j) <= r(2 * j); end loop;\n"
                "  while i < 7 loop i := i + 1; p(i) <= r(i + 7); end loop; end process;");
    assert_is_as_simulated();
}

Test(run_vhdl_synthesis, an_aggregate_of_vectors_may_be_assigned)
{
    put_project("", "type pair is array (1 downto 0) of byte; signal p, q : byte;",
                "y(0 to 1) <= (p, q); process (d, r) begin\n"
                "(p, q) <= pair'(d and r(7 downto 0), r(15 downto 8)); end process;");
    assert_is_as_simulated();
}

/* GHDL 2.0 crashes on a guarded block. */
Test(run_vhdl_synthesis, a_crash_is_traced_to_its_entity)
{
    put_project("", "", "u : entity work.part port map (clk, d, y(0));");
    put_file("t.vhd", format("library ieee; use ieee.std_logic_1164.all; entity part is port (\n"
                             "clk : std_logic; d : std_logic_vector(7 downto 0);\n"
                             "q : out std_logic_vector(7 downto 0)); end;\n"
                             "architecture a of part is begin b : block (rising_edge(clk)) begin\n"
                             "q <= guarded d; end block; end;\n%s",
                             file_text("t.vhd")));
    assert_refused(LCDCOSIM("run", "t.qsf", BRIEFLY), "t.vhd:4: it crashed in or below part");
}
