/* From a finding to the lines of VHDL that made its edges, on both routes. */
#include <string.h>

#include "cli/marked_lines.h"

#define IEEE "library ieee; use ieee.std_logic_1164.all;\n"
/* Each design has one strobe, some 500 clocks after power-on. */
#define AT_10_KHZ ON_16X2, "--clock", "10kHz", "--time", "60ms"

CLI_SUITE(run_vhdl_lines);

static void assert_on_both_routes(const char *path, const char *rule, const char *netlist_engine)
{
    assert_lines(LCDCOSIM("run", path, AT_10_KHZ, "--sim", netlist_engine), rule, "error", path);
    assert_lines(LCDCOSIM("run", path, AT_10_KHZ, "--sim", "ghdl"), rule, "error", path);
}

/* Every data line moves as E falls, each by another way of writing. */
Test(run_vhdl_lines, the_assignments_that_ran_and_won_are_named)
{
    put_file("rtl/idioms.vhd", IEEE
             "package pins is\n"
             "  type pair is record\n"
             "    early, late : std_logic;\n"
             "  end record;\n"
             "  procedure raise(signal level : out std_logic; wanted : boolean);\n"
             "end;\n"
             "package body pins is\n"
             "  procedure raise(signal level : out std_logic; wanted : boolean) is begin\n"
             "    if wanted then\n"
             "      level <= '1'; -- timing.tH\n"
             "    else\n"
             "      level <= '0';\n"
             "    end if;\n"
             "  end;\n"
             "end;\n" IEEE "entity stage is\n"
             "  generic (IS_LATE : boolean; PLACE : natural := 0);\n"
             "  port (clk : in std_logic; tick : in natural; q : out std_logic_vector(0 to 1));\n"
             "end;\n"
             "architecture rtl of stage is begin\n"
             "  process begin\n"
             "    wait until rising_edge(clk);\n"
             "    q <= \"00\";\n"
             "    if IS_LATE and tick > 500 then\n"
             "      q(PLACE) <= '1'; -- timing.tH\n"
             "    elsif tick > 400 then\n"
             "      q(1 - PLACE) <= '1';\n"
             "    end if;\n"
             "  end process;\n"
             "end;\n" IEEE "use work.pins.all;\n"
             "entity idioms is\n"
             "  port (clk : in std_logic; lcd_e, lcd_rs : out std_logic;\n"
             "        lcd_db : out std_logic_vector(7 downto 0));\n"
             "end;\n"
             "architecture rtl of idioms is\n"
             "  type state_t is (before, during, done);\n"
             "  signal state : state_t := before;\n"
             "  signal tick : natural range 0 to 600 := 0;\n"
             "  signal e_n : std_logic := '1';\n"
             "  signal e_next, forced, by_variable, by_call, by_select : std_logic;\n"
             "  signal r, r_next : pair;\n"
             "  signal stages : std_logic_vector(3 downto 0);\n"
             "  signal word : std_logic_vector(11 downto 2);\n"
             "  signal low : std_logic_vector(1 downto 0);\n"
             "  alias top_bit : std_logic is word(11);\n"
             "begin\n"
             "  lcd_rs <= '0';\n"
             "  lcd_e <= not e_n;\n"
             "  lcd_db <= word(11 downto 10) & by_select & stages(2) & by_call & r.late & low;\n"
             "  process (clk) begin\n"
             "    if rising_edge(clk) then\n"
             "      if tick < 600 then\n"
             "        tick <= tick + 1;\n"
             "      end if;\n"
             "      if tick = 500 then\n"
             "        state <= during;\n"
             "      elsif tick = 501 then\n"
             "        state <= done; -- timing.tH\n"
             "      end if;\n"
             "      if tick < 400 then\n"
             "        e_n <= '1';\n"
             "      elsif tick > 550 then\n"
             "        e_n <= '1';\n"
             "      else\n"
             "        e_n <= not e_next; -- timing.tH\n"
             "      end if;\n"
             "      r <= r_next; -- timing.tH\n"
             "    end if;\n"
             "  end process;\n"
             "  process (tick, r)\n"
             "    variable v : pair;\n"
             "  begin\n"
             "    v := r;\n"
             "    e_next <= '0'; -- timing.tH\n"
             "    case tick is\n"
             "      when 500 =>\n"
             "        e_next <= '1';\n"
             "        v.early := '1';\n"
             "      when 501 =>\n"
             "        v.late := '1'; -- timing.tH\n"
             "        v.early := '0';\n"
             "      when others => null;\n"
             "    end case;\n"
             "    r_next <= v;\n"
             "  end process;\n"
             "  with state select by_select <=\n"
             "    '0' when before,\n"
             "    '1' when done, -- timing.tH\n"
             "    '0' when others;\n"
             "  rounds : for i in 0 to 1 generate\n"
             "    one : entity work.stage generic map (i = 1, 1)\n"
             "      port map (clk, tick, stages(2 * i + 1 downto 2 * i));\n"
             "  end generate;\n"
             "  process (clk)\n"
             "    variable level : std_logic;\n"
             "  begin\n"
             "    if clk'event and clk = '1' then\n"
             "      raise(by_call, tick > 500); -- timing.tH\n"
             "      level := '0';\n"
             "      if tick > 500 then\n"
             "        level := '1'; -- timing.tH\n"
             "      end if;\n"
             "      by_variable <= level; -- timing.tH\n"
             "      word <= (others => '0');\n"
             "      word(9 downto 2) <= x\"FF\";\n"
             "      if tick > 500 then\n"
             "        top_bit <= '1'; -- timing.tH\n"
             "        word(10) <= '0';\n"
             "        word(10 downto 9) <= \"11\"; -- timing.tH\n"
             "      end if;\n"
             "    end if;\n"
             "  end process;\n"
             "  process (clk, state) begin\n"
             "    if state = done then\n"
             "      forced <= '1'; -- timing.tH\n"
             "    elsif rising_edge(clk) then\n"
             "      forced <= '0';\n"
             "    end if;\n"
             "  end process;\n"
             "  low <= (forced, by_variable);\n"
             "end;\n");
    assert_on_both_routes("rtl/idioms.vhd", "timing.tH", "verilator");
}

