/* VHDL through GHDL's synthesis: the guard, the fallback, and designs in both languages. */
#include <glob.h>
#include <string.h>

#include "cli/cli.h"

#define IEEE "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n"
#define SLOWLY ON_16X2, "--clock", "1kHz", "--time", "200ms"
#define ON_ICARUS SLOWLY, "--sim", "icarus"
#define PINS "lcd_e, lcd_rs : out std_logic; lcd_db : out std_logic_vector(7 downto 0)"
#define VERILOG_PINS "output lcd_e, output lcd_rs, output [7:0] lcd_db"

CLI_SUITE(run_vhdl_netlist);

/* Starts the module at 1 kHz, then sends `letter` for n = 0 and n = 1. `statements` is on line
 * 5. */
static void put_sender(const char *generics, const char *ports, const char *declarations,
                       const char *statements)
{
    put_file(
        "sender.vhd",
        format(
            IEEE
            "entity sender is %s port (" PINS "; %s clk : in std_logic); end;\n"
            "architecture a of sender is signal t : natural range 0 to 127;\n"
            "signal n : natural range 0 to 1; signal letter : character; %s begin\n"
            "%s\nn <= t / 8 mod 2;\n"
            "process (clk) begin if rising_edge(clk) and t < 95 then t <= t + 1;\n"
            "  if t >= 56 and t mod 8 = 3 then lcd_e <= '1'; else lcd_e <= '0'; end if;\n"
            "  if t >= 80 then lcd_rs <= '1'; end if;\n"
            "  case t / 8 is when 7 => lcd_db <= x\"38\"; when 8 => lcd_db <= x\"0C\";\n"
            "  when 9 => lcd_db <= x\"06\";\n"
            "  when others => lcd_db <= std_logic_vector(to_unsigned(character'pos(letter), 8));\n"
            "  end case; end if; end process; end;\n",
            generics, ports, declarations, statements));
}

static void assert_shows(outcome got, const char *text)
{
    cr_assert_eq(got.status, 0, "%s", got.console);
    assert_row(got, 0, format("%-16s", text));
}

Test(run_vhdl_netlist, an_entity_may_be_used_at_two_depths)
{
    put_file("parts.vhd", "entity step is port (a : in natural; y : out natural); end;\n"
                          "architecture a of step is begin y <= a + 1; end;\n"
                          "entity outer is port (a : in natural; y : out natural); end;\n"
                          "architecture a of outer is begin u : entity work.step port map (a, y); "
                          "end;\n");
    put_sender("", "", "signal once, twice : natural;",
               "u : entity work.step port map (n, once); v : entity work.outer port map (once, "
               "twice); letter <= character'val(twice mod 8 + 64);");
    assert_shows(LCDCOSIM("run", "sender.vhd", "parts.vhd", ON_ICARUS), "BC");
}

/* The two indices of `grid` and the comparison of the whole of `store` make that one long vector.
 * Word 7 is written at t = 7, and both ports write word 9 at t = 9, where the second must win. */
Test(run_vhdl_netlist, a_memory_that_is_one_vector_takes_the_writes_of_both_its_ports)
{
    put_sender("", "",
               "type words is array (0 to 99) of unsigned(7 downto 0);\n"
               "signal store : words := (others => x\"2D\");\n"
               "type rows is array (0 to 1) of string(1 to 3);\n"
               "signal grid : rows := (\"abc\", \"def\");",
               "process (clk) begin if rising_edge(clk) then\n"
               "  if t < 20 then store(t) <= to_unsigned(64 + t, 8); end if;\n"
               "  if t = 9 then store(9 + n - 1) <= x\"7A\"; end if; end if; end process;\n"
               "letter <= grid(n)(n + 1) when store = words'(others => x\"00\")\n"
               "  else character'val(to_integer(store(7 + 2 * n)));");
    assert_shows(LCDCOSIM("run", "sender.vhd", ON_ICARUS), "Gz");
    assert_shows(LCDCOSIM("run", "sender.vhd", SLOWLY, "--sim", "verilator"), "Gz");
}

