/* VHDL designs, by whichever route suits them. run_vhdl_netlist.c has the route through
 * synthesis. */
#include <string.h>

#include "cli/cli.h"

#define AT_10MHZ ON_16X2, "--clock", "10MHz", "--time", "25ms"
#define POLLER "poller.vhd", ON_16X2, "--clock", "1010kHz", "--time", "30ms"
#define IEEE "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n"
#define PINS "lcd_rs, lcd_en : out std_logic; lcd_data : out std_logic_vector(7 downto 0)"
#define INSTANCE "u : entity work.writer port map (clk, '1', lcd_rs, lcd_en, lcd_data);\n"

CLI_SUITE(run_vhdl);

static const char *board(const char *name, const char *ports, const char *declarations,
                         const char *statements)
{
    return format(IEEE "entity %s is port (clk : in std_logic; %s); end;\n"
                       "architecture a of %s is %s begin\n%s\nend;\n",
                  name, ports, name, declarations, statements);
}

static outcome run_board(const char *declarations, const char *statements)
{
    put_file("board.vhd", board("board", PINS, declarations, statements));
    return LCDCOSIM("run", "board.vhd", "writer.vhd", AT_10MHZ);
}

Test(run_vhdl, findings_times_and_screen_are_those_of_the_same_design_in_verilog)
{
    const outcome verilog = LCDCOSIM("run", "writer.v", ON_16X2, "--clock", "7MHz", "--time",
                                     "30ms", "--param", "PULSE=1");
    const char *transfers = file_text("lcdcosim-out/transfers.txt");
    const outcome got = LCDCOSIM("run", "writer.vhd", ON_16X2, "--clock", "7MHz", "--time", "30ms",
                                 "--param", "pulse=1");

    assert_errors(got, "timing.PWEH");
    assert_row(got, 0, WRITER_ROW);
    cr_assert_str_eq(file_text("lcdcosim-out/transfers.txt"), transfers);
    cr_assert(json_equal(json_object_get(got.report, "timing"),
                         json_object_get(verilog.report, "timing")));
    cr_assert(json_equal(findings_without_sources(got), findings_without_sources(verilog)));
}

Test(run_vhdl, a_design_with_no_reset_starts_at_zero_and_reads_the_busy_flag)
{
    const outcome got = LCDCOSIM("run", POLLER);

    assert_clean(got);
    assert_row(got, 0, "Hi              ");
}

Test(run_vhdl, other_power_ups_show_a_missing_reset_and_spare_a_design_that_has_one)
{
    cr_assert_eq(LCDCOSIM("run", POLLER, "--power-up", "x").status, 1);
    finding_of(LCDCOSIM("run", POLLER, "--power-up", "random"), "init.power_on", "warning");
    assert_row(LCDCOSIM("run", "writer.vhd", AT_10MHZ, "--power-up", "random"), 0, WRITER_ROW);
}

Test(run_vhdl, driving_the_bus_during_a_read_is_contention)
{
    finding_of(LCDCOSIM("run", POLLER, "--param", "FIGHTS=true"), "bus.contention", "error");
}

Test(run_vhdl, generics_take_text_vectors_and_times)
{
    assert_row(LCDCOSIM("run", "writer.vhd", AT_10MHZ, "--param", "TEXT=a\"b", "--param",
                        "DISPLAY=0x0C", "--top", "WRITER"),
               0, "a\"b             ");
    assert_row(LCDCOSIM("run", POLLER, "--param", "PERIOD=500ns"), 0, "                ");
    assert_refused(LCDCOSIM("run", POLLER, "--param", "WITDH=8"), "did you mean 'WIDTH'");
    assert_refused(LCDCOSIM("run", "writer.vhd", AT_10MHZ, "--param", "DISPLAY=0x10C"), "too wide");
}

