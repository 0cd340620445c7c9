/* Vendors' cells and cores, as VHDL instantiates them. */
#include "cli/cli.h"

CLI_SUITE(run_cells_in_vhdl);

/* A board whose display is held in reset unless `cells` drive `go` high. */
static void put_gated_board(const char *declarations, const char *cells)
{
    put_file("board.vhd",
             format("library ieee; use ieee.std_logic_1164.all;\n"
                    "library unisim; use unisim.vcomponents.all;\n"
                    "entity board is port (clk : in std_logic; lcd_rs, lcd_en : out std_logic;\n"
                    "    lcd_data : out std_logic_vector(7 downto 0)); end;\n"
                    "architecture rtl of board is\nsignal go : std_logic;\n%s\nbegin\n%s\n"
                    "core : entity work.writer port map (clk => clk, rst_n => go,\n"
                    "    lcd_rs => lcd_rs, lcd_en => lcd_en, lcd_data => lcd_data);\nend;\n",
                    declarations, cells));
}

Test(run_cells_in_vhdl, contents_come_from_hidden_generics_attributes_and_constants)
{
    put_gated_board(
        "signal rows : std_logic_2d(1 downto 0, 1 downto 0);\n"
        "signal row : std_logic_vector(1 downto 0); signal a, b, c, d, host : std_logic; signal "
        "spare : std_logic_vector(2 downto 0);\n"
        "constant table : bit_vector(3 downto 0) := \"1000\";\n"
        "attribute INIT : string;\nattribute INIT of second : label is \"2\";",
        "first : LUT1\n--synthesis translate_off\ngeneric map (INIT => X\"1\")\n"
        "--synthesis translate_on\nport map (I0 => host, O => a);\n"
        "second : LUT1 port map (I0 => a, O => b);\n"
        "third : LUT2 generic map (INIT => table) port map (I0 => a, I1 => b, O => c);\n"
        "chain : CARRY4 port map (S => \"1111\", DI => \"0000\", CI => c, CYINIT => '0',\n"
        "    CO(3) => d, CO(2 downto 0) => spare);\n"
        "rows(1, 0) <= d; rows(1, 1) <= '0'; rows(0, 0) <= '0'; rows(0, 1) <= '0';\n"
        "choice : lpm_mux generic map (lpm_width => 2) port map (data => rows, sel => \"1\", "
        "result => row);\n"
        "flop : FD port map (D => row(0), C => clk, Q => go);\n"
        "scan : BSCANE2 port map (SEL => host, TDO => '0');");

    const outcome got = LCDCOSIM("run", "board.vhd", "writer.v", ON_16X2, "--clock", "10MHz");

    assert_row(got, 0, WRITER_ROW);
    assert_says(got, "scan rests, as no host is on the JTAG port");
}

Test(run_cells_in_vhdl, a_folders_cores_run_from_a_wrapper_and_from_settings)
{
    put_gated_board(
        "signal slow, locked : std_logic; signal word : std_logic_vector(1 downto 0);\n"
        "component clocks port (osc : in std_logic; CLK_OUT1, LOCKED : out std_logic);\n"
        "end component;",
        "pll : clocks port map (clk, slow, locked);\n"
        "rom : entity work.text port map (a => \"1\", spo => word);\n"
        "process (slow) begin if rising_edge(slow) then\n"
        "go <= locked and word(1) and not word(0); end if; end process;");
    put_file("p/board.vhd", file_text("board.vhd"));
    put_file("p/writer.v", file_text("writer.v"));
    put_file("p/cores/clocks.xco",
             "CSET prim_in_freq=10\nCSET primary_port=OSC\nCSET clkout1_requested_out_freq=5\n");
    put_file("p/text.mif", "01\n10\n");
    put_file("p/text.vhd",
             "-- This file is owned and controlled by Xilinx\n"
             "library ieee; use ieee.std_logic_1164.all;\n"
             "-- synthesis translate_off\nlibrary XilinxCoreLib;\n-- synthesis translate_on\n"
             "entity text is port (a : in std_logic_vector(0 downto 0);\n"
             "spo : out std_logic_vector(1 downto 0)); end;\narchitecture a of text is\n"
             "for all : wrapped use entity XilinxCoreLib.dist_mem_gen_v7_2 generic map (\n"
             "c_depth => 2,\nc_has_qspo => 0,\nc_has_spo => 1,\nc_mem_init_file => \"text.mif\",\n"
             "c_mem_type => 0,\nc_width => 2\n);\nbegin end;\n");
    assert_row(LCDCOSIM("run", "p", ON_16X2, "--clock", "10MHz", "--time", "100ms"), 0, WRITER_ROW);
}