Test(run_vhdl_netlist, a_vector_never_equals_a_literal_with_a_metavalue)
{
    put_sender("", "",
               "signal u : unsigned(3 downto 0); signal v : std_logic_vector(3 downto 0);\n"
               "signal text : string(1 to 2);",
               "u <= to_unsigned(n, 4); v <= std_logic_vector(u);\n"
               "text <= \"XX\" when n = 0 else \"00\";\n"
               "letter <= '?' when u = \"UU\" or v = \"XXXX\" or (unsigned(v) = \"0-\") else\n"
               "'A' when text = \"XX\" and u(2 downto 0) /= \"Z\" else 'B';");
    assert_shows(LCDCOSIM("run", "sender.vhd", ON_ICARUS), "AB");
}

/* The one edge comes while n = 0. Then n = 1 resets `a` and `b` with no edge, and `kept` stays. */
Test(run_vhdl_netlist, an_asynchronous_reset_may_follow_the_clocked_branch)
{
    put_sender("", "", "signal slow : std_logic; signal a, b, kept : natural range 0 to 7;",
               "slow <= '1' when t = 82 else '0';\n"
               "process (slow, n) begin named : if n = 0 then\n"
               "if rising_edge(slow) then a <= 1; kept <= 4; end if;\n"
               "else a <= 2; end if named; end process;\n"
               "process (slow, n, t) begin if t = 1 then b <= 7; elsif n = 0 then\n"
               "if rising_edge(slow) then b <= 0; end if;\n"
               "elsif t > 2 then b <= 3; else b <= 5; end if; end process;\n"
               "letter <= character'val(64 + kept + a + b);");
    assert_shows(LCDCOSIM("run", "sender.vhd", ON_ICARUS), "EI");
}

Test(run_vhdl_netlist, a_record_that_is_only_written_may_be_a_two_way_port)
{
    put_file(
        "parts.vhd", IEEE
        "package kinds is type pair is record high, low : std_logic_vector(3 downto 0); "
        "end record; end;\n" IEEE "use work.kinds.all;\n"
        "entity part is port (clk : in std_logic; p : inout pair); end;\n"
        "architecture a of part is begin process (clk) begin\n"
        "if rising_edge(clk) then p.high <= x\"4\"; p.low <= x\"B\"; end if; end process; end;\n");
    put_sender("", "", "signal code : work.kinds.pair;",
               "u : entity work.part port map (clk, code);\n"
               "letter <= character'val(to_integer(unsigned(code.high) & unsigned(code.low)));");
    assert_shows(LCDCOSIM("run", "sender.vhd", "parts.vhd", ON_ICARUS), "KK");
}

Test(run_vhdl_netlist, every_design_in_the_tree_gives_the_transfers_that_ghdl_does)
{
    static const struct {
        const char *path, *clock, *time, *engine, *generic;
    } designs[] = {{"tb/bench/slow_writer.vhd", "100kHz", "50ms", "icarus", "PERIOD=200"},
                   {"tb/designs/idioms.vhd", "1kHz", "400ms", "verilator", "START=0"},
                   {"tb/designs/idioms.vhd", "1kHz", "400ms", "icarus", "START=1"},
                   {"tb/designs/operators.vhd", "10kHz", "250ms", "verilator", "START=500"},
                   {"tb/designs/operators.vhd", "10kHz", "250ms", "icarus", "START=400"},
                   {"tb/designs/poller.vhd", "1010kHz", "25ms", "verilator", "WIDTH=8"},
                   {"tb/designs/writer.vhd", "10MHz", "21ms", "verilator", "TEXT=Hi"}};
    strings compared = {0};
    glob_t found;

    for (size_t i = 0; i < COUNT_OF(designs); i++) {
        const char *path = in_project(designs[i].path);
        const outcome reference =
            LCDCOSIM("run", path, ON_16X2, "--clock", designs[i].clock, "--time", designs[i].time,
                     "--param", designs[i].generic, "--sim", "ghdl");
        const char *transfers = file_text("lcdcosim-out/transfers.txt");
        const outcome got =
            LCDCOSIM("run", path, ON_16X2, "--clock", designs[i].clock, "--time", designs[i].time,
                     "--param", designs[i].generic, "--sim", designs[i].engine);

        cr_assert_eq(got.status, reference.status, "%s", got.console);
        cr_assert(strstr(transfers, "write"), "%s", path);
        cr_assert_str_eq(file_text("lcdcosim-out/transfers.txt"), transfers);
        PUSH(compared, path);
    }
    glob(in_project("tb/*/*.vhd"), 0, NULL, &found);
    glob(in_project("examples/*/*.vhd"), GLOB_APPEND, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++)
        cr_assert(contains(compared, found.gl_pathv[i]), "add %s above", found.gl_pathv[i]);
    globfree(&found);
}