Test(run_vhdl, a_project_folder_runs_as_it_is)
{
    put_file("my project/board.vhd",
             format("-- \xB3\xF5\x85\xCA\r\nlibrary unisim; use unisim.vcomponents.all;\n"
                    "library xil_defaultlib;\n%s",
                    board("board", "button : in std_logic; " PINS, "signal run : std_logic;",
                          "run <= not button; u : entity xil_defaultlib.writer port map (clk => "
                          "clk, rst_n => run, lcd_rs => lcd_rs, lcd_en => lcd_en, lcd_data => "
                          "lcd_data);")));
    put_file("my project/writer_old.vhd", with_edit(file_text("writer.vhd"), "Test", "Gone"));
    put_file("my project/tb.vhd", "entity tb is end; architecture a of tb is begin nonsense end;");

    const outcome got = LCDCOSIM("run", "my project/tb.vhd", "my project/board.vhd", "writer.vhd",
                                 "my project/writer_old.vhd", AT_10MHZ);

    assert_row(got, 0, WRITER_ROW);
    assert_says(got, "button, active high");
}

Test(run_vhdl, integers_rising_ranges_and_files_beside_the_source_work)
{
    put_file("src/key.txt", "-3\n");
    put_file("src/board.vhd",
             format("use std.textio.all;\n%s",
                    board("board",
                          "key : in integer range -8 to 7; gain : in real; lcd_rs, lcd_en : out "
                          "std_logic; lcd_data : out unsigned(1 to 8)",
                          "signal run : std_logic; impure function secret return integer is file f "
                          ": text open read_mode is \"key.txt\"; variable l : line; variable n : "
                          "integer; begin readline(f, l); read(l, n); return n; end; constant k : "
                          "integer := secret;",
                          "process (all) begin run <= '1' when key = k else '0'; end process;\n"
                          "u : entity work.writer port map (clk, run, lcd_rs, lcd_en, "
                          "unsigned(lcd_data) => lcd_data);")));
    assert_row(LCDCOSIM("run", "src/board.vhd", "writer.vhd", AT_10MHZ, "--set", "key=-3"), 0,
               WRITER_ROW);
    put_file("src/key.txt", "\xEF\xBB\xBF-3\r\n");
    assert_row(LCDCOSIM("run", "src/board.vhd", "writer.vhd", AT_10MHZ, "--set", "key=-3"), 0,
               WRITER_ROW);
}

Test(run_vhdl, a_test_bench_clocks_itself_and_may_finish)
{
    put_file("tb.vhd", IEEE "entity tb is end; architecture a of tb is\n"
                            "signal clk, lcd_rs, lcd_en : std_logic := '0';\n"
                            "signal lcd_data : std_logic_vector(7 downto 0); begin\n" INSTANCE
                            "clk <= not clk after 50 ns;\n"
                            "process begin wait for 22 ms; std.env.finish; end process; end;");

    const outcome got = LCDCOSIM("run", "tb.vhd", "writer.vhd", "--top", "tb", ON_16X2);

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
}

Test(run_vhdl, an_assertion_or_a_range_error_fails_the_run_and_a_note_does_not)
{
    const char *later = INSTANCE "process begin wait for 22 ms;\n%s; wait; end process;";
    const outcome failed = run_board("", format(later, "report \"ouch\" severity error"));

    assert_errors(failed, "run.design_failed");
    assert_says(failed, "board.vhd:6");
    assert_errors(run_board("", format(later, "assert false severity failure")),
                  "run.design_failed");
    assert_errors(run_board("signal n : natural;", format(later, "n <= n - 1")),
                  "run.design_failed");
    assert_clean(run_board("", format(later, "report \"fine\"")));
}

Test(run_vhdl, what_cannot_run_is_refused_by_name)
{
    assert_refused(run_board("", INSTANCE "lcd_rs <= missing;"), "board.vhd:5", "missing");
    assert_refused(
        run_board("component pll port (i : in std_logic; o : out std_logic); end component;",
                  "p : pll port map (clk, lcd_en); u : entity work.writer port map (clk, '1', "
                  "lcd_rs, open, lcd_data);"),
        "board.vhd:4", "pll");
    assert_refused(LCDCOSIM("run", POLLER, "--compare-ram", "frame", "--sim", "ghdl"), "GHDL",
                   "frame");
    put_file("two.vhd",
             format("%s%s", board("one", PINS, "", INSTANCE), board("two", PINS, "", INSTANCE)));
    assert_refused(LCDCOSIM("run", "two.vhd", "writer.vhd", AT_10MHZ), "--top one");
}

Test(run_vhdl, the_designs_own_signals_can_be_traced)
{
    assert_clean(LCDCOSIM("run", POLLER, "--trace-design"));
    cr_assert(strstr(file_text("lcdcosim-out/pins.vcd"), " busy $end"));
}