/* A reserved name and a `case` with no `others` are repaired; a latch, a `wait` and a reset after
 * the edge are rewritten for synthesis. */
Test(run_vhdl_lines, a_repaired_design_keeps_its_own_lines)
{
    put_file("odd.vhd", IEEE
             "package p is\n"
             "  constant W : integer := 8;\n"
             "  subtype hi is natural range 7 downto 4;\n"
             "  type bus_t is record\n"
             "    e : std_logic; d : std_logic_vector(W-1 downto 0); end record;\n"
             "  procedure put(signal b : out bus_t; v : std_logic_vector(7 downto 0));\n"
             "end;\n"
             "package body p is\n"
             "  procedure put(signal b : out bus_t; v : std_logic_vector(7 downto 0)) is begin\n"
             "    b.e <= '0'; -- timing.tH\n"
             "    b.d(hi) <= v(hi); -- timing.tH\n"
             "  end procedure put;\n"
             "end;\n" IEEE "entity ff is port (clk, d : in std_logic; q : buffer std_logic); end;\n"
             "architecture a of ff is begin\n"
             "  q <= d when rising_edge(clk); -- timing.tH\n"
             "end;\n" IEEE "use ieee.std_logic_unsigned.all;\n"
             "use work.p.all;\n"
             "entity odd is generic (N : integer := 2);\n"
             "  port (clk, rst : in std_logic; lcd_e, lcd_rs : out std_logic;\n"
             "        lcd_db : out std_logic_vector(0 to 7)); end;\n"
             "architecture a of odd is\n"
             "  signal default : std_logic_vector(9 downto 0);\n"
             "  signal b : bus_t;\n"
             "  signal sel : std_logic_vector(1 downto 0);\n"
             "  signal l, h : std_logic;\n"
             "  signal pre, post : std_logic_vector(N-1 downto 0);\n"
             "  component ff port (clk, d : in std_logic; q : buffer std_logic); end component;\n"
             "  for all : ff use entity work.ff;\n"
             "begin\n"
             "  c: process begin\n"
             "    wait until clk = '1';\n"
             "    if default < 700 then default <= default + 1; end if;\n"
             "    if default = 500 then\n"
             "      x : b.e <= '1';\n"
             "    elsif default = 501 then\n"
             "      put(b, x\"F0\"); -- timing.tH\n"
             "    end if;\n"
             "  end process;\n"
             "  sel <= \"01\" when default > 501 else \"00\";\n"
             "  process (sel) begin\n"
             "    case sel is\n"
             "      when \"00\" => l <= '0';\n"
             "      when \"01\" => l <= '1'; -- timing.tH\n"
             "      when \"10\" => null;\n"
             "      when \"11\" => l <= '0';\n"
             "    end case;\n"
             "  end process;\n"
             "  process (clk, rst) begin\n"
             "    if rising_edge(clk) then\n"
             "      if default = 501 then\n"
             "        h <= '1'; -- timing.tH\n"
             "      end if;\n"
             "    end if;\n"
             "    if rst = '1' then\n"
             "      h <= '0';\n"
             "    end if;\n"
             "  end process;\n"
             "  pre(0) <= '0';\n"
             "  pre(1) <= '1' when default >= 501 -- timing.tH\n"
             "      else '0';\n"
             "  g : for i in N-1 downto 0 generate\n"
             "    signal t : std_logic;\n"
             "  begin\n"
             "    u : ff port map (clk => clk, d => pre(i), q => t);\n"
             "    post(i) <= t;\n"
             "  end generate g;\n"
             "  blk : block begin\n"
             "    lcd_db(0 to 3) <= b.d(hi);\n"
             "    no : if N = 3 generate lcd_db(4) <= '0'; end generate;\n"
             "    yes : if N = 2 generate lcd_db(4) <= l; end generate;\n"
             "  end block;\n"
             "  lcd_db(5 to 7) <= h & post;\n"
             "  lcd_e <= b.e; lcd_rs <= '0';\n"
             "end;\n");
    assert_on_both_routes("odd.vhd", "timing.tH", "icarus");
}