Test(run_vhdl_netlist, a_netlist_that_differs_from_the_simulation_is_not_used)
{
    put_sender("", "", "", "letter <= 'A' when n = 0 else 'B' after 1 sec;");
    assert_refused(LCDCOSIM("run", "sender.vhd", ON_ICARUS), "lcd_db[0]", "--sim ghdl");
    /* Each wire takes a step of its own in a simulator, so `letter` sees the next value of t. */
    put_sender("", "", "signal late, later : std_logic;",
               "late <= clk; later <= late; letter <= character'val(65 + t mod 2) when "
               "rising_edge(later);");

    const outcome got = LCDCOSIM("run", "sender.vhd", SLOWLY);

    assert_row(got, 0, "BB              ");
    assert_says(got, "GHDL, not Verilator: its netlist differs");
}

Test(run_vhdl_netlist, a_sensitivity_list_is_completed_as_synthesis_completes_it)
{
    put_sender("", "", "signal idle : bit;",
               "process (idle) begin letter <= character'val(65 + n); end process;");

    const outcome got = LCDCOSIM("run", "sender.vhd", ON_ICARUS);

    assert_shows(got, "AB");
    assert_says(got, "sender.vhd:5: repaired: this process also follows n,");
    cr_assert_null(strstr(got.console, "sender.vhd:7"), "%s", got.console);
}

Test(run_vhdl_netlist, a_value_that_leaves_its_range_fails_but_in_a_vendors_project_wraps)
{
    put_sender("", "", "signal low : natural range 0 to 7;",
               "low <= low + 1 when rising_edge(clk); letter <= 'W' when low = t mod 8 else '?';");
    put_file("board.qsf", "set_global_assignment -name VHDL_FILE sender.vhd\n"
                          "set_global_assignment -name TOP_LEVEL_ENTITY sender\n");
    assert_says(LCDCOSIM("run", "sender.vhd", SLOWLY), "error run.design_failed");

    const outcome got = LCDCOSIM("run", "board.qsf", SLOWLY);

    assert_shows(got, "WW");
    assert_says(got, "at sender.vhd:5; the netlist goes on");
}

static void put_idle_entity(void)
{
    put_file("idle.vhd", IEEE "entity idle is port (a : in std_logic; s : out std_logic); end;\n"
                              "architecture a of idle is begin s <= a; end;\n");
}

Test(run_vhdl_netlist, a_signal_that_nothing_reads_may_have_several_drivers)
{
    put_idle_entity();
    put_sender("", "",
               "component idle port (a : in std_logic; s : out std_logic); end component;"
               "signal s : std_logic;",
               "u : idle port map (clk, s); with n select s <= '0' when 0, '1' when 1;\n"
               "process (clk) begin if rising_edge(clk) then s <= '1'; end if; end process;\n"
               "letter <= 'A';");
    assert_shows(LCDCOSIM("run", "sender.vhd", "idle.vhd", ON_ICARUS), "AA");
}

/* IEEE 1164 resolves '1' against '0' to 'X', which equals neither. */
Test(run_vhdl_netlist, a_process_that_only_raises_anothers_flag_is_left_out)
{
    const char *statements =
        "process (n) begin flag <= '1'; end process;\n"
        "process (clk) begin if rising_edge(clk) then flag <= '0'; end if; end process;\n"
        "letter <= 'B' when flag = ";

    put_sender("", "", "signal flag : std_logic := '0';", format("%s'1' else 'A';", statements));

    const outcome got = LCDCOSIM("run", "sender.vhd", ON_ICARUS);

    assert_shows(got, "AA");
    assert_says(got, "sender.vhd:5: repaired: this process holds flag at '1'");
    put_sender("", "", "signal flag : std_logic := '0';", format("%s'0' else 'A';", statements));
    assert_shows(LCDCOSIM("run", "sender.vhd", SLOWLY), "AA");
}

