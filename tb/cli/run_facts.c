/* What the tools tell of a design, and what is guessed when none of them can. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/quick_writer.h"

CLI_SUITE(run_facts);

#define ON_ICARUS "run", "top.v", QUICK_WRITER_FILE, "--sim", "icarus"

static void put_board(const char *inputs, const char *body, const char *reset)
{
    put_quick_writer();
    put_file("top.v", format("module top(input osc_in, %s, " WRITER_PORTS ");\n%s\n"
                             "writer w(.clk(osc_in), .rst_n(%s), " WRITER_PINS ");\nendmodule\n",
                             inputs, body, reset));
}

static void assert_resets_are_found(void)
{
    static const char *const BOARDS[][3] = {
        {"", "KEY[2]", "KEY[2], active low"},
        {"wire [1:0] pair = {~KEY[3], KEY[0]};", "pair[1]", "KEY[3], active high"},
        {"", "KEY[0] == 0", "KEY[0], active high"},
        {"reg [1:0] s = 0; always @(posedge osc_in) s <= {s[0], KEY[1]};", "s[1]",
         "KEY[1], active low"},
        {"reg up = 0; always @(posedge osc_in) up <= 1;", "KEY[3] & up", "KEY[3], active low"},
        {"wire a, b; pad p(KEY[0], a), q(KEY[1], b), r(KEY[2], );", "b", "KEY[1], active low"},
    };

    put_file("pad.v", "module pad(input i, output o); assign o = i; endmodule\n");
    for (size_t i = 0; i < COUNT_OF(BOARDS); i++) {
        put_board("input [3:0] KEY", BOARDS[i][0], BOARDS[i][1]);

        const outcome got = LCDCOSIM(ON_ICARUS, "pad.v");

        assert_clean(got);
        assert_says(got, BOARDS[i][2]);
    }
}

Test(run_facts, verilator_follows_a_reset_through_bits_gates_synchronisers_and_instances)
{
    keep_only_on_path("iverilog vvp verilator");
    assert_resets_are_found();
}

Test(run_facts, so_does_yosys)
{
    keep_only_on_path("iverilog vvp yosys");
    assert_resets_are_found();
}

Test(run_facts, with_neither_a_reset_is_found_by_its_name_and_by_trying_both_levels)
{
    keep_only_on_path("iverilog vvp");
    put_board("input reset, input spare", "", "reset");

    const outcome got = LCDCOSIM(ON_ICARUS);

    assert_clean(got);
    assert_says(got, "reset, active low");
}

Test(run_facts, a_design_that_would_keep_yosys_busy_still_runs)
{
    keep_only_on_path("iverilog vvp yosys");
    put_board("input rst_n",
              "reg [7:0] big[0:199999]; integer i; initial for (i = 0; i < 200000; i = i + 1) "
              "big[i] = i;",
              "rst_n");
    assert_clean(LCDCOSIM(ON_ICARUS));
}

Test(run_facts, an_input_is_read_only_if_elaborated_code_reads_it)
{
    put_board("input go, input spare",
              "localparam ON = 0; generate if (ON) begin : g reg r; always @(posedge osc_in) r <= "
              "spare; end\n"
              "endgenerate reg up = 0; always @(posedge osc_in) if (go) up <= !up || go;",
              "1'b1");
    put_file("top.v", with_edit(file_text("top.v"), ".clk(osc_in)", ".clk(osc_in && up)"));

    const outcome got = LCDCOSIM("run", "top.v", QUICK_WRITER_FILE, "--time", "30ms", "--reset",
                                 "none", "--expect-text", "Test text");

    assert_says(got, "reads go, which");
}

Test(run_facts, a_vhdl_reset_is_found_on_a_bit_of_the_buttons)
{
    put_file("board.vhd",
             "library ieee; use ieee.std_logic_1164.all;\n"
             "entity board is port (tick : in std_logic; KEY : in std_logic_vector(4 downto 1);\n"
             "lcd_rs, lcd_en : out std_logic; lcd_data : out std_logic_vector(7 downto 0)); end;\n"
             "architecture a of board is begin\n"
             "u : entity work.writer port map (tick, KEY(2), lcd_rs, lcd_en, lcd_data); end;\n");

    const outcome got =
        LCDCOSIM("run", "board.vhd", "writer.vhd", ON_16X2, "--clock", "10MHz", "--time", "22ms");

    assert_clean(got);
    assert_says(got, "--clock tick=10MHz");
    assert_says(got, "KEY[2], active low");
}

Test(run_facts, a_misspelt_memory_is_offered_by_its_path)
{
    put_board("input rst_n", "generate if (1) begin : bank store s(); end endgenerate", "rst_n");
    put_file("store.v", "module store; reg [7:0] frame[0:31]; endmodule\n");
    assert_refused(LCDCOSIM(ON_ICARUS, "--compare-ram", "bank.s.fram"),
                   "did you mean 'bank.s.frame'");
}

Test(run_facts, a_netlist_of_thousands_of_cells_runs)
{
    struct buffer cells = {0};

    append(&cells, "wire \\n[0] = lcd_rs;\n");
    for (int i = 1; i <= 3000; i++)
        append_format(
            &cells,
            "wire \\n[%d] ; (* src = \"a.v:1\" *) \\$_NOT_ _%d_ (.A(\\n[%d] ), .Y(\\n[%d] ));\n", i,
            i, i / 2, i);
    put_board("input [1:0] KEY", text_of(&cells), "KEY[1]");
    put_file("cells.v", "module \\$_NOT_ (input A, output Y); assign Y = !A; endmodule\n");

    const outcome got = LCDCOSIM(ON_ICARUS);

    assert_clean(got);
    assert_says(got, "KEY[1], active low");
}