Test(run_vhdl_lines, a_contention_names_the_buffer_and_what_enabled_it)
{
    put_file("fight.vhd",
             IEEE "entity fight is\n"
                  "  port (clk : in std_logic; lcd_e, lcd_rs, lcd_rw : out std_logic;\n"
                  "        lcd_db : inout std_logic_vector(7 downto 0));\n"
                  "end;\n"
                  "architecture rtl of fight is\n"
                  "  signal tick : natural range 0 to 600;\n"
                  "  signal drives : boolean;\n"
                  "  signal data : std_logic_vector(7 downto 0);\n"
                  "begin\n"
                  "  process (all) begin\n"
                  "    lcd_e <= '1' when tick = 510 else\n"
                  "             '0';\n"
                  "  end process;\n"
                  "  process (clk) begin\n"
                  "    if rising_edge(clk) then\n"
                  "      if tick < 600 then tick <= tick + 1; end if;\n"
                  "      case tick is\n"
                  "        when 1 => drives <= false; data <= x\"00\";\n"
                  "        when 400 =>\n"
                  "          drives <= true; -- bus.contention\n"
                  "          data <= x\"FF\"; -- bus.contention\n"
                  "        when 505 => lcd_rw <= '1'; -- bus.contention\n"
                  "        when 520 => drives <= false;\n"
                  "        when others => null;\n"
                  "      end case;\n"
                  "    end if;\n"
                  "  end process;\n"
                  "  lcd_rs <= '0';\n"
                  "  lcd_db <= data when drives else (others => 'Z'); -- bus.contention\n"
                  "end;\n");
    assert_on_both_routes("fight.vhd", "bus.contention", "icarus");
}