/* 24 rows of 10 would have the same depth, and indices as wide. */
Test(run_vhdl_netlist, a_table_of_20_rows_of_12_is_told_from_other_shapes)
{
    put_sender("", "",
               "type row is array (0 to 11) of character; type rows is array (0 to 19) of row;"
               "constant texts : rows := (3 => \"abcdefghijkl\", 4 => \"ABCDEFGHIJKL\", "
               "others => (others => '?'));",
               "letter <= texts(n + 3)(n + 5);");
    assert_shows(LCDCOSIM("run", "sender.vhd", ON_ICARUS), "fG");
}

Test(run_vhdl_netlist, an_array_that_nothing_assigns_holds_zeros)
{
    put_sender("", "", "type words is array (0 to 1) of unsigned(3 downto 0); signal w : words;",
               "letter <= character'val(65 + n + to_integer(w(n)));");
    assert_shows(LCDCOSIM("run", "sender.vhd", ON_ICARUS), "AB");
}

/* Quartus stops at such a pin, with its error 13076. */
Test(run_vhdl_netlist, an_output_with_two_drivers_is_refused_in_a_vendors_project)
{
    put_idle_entity();
    put_sender(
        "", "led : out std_logic;", "",
        "led <= not clk; letter <= 'A';\nu : entity work.idle port map (s => led, a => clk);");
    put_file("board.qsf", "set_global_assignment -name VHDL_FILE sender.vhd\n"
                          "set_global_assignment -name VHDL_FILE idle.vhd\n"
                          "set_global_assignment -name TOP_LEVEL_ENTITY sender\n");
    assert_refused(LCDCOSIM("run", "board.qsf", SLOWLY), "led has 2 drivers",
                   "sender.vhd:5 and sender.vhd:6");
    assert_shows(LCDCOSIM("run", "sender.vhd", "idle.vhd", SLOWLY), "AA");
}

Test(run_vhdl_netlist, a_literal_of_the_wrong_length_is_refused_with_its_cure)
{
    put_sender("", "", "signal bits : bit_vector(7 downto 0);", "bits <= \"0100001\";");
    assert_refused(LCDCOSIM("run", "sender.vhd", SLOWLY), "sender.vhd:5", "as many bits");
}

Test(run_vhdl_netlist, units_of_one_name_in_two_libraries_are_not_mixed_up)
{
    put_sender("", "", "", "letter <= work.text.first;");
    put_file("text.vhd", "package text is constant first : character := 'A'; end;");
    put_file("other.vhd", "package text is constant first : character := 'B'; end;");
    put_file("board.qsf", "set_global_assignment -name VHDL_FILE sender.vhd\n"
                          "set_global_assignment -name VHDL_FILE text.vhd -library spare\n"
                          "set_global_assignment -name VHDL_FILE other.vhd\n"
                          "set_global_assignment -name TOP_LEVEL_ENTITY sender\n");
    assert_refused(LCDCOSIM("run", "board.qsf", ON_ICARUS), "spare and work", "other.vhd:1");
    put_file("text.vhd", file_text("other.vhd"));
    assert_shows(LCDCOSIM("run", "board.qsf", ON_ICARUS), "BB");
}