Test(run_cells_in_vhdl, ports_take_aggregates_and_an_entity_may_be_a_cores_settings)
{
    put_gated_board(
        "signal two : ieee.numeric_std.unsigned(1 downto 0) := \"10\";\n"
        "signal carries : std_logic_vector(3 downto 0); signal a, locked, slow : std_logic;\n"
        "signal word : std_logic_vector(1 downto 0); signal heat : std_logic_vector(15 downto 0);",
        "chain : CARRY4 port map (S => (3 => '0', others => '1'), DI => (others => '0'),\n"
        "    CI => '1', CYINIT => '0', CO => carries);\n"
        "ones : entity work.all_of port map (bits => (others => '1'), y => a);\n"
        "pll : entity work.clocks port map (osc => clk, clk_out1 => slow, locked => locked);\n"
        "ram : entity work.store port map (clka => slow, wea => \"1\", addra => (others => '0'),\n"
        "    dina => std_logic_vector(two), douta => word);\n"
        "sensor : SYSMON port map (DCLK => clk, DEN => '1', DADDR => (others => '0'), DO => "
        "heat);\n"
        "go <= '1' when carries = \"0111\" and word = \"10\" and (a and locked and heat(15)) = "
        "'1'\n"
        "    else '0';");
    put_file("all_of.v", "module all_of #(parameter N = 5) (input [N-1:0] bits, output y);\n"
                         "assign y = &bits;\nendmodule\n");
    put_file("clocks.xco",
             "CSET prim_in_freq=10\nCSET primary_port=OSC\nCSET clkout1_requested_out_freq=5\n");
    put_file("store.xco",
             "CSET memory_type=Single_Port_RAM\nCSET write_width_a=2\nCSET write_depth_a=4\n");
    assert_row(LCDCOSIM("run", "board.vhd", "writer.v", "all_of.v", ON_16X2, "--clock", "10MHz",
                        "--time", "100ms"),
               0, WRITER_ROW);
}

Test(run_cells_in_vhdl, a_project_runs_from_a_schematic_over_vhdl)
{
    put_file("p/writer.vhd", file_text("writer.vhd"));
    put_file("p/a.qsf", "set_global_assignment -name TOP_LEVEL_ENTITY sheet\n"
                        "set_global_assignment -name BDF_FILE sheet.bdf\n");
    put_file("p/sheet.bdf",
             "(header)\n(pin (input) (text \"\") (text \"clk\") (pt 0 0))\n"
             "(pin (output) (text \"\") (text \"LCD_RS\") (pt 0 1))\n"
             "(pin (output) (text \"\") (text \"LCD_EN\") (pt 0 2))\n"
             "(pin (output) (text \"\") (text \"LCD_DATA[7..0]\") (pt 0 3))\n"
             "(symbol (text \"VCC\") (text \"high\") (port (output) (text \"1\") (pt 0 4)))\n"
             "(symbol (text \"writer\") (text \"inst\") (port (input) (text \"clk\") (pt 0 0))\n"
             "(port (input) (text \"rst_n\") (pt 0 4)) (port (output) (text \"lcd_rs\") (pt 0 1))\n"
             "(port (output) (text \"lcd_en\") (pt 0 2))\n"
             "(port (output) (text \"lcd_data[7..0]\") (pt 0 3)))\n");

    const outcome got = LCDCOSIM("run", "p", ON_16X2, "--clock", "10MHz");

    assert_says(got, "sheet, from p/a.qsf");
    assert_row(got, 0, WRITER_ROW);
}