Test(run_vhdl_lines, a_process_with_waits_names_its_procedures_lines_and_the_call)
{
    put_file("bench.vhd",
             IEEE "entity bench is end;\n"
                  "architecture waits of bench is\n"
                  "  signal lcd_e, lcd_rs, lcd_rw : std_logic := '0';\n"
                  "  signal lcd_db : std_logic_vector(7 downto 0) := x\"00\";\n"
                  "begin\n"
                  "  other : process\n"
                  "    procedure pulse is begin lcd_rs <= '0'; end;\n"
                  "  begin\n"
                  "    pulse;\n"
                  "    wait;\n"
                  "  end process;\n"
                  "  script : process\n"
                  "    procedure pulse(width : time) is begin\n"
                  "      lcd_e <= '1'; -- timing.PWEH\n"
                  "      wait for width;\n"
                  "      lcd_e <= '0'; -- timing.PWEH\n"
                  "      wait for 2 ms;\n"
                  "    end procedure;\n"
                  "    procedure send(byte : std_logic_vector; width : time := 1 us) is begin\n"
                  "      lcd_db <= byte after 5 ns;\n"
                  "      wait for 1 us;\n"
                  "      pulse(width);\n"
                  "    end;\n"
                  "  begin\n"
                  "    wait for 50 ms;\n"
                  "    send(x\"38\");\n"
                  "    send(x\"0C\", 100 ns); -- timing.PWEH\n"
                  "    last : send(byte => x\"01\");\n"
                  "    wait;\n"
                  "  end process script;\n"
                  "end;\n");
    assert_lines(LCDCOSIM("run", "bench.vhd", "--top", "bench", ON_16X2, "--time", "60ms"),
                 "timing.PWEH", "error", "bench.vhd");
}

Test(run_vhdl_lines, edges_are_followed_from_either_language_into_the_other)
{
    put_file("mixed.vhd",
             IEEE "entity upper is\n"
                  "  port (clk : in std_logic; lcd_e, lcd_rs, lcd_rw : out std_logic;\n"
                  "        lcd_db : inout std_logic_vector(7 downto 0));\n"
                  "end;\n"
                  "architecture rtl of upper is\n"
                  "  component middle is\n"
                  "    port (clk, gate_in : in std_logic; gate_out, RS : out std_logic;\n"
                  "        data : out std_logic_vector(7 downto 0));\n"
                  "  end component;\n"
                  "  signal slow, enable, gate, drives : std_logic;\n"
                  "  signal data : std_logic_vector(7 downto 0);\n"
                  "  signal tick : natural range 0 to 600;\n"
                  "begin\n"
                  "  process (clk) begin\n"
                  "    if rising_edge(clk) then\n"
                  "      slow <= not slow; -- timing.tAH timing.tH\n"
                  "      enable <= '0';\n"
                  "      if tick < 600 then\n"
                  "        tick <= tick + 1;\n"
                  "      end if;\n"
                  "      if tick = 499 or tick = 500 or tick = 501 then\n"
                  "        enable <= '1';\n"
                  "      end if;\n"
                  "      if tick < 501 then\n"
                  "        drives <= '1';\n"
                  "      end if;\n"
                  "    end if;\n"
                  "  end process;\n"
                  "  gate <= slow and enable; -- timing.tAH timing.tH\n"
                  "  one : middle port map (clk, gate, lcd_e, lcd_rs, data);\n"
                  "  lcd_rw <= '0';\n"
                  "  lcd_db <= data when drives = '1' else (others => 'Z');\n"
                  "end;\n" IEEE "entity lower is\n"
                  "  generic (WHEN_SET : natural := 3);\n"
                  "  port (clk : in std_logic; data : out std_logic_vector(7 downto 0));\n"
                  "end;\n"
                  "architecture rtl of lower is begin\n"
                  "  process (clk)\n"
                  "    variable tick : natural range 0 to 600;\n"
                  "  begin\n"
                  "    if rising_edge(clk) then\n"
                  "      if tick < WHEN_SET then\n"
                  "        data <= x\"38\";\n"
                  "        tick := tick + 1;\n"
                  "      else\n"
                  "        data <= x\"39\"; -- timing.tH\n"
                  "      end if;\n"
                  "    end if;\n"
                  "  end process;\n"
                  "end;\n");
    put_file("middle.v",
             "module middle(input clk, input gate_in, output gate_out, output reg RS = 0,\n"
             "              output [7:0] data);\n"
             "  reg [9:0] tick = 0;\n"
             "  assign gate_out = gate_in;\n"
             "  lower #(.WHEN_SET(501)) two(.clk(clk), .data(data));\n"
             "  always @(posedge clk) begin\n"
             "    if (tick < 600) tick <= tick + 1;\n"
             "    if (tick == 501)\n"
             "      RS <= 1; // timing.tAH\n"
             "    else if (tick == 0)\n"
             "      RS <= 0;\n"
             "  end\n"
             "endmodule\n");
    put_file("outer.v",
             "module outer(input clk, output lcd_e, lcd_rs, lcd_rw, inout [7:0] lcd_db);\n"
             "  upper three(clk, lcd_e, lcd_rs, lcd_rw, lcd_db);\n"
             "endmodule\n");

    const char *const tops[][2] = {{"upper", "icarus"}, {"outer", "verilator"}};

    for (size_t i = 0; i < COUNT_OF(tops); i++) {
        const outcome got = LCDCOSIM("run", "mixed.vhd", "middle.v", "outer.v", AT_10_KHZ, "--top",
                                     tops[i][0], "--sim", tops[i][1]);

        assert_lines(got, "timing.tAH", "error", "mixed.vhd middle.v");
        assert_lines(got, "timing.tH", "error", "mixed.vhd middle.v");
    }
}