Test(run_vhdl_netlist, assertions_and_delays_are_never_dropped_in_silence)
{
    put_sender("", "", "", "letter <= 'A'; assert t < 94 severity error;");

    const outcome got = LCDCOSIM("run", "sender.vhd", SLOWLY);

    assert_errors(got, "run.design_failed");
    assert_says(got, "would drop an assertion");
    assert_says(LCDCOSIM("run", "sender.vhd", ON_ICARUS),
                "leaves out an assertion at sender.vhd:5");
    put_sender("", "", "", "letter <= 'A' after 1 ns;");
    assert_says(LCDCOSIM("run", "sender.vhd", SLOWLY), "would drop a delay at sender.vhd:5");
    assert_says(LCDCOSIM("run", "sender.vhd", ON_ICARUS), "leaves out a delay at sender.vhd:5");
    put_sender("", "", "", "process begin wait for 1 ms; letter <= 'A'; wait; end process;");
    assert_refused(LCDCOSIM("run", "sender.vhd", ON_ICARUS), "a timed wait at sender.vhd:5");
}

Test(run_vhdl_netlist, strings_and_enumerations_are_set_by_their_values)
{
    put_sender(
        "", "text : in string(1 to 3); mood : in work.moods.mood;", "",
        "letter <= '!' when work.moods.\"=\"(mood, work.moods.Loud) and n = 1 else text(n + 1);");
    put_file("moods.vhd", "package moods is type mood is (Calm, Sad, Loud); end;");
    assert_shows(LCDCOSIM("run", "sender.vhd", "moods.vhd", ON_ICARUS, "--set", "text=Ok"), "Ok");
    assert_shows(LCDCOSIM("run", "sender.vhd", "moods.vhd", SLOWLY, "--sim", "ghdl", "--set",
                          "text=Ok", "--set", "mood=LOUD"),
                 "O!");
    assert_refused(LCDCOSIM("run", "sender.vhd", "moods.vhd", ON_ICARUS, "--set", "mood=Lout"),
                   "Calm, Sad, Loud");
    assert_refused(LCDCOSIM("run", "sender.vhd", "moods.vhd", ON_ICARUS, "--set", "text=Long"),
                   "text has 24");
}

Test(run_vhdl_netlist, a_select_of_just_0_and_1_is_repaired_and_one_with_a_gap_is_not)
{
    const char *select = "second <= to_unsigned(n, 1)(0); with second select letter <= %s;";

    put_sender("", "", "signal second : std_logic;", format(select, "'N' when '0', 'o' when '1'"));

    const outcome got = LCDCOSIM("run", "sender.vhd", ON_ICARUS);

    assert_shows(got, "No");
    assert_says(got, "sender.vhd:5: repaired");
    put_sender("", "", "signal second : std_logic;", format(select, "'N' when '0'"));
    assert_refused(LCDCOSIM("run", "sender.vhd", ON_ICARUS), "sender.vhd:5");
}

Test(run_vhdl_netlist, verilog_gives_an_entity_its_generics_and_takes_its_ports_in_order)
{
    put_sender("generic (First : integer := 65; STEP : integer := 1; TEXT : string := \"ab\");", "",
               "", "letter <= TEXT(2) when n = 1 else character'val(first + step);");
    put_file("board.v", "module board #(parameter BASE = 40) (input clk, " VERILOG_PINS ");\n"
                        "sender #(.first(2 * BASE), .STEP(-1), .TEXT(\"xk\")) u (lcd_e, lcd_rs, "
                        "lcd_db, clk);\nsender other (.CLK(clk));\nendmodule\n");
    assert_shows(LCDCOSIM("run", "board.v", "sender.vhd", ON_ICARUS), "Ok");
    assert_refused(LCDCOSIM("run", "board.v", "sender.vhd", SLOWLY, "--sim", "ghdl"), "only VHDL");
}

Test(run_vhdl_netlist, vhdl_gives_a_module_its_parameters_with_or_without_a_component)
{
    const char *map = "generic map (init_file => \"rom.hex\", offset => -1) port map (address => "
                      "address, q => q); address <= to_unsigned(n, 1)(0); letter <= "
                      "character'val(to_integer(unsigned(q)));";
    const char *signals = "signal address : std_logic; signal q : std_logic_vector(7 downto 0);";

    put_file("rom.hex", "50 6C\n");
    put_file("rom.v", "module Rom #(parameter INIT_FILE = \"none\", parameter Offset = 0)\n"
                      "(input Address, output [7:0] Q); reg [7:0] words [0:1];\n"
                      "initial $readmemh(INIT_FILE, words);\n"
                      "assign Q = words[Address] + (Offset < 0 ? Offset : 9); endmodule\n");
    put_sender("", "", signals, format("u : entity work.rom %s", map));
    assert_shows(LCDCOSIM("run", "sender.vhd", "rom.v", ON_ICARUS), "Ok");
    put_sender(
        "", "",
        format("%s component rom generic (init_file : string; offset : integer); port "
               "(address : in std_logic; q : out std_logic_vector(7 downto 0)); end component;",
               signals),
        format("u : rom %s", map));
    assert_shows(LCDCOSIM("run", "sender.vhd", "rom.v", ON_ICARUS), "Ok");
}

Test(run_vhdl_netlist, a_cell_from_a_vendors_package_is_our_model)
{
    put_sender("", "", "signal second, buffered : std_logic;",
               "b : bufg port map (i => second, o => buffered); second <= to_unsigned(n, 1)(0); "
               "letter <= 'k' when buffered = '1' else 'O';");
    put_file("sender.vhd",
             format("library unisim; use unisim.vcomponents.all; %s", file_text("sender.vhd")));
    assert_shows(LCDCOSIM("run", "sender.vhd", ON_ICARUS), "Ok");
}

Test(run_vhdl_netlist, an_array_is_compared_with_the_displays_ram)
{
    const char *type = "type row is array (0 to 1) of character; signal frame : row := \"Ok\";";
    const char *rewrite =
        "process (clk) begin if rising_edge(clk) and t = 93 then frame(n) <= '?'; "
        "end if; end process;";

    put_sender("", "", type, "letter <= frame(n); frame <= \"Ok\";");
    assert_shows(LCDCOSIM("run", "sender.vhd", ON_ICARUS, "--compare-ram", "Frame"), "Ok");
    put_sender("", "", type, format("letter <= frame(n); %s", with_edit(rewrite, "'?'", "'k'")));
    assert_shows(LCDCOSIM("run", "sender.vhd", ON_ICARUS, "--compare-ram", "frame"), "Ok");
    put_sender("", "", type, format("letter <= frame(n); %s", rewrite));
    cr_assert_eq(LCDCOSIM("run", "sender.vhd", ON_ICARUS, "--compare-ram", "frame").status, 1);
    assert_refused(LCDCOSIM("run", "sender.vhd", ON_ICARUS, "--compare-ram", "t"), "no array");
}

Test(run_vhdl_netlist, bus_limits_are_proved_and_a_short_pulse_is_found)
{
    const outcome good = LCDCOSIM("prove", "writer.vhd", ON_16X2, "--clock", "10MHz");
    const outcome bad =
        LCDCOSIM("prove", "writer.vhd", ON_16X2, "--clock", "10MHz", "--param", "PULSE=1");

    cr_assert_eq(good.status, 0, "%s", good.console);
    assert_says(good, "PROVED");
    cr_assert_eq(bad.status, 1, "%s", bad.console);
    assert_says(bad, "timing.PWEH");
}

/* The first statement needs VHDL-2008, which finds the aggregate ambiguous. */
Test(run_vhdl_netlist, a_concatenation_in_an_aggregate_is_one_element)
{
    put_sender("", "",
               "type row is array (0 to 1) of std_logic_vector(7 downto 0); signal text : row;",
               "process (all) begin letter <= character'val(to_integer(unsigned(text(n)))); "
               "end process; text <= (x\"4\" & x\"F\", x\"6B\");");

    const outcome got = LCDCOSIM("run", "sender.vhd", ON_ICARUS);

    assert_shows(got, "Ok");
    assert_says(got, "sender.vhd:5: repaired");
}

Test(run_vhdl_netlist, the_guard_gives_both_sides_a_projects_pull_up)
{
    put_sender("", "key : in std_logic;", "", "letter <= 'U' when key = '1' else 'D'; ");
    put_file("board.qsf", "set_global_assignment -name VHDL_FILE sender.vhd\n"
                          "set_global_assignment -name TOP_LEVEL_ENTITY sender\n"
                          "set_instance_assignment -name WEAK_PULL_UP_RESISTOR ON -to key\n");

    const outcome got = LCDCOSIM("run", "board.qsf", SLOWLY);

    assert_shows(got, "UU");
    assert_says(got, ", Verilator");
}