Test(run_vhdl_lines, verilog_is_followed_under_a_direct_instance_and_a_field_is_named)
{
    put_file("top.vhd",
             IEEE "entity top is\n"
                  "  port (clk : in std_logic; lcd_e, lcd_rs, lcd_rw : out std_logic;\n"
                  "        lcd_db : out std_logic_vector(7 downto 0));\n"
                  "end;\n"
                  "architecture rtl of top is\n"
                  "  type bus_t is record rs, rw : std_logic; end record;\n"
                  "  signal b : bus_t := ('0', '0');\n"
                  "  signal go : std_logic;\n"
                  "begin\n"
                  "  wrap : if true generate\n"
                  "    one : entity work.phy port map (clk => clk, go => go, e => lcd_e);\n"
                  "  end generate;\n"
                  "  process (clk) begin\n"
                  "    if rising_edge(clk) and go = '1' then\n"
                  "      b.rs <= '1'; -- timing.tAS\n"
                  "    end if;\n"
                  "  end process;\n"
                  "  lcd_rs <= b.rs; lcd_rw <= b.rw; lcd_db <= x\"41\";\n"
                  "end;\n");
    put_file("phy.v", "module phy(input clk, output go, output reg e = 0);\n"
                      "  reg [9:0] tick = 0;\n"
                      "  assign go = tick == 500;\n"
                      "  always @(posedge clk) begin\n"
                      "    if (tick < 600) tick <= tick + 1;\n"
                      "    if (go) e <= 1; // timing.tAS\n"
                      "    else e <= 0;\n"
                      "  end\n"
                      "endmodule\n");

    const outcome got = LCDCOSIM("run", "top.vhd", "phy.v", AT_10_KHZ, "--sim", "icarus");

    assert_lines(got, "timing.tAS", "error", "top.vhd phy.v");
    cr_assert(strstr(got.console, "top.vhd:16 (b.rs)"), "%s", got.console);
}

/* The design has a name that the copy needs for itself. */
Test(run_vhdl_lines, a_copy_that_does_not_build_costs_only_the_lines)
{
    put_file("clash.vhd", IEEE "entity lcdshadow_watcher is\n"
                               "  port (clk : in std_logic; lcd_e, lcd_rs : out std_logic;\n"
                               "        lcd_db : out std_logic_vector(7 downto 0));\n"
                               "end;\n"
                               "architecture rtl of lcdshadow_watcher is\n"
                               "  signal tick : natural range 0 to 600;\n"
                               "begin\n"
                               "  tick <= (tick + 1) mod 600 when rising_edge(clk);\n"
                               "  lcd_e <= '1' when tick = 500 else '0';\n"
                               "  lcd_rs <= '1' when tick >= 500 else '0';\n"
                               "  lcd_db <= x\"41\";\n"
                               "end;\n");

    const char *const engines[] = {"icarus", "ghdl"};

    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        const outcome got = LCDCOSIM("run", "clash.vhd", AT_10_KHZ, "--sim", engines[i]);

        assert_errors(got, "timing.tAS display.blank");
        cr_assert_null(
            json_array_get(json_object_get(finding_of(got, "timing.tAS", "error"), "source"), 0));
        assert_says(got, "the source lines of the findings were not found");
    }
}