Test(run_vhdl_netlist, choices_that_depend_on_a_generic_and_an_instance_without_entity_are_repaired)
{
    put_file("pick.vhd",
             "entity pick is generic (k : natural); port (a : in natural; y : out natural); end;\n"
             "architecture a of pick is begin\n"
             "with a select y <= 7 when k + 1 | k + 5, 3 when k + 4 downto k + 2, 9 when others; "
             "end;\n");
    put_sender(
        "generic (base : natural := 2);", "", "signal picked : natural;",
        "u : work.pick generic map (base) port map (n + 3, picked);\n"
        "process (picked) begin case picked is when 0 to base => letter <= '?';\n"
        "when base + 1 => case n is when 0 => letter <= '!'; when others => letter <= 'k'; end "
        "case;\n"
        "when base + 5 => letter <= 'O'; when others => letter <= '#'; end case; end process;");

    const outcome got = LCDCOSIM("run", "sender.vhd", "pick.vhd", ON_ICARUS);

    assert_shows(got, "Ok");
    assert_says(got, "pick.vhd:3: repaired: this `select`");
    assert_says(got, "sender.vhd:6: repaired: this `case`");
    assert_says(got, "sender.vhd:5: repaired: this instance lacks");
}

Test(run_vhdl_netlist, a_register_that_still_moves_is_called_by_its_signals_name)
{
    put_sender(
        "", "", "signal beats : natural;",
        "beats <= beats + 1 when rising_edge(clk); letter <= 'A' when beats < 999999 else 'B';");
    assert_says(LCDCOSIM("run", "sender.vhd", ON_16X2, "--clock", "1kHz"), "while beats was still");
}

Test(run_vhdl_netlist, ports_are_joined_as_a_synthesiser_joins_them)
{
    put_file(
        "parts.vhd",
        "entity pick is port (a : in natural range 0 to 1; spare, b : in bit;\n"
        "y : out integer); end; architecture a of pick is begin\n"
        "with a select y <= 70 + bit'pos(spare) when 0, 80 + boolean'pos(b = '1') when 1; end;\n"
        "entity less is port (a : in natural; y : out integer range 0 to 999); end;\n"
        "architecture a of less is begin y <= (a + 99) mod 100; end;\n");
    put_sender("", "",
               "signal wide : integer range -8 to 7; signal picked, code : natural range 0 to 99; "
               "signal high : std_logic; component less port (a : in integer range 0 to 127; "
               "y : out integer range 0 to 127); end component;",
               "u : entity work.pick port map (a => wide, b => to_bit(high), y => picked);\n"
               "v : less port map (picked, code);\n"
               "wide <= n; high <= '1'; letter <= character'val(code);");

    const outcome got = LCDCOSIM("run", "sender.vhd", "parts.vhd", ON_ICARUS);

    assert_shows(got, "EP");
    assert_says(got, "sender.vhd:5: repaired: the range of a, y differs");
    assert_says(got, "sender.vhd:5: repaired: nothing is joined to spare");
    assert_says(got, "sender.vhd:5: repaired: `to_bit`");
    assert_says(got, "sender.vhd:6: repaired: the range of y differs");
}

Test(run_vhdl_netlist, edges_powers_reductions_and_aggregates_that_ghdl_refuses_are_synthesised)
{
    put_sender(
        "generic (k : natural := 6);", "",
        "signal code : unsigned(7 downto 0); signal a, b : std_logic; signal m, p : natural; "
        "use ieee.std_logic_misc.all;",
        "code <= (k => '1', k - 4 downto 1 => a, others => '0');\n"
        "process (a, b) begin case a & b is when \"10\" => p <= 3; when others => p <= 0; end "
        "case; end process;\n"
        "process (clk) begin if clk'event then if clk = '1' then m <= 2 ** p; end if; end if; end "
        "process;\n"
        "process (clk) begin if clk'event and rising_edge(clk) then a <= or_reduce("
        "std_logic_vector(to_unsigned(n, 2))); end if; end process; b <= nand_reduce(a & '1');\n"
        "letter <= character'val((to_integer(code) + m) mod 128);");

    assert_shows(LCDCOSIM("run", "sender.vhd", ON_ICARUS), "AN");
}

Test(run_vhdl_netlist, a_vendors_cell_with_no_model_is_left_out_unless_it_reaches_the_pins)
{
    for (int reaches = 0; reaches <= 1; reaches++) {
        put_sender("", "led : out std_logic;", "signal id : std_logic_vector(1 downto 0);",
                   format("u : dna_port generic map (sim_dna_value => x\"12\") port map (clk => "
                          "clk, din => '0', dout => id(0), shift => open);\n"
                          "led <= id(0); letter <= 'A' when %s else 'B';",
                          reaches ? "id(0) = '1'" : "n = 0"));
        put_file("sender.vhd",
                 format("library unisim; use unisim.vcomponents.all; %s", file_text("sender.vhd")));

        const outcome got = LCDCOSIM("run", "sender.vhd", ON_ICARUS);

        if (reaches) {
            assert_refused(got, "sender.vhd:5", "dna_port");
        } else {
            assert_shows(got, "AB");
            assert_says(got, "is left out: no source defines 'dna_port'");
        }
    }
}

Test(run_vhdl_netlist, a_projects_entity_that_ghdl_refuses_is_left_out_unless_it_reaches_the_pins)
{
    put_file("half.vhd",
             IEEE "entity half is generic (w : natural := 4); port (a : in natural; "
                  "y : out unsigned(2 downto 0)); end;\n"
                  "architecture a of half is begin y <= to_unsigned(a, w) srl 1; end;\n");
    put_file("p.qsf", "set_global_assignment -name TOP_LEVEL_ENTITY sender\n"
                      "set_global_assignment -name VHDL_FILE sender.vhd\n"
                      "set_global_assignment -name VHDL_FILE half.vhd\n");
    put_sender("", "led : out unsigned(2 downto 0);", "",
               "u : entity work.half port map (n, led); letter <= character'val(65 + n);");

    const outcome got = LCDCOSIM("run", "p.qsf", ON_ICARUS);

    assert_shows(got, "AB");
    assert_says(got, "u is left out: GHDL cannot synthesise it (");
    put_sender("", "", "signal y : unsigned(2 downto 0);",
               "u : entity work.half port map (n, y); letter <= character'val(to_integer(y));");
    assert_refused(LCDCOSIM("run", "p.qsf", ON_ICARUS), "half.vhd:3", "mismatching vector length");
}

Test(run_vhdl_netlist, a_component_may_differ_from_its_entity)
{
    put_file("sum.vhd", "entity sum is generic (base : natural := 0); port (y, z : out natural; "
                        "b, a : in natural); end;\n"
                        "architecture a of sum is begin y <= base + a + 2 * b; end;\n");
    put_sender("", "",
               "signal code : natural; component sum generic (old : natural; base : natural := "
               "65); port (gone : out bit; a : in natural; y : out natural); end component;",
               "u : sum generic map (3) port map (open, n, code); letter <= character'val(code);");

    const outcome got = LCDCOSIM("run", "sender.vhd", "sum.vhd", ON_ICARUS);

    assert_shows(got, "AB");
    assert_says(got,
                "sender.vhd:5: repaired: only one of the component sum and its entity has old");
    assert_says(got, "nothing is joined to b");
}

Test(run_vhdl_netlist, a_driver_that_hands_a_signal_its_own_bits_is_left_out)
{
    put_sender(
        "", "", "signal x : std_logic_vector(1 downto 0); signal a, b : std_logic;",
        "x <= a & b; with n select x <= \"01\" when 0, \"10\" when 1; a <= x(1); b <= x(0);\n"
        "letter <= 'A' when a = '1' else 'B' when b = '1' else '?';");

    const outcome got = LCDCOSIM("run", "sender.vhd", ON_ICARUS);

    assert_shows(got, "BA");
    assert_says(got, "sender.vhd:5: repaired: this only hands x its own bits");
}
