/* A design that shows what comes from a keyboard, a UART or a host. */
#include "cli/cli.h"

CLI_SUITE(run_terminals);

Test(run_terminals, a_projects_uart_input_rests_high)
{
    put_file("board.qsf", WRAPPER_QSF);
    put_file("top.v", "module top(input clk, rst_n, uart_rx, " WRITER_PORTS ");\n wire [7:0] d;\n"
                      " writer w(clk, rst_n, lcd_rs, lcd_en, d);\n"
                      " assign lcd_data = lcd_rs && !uart_rx ? 8'h23 : d;\nendmodule\n");

    const outcome got = LCDCOSIM("run", "board.qsf", ON_16X2, "--clock", "10MHz");

    assert_row(got, 0, WRITER_ROW);
    assert_says(got, "uart_rx rests at 1");
}

/* A write takes 1 ms, and a clear gets 3. It shows each `code` for which `got` is high. */
static void put_terminal(const char *ports, const char *receiver)
{
    put_file("terminal.v",
             format("module terminal(input clk, %s, output lcd_e, lcd_rs, output [7:0] lcd_db);\n"
                    "%s\nreg [14:0] n = 0; reg [7:0] held = 0; reg go = 0;\n"
                    "wire [47:0] start = 48'h38380C060101;\n"
                    "always @(posedge clk) begin\n"
                    "    if (got && !go) {go, held} <= {1'b1, code};\n"
                    "    if (n < (go ? 28671 : 24575)) n <= n + 1;\n"
                    "end\n"
                    "assign lcd_e = n >= 16384 && n[9:0] == 9 && n[14:10] != 21 && n[14:10] != 22\n"
                    "               && n[14:10] != 23 && n[14:10] < 25;\n"
                    "assign lcd_rs = n >= 24576;\n"
                    "assign lcd_db = lcd_rs ? held : start[8 * (21 - n[14:10]) +: 8];\n"
                    "endmodule\n",
                    ports, receiver));
}

#define TERMINAL "terminal.v", ON_16X2, "--clock", "1MHz"

/* It takes only a whole frame with odd parity, after the prefix of a key that is let go. The key 1
 * has the scan code 0x16. */
Test(run_terminals, a_key_is_typed_on_a_two_way_ps2_port)
{
    put_terminal("inout PS2_CLK, inout PS2_DAT",
                 "assign PS2_CLK = 1'bz, PS2_DAT = 1'bz;\n"
                 "reg [21:0] bits = 0; reg was = 0;\n"
                 "always @(posedge clk) begin\n"
                 "    was <= PS2_CLK;\n"
                 "    if (was && !PS2_CLK) bits <= {PS2_DAT, bits[21:1]};\n"
                 "end\n"
                 "wire got = bits == {2'b10, 8'h16, 1'b0, 2'b11, 8'hF0, 1'b0};\n"
                 "wire [7:0] code = \"1\";");

    const outcome got = LCDCOSIM("run", TERMINAL);

    assert_row(got, 0, "1               ");
    assert_says(got, "ps2: {clock: PS2_CLK, data: PS2_DAT, codes: [0x16, 0xF0, 0x16]}");
    put_file("bench.yaml",
             "sources: [terminal.v]\nmodule: hd44780-16x2\nclock: 1MHz\ntime: 70ms\n"
             "stimulus: [ps2: {clock: PS2_CLK, data: PS2_DAT, codes: [0x16, 0xF0, 0x16]}]\n");
    assert_row(LCDCOSIM("run", "bench.yaml", "--sim", "icarus"), 0, "1               ");
    put_file("bench.yaml", with_edit(file_text("bench.yaml"), "data: PS2_DAT", "data: PS2_CLK"));
    assert_refused(LCDCOSIM("run", "bench.yaml"), "bench.yaml:5", "both the clock and the data");
}

/* At 19200 baud a bit lasts 52 clocks. The rates that are tried first give it other bytes. */
Test(run_terminals, a_letter_is_sent_to_a_uart_at_the_rate_that_makes_it_show)
{
    put_terminal("input rx", "reg [9:0] t = 0; reg [9:0] frame = 0; reg was = 0;\n"
                             "always @(posedge clk) begin\n"
                             "    was <= rx;\n"
                             "    if (t != 0 || (was && !rx)) t <= t == 500 ? 0 : t + 1;\n"
                             "    if (t % 52 == 26) frame <= {rx, frame[9:1]};\n"
                             "end\n"
                             "wire got = t == 500; wire [7:0] code = frame[8:1] | 8'h40;");

    const outcome got = LCDCOSIM("run", TERMINAL);

    assert_row(got, 0, "A               ");
    assert_says(got, "uart: {port: rx, baud: 19200, text: A}");
    put_file("bench.yaml", "sources: [terminal.v]\nmodule: hd44780-16x2\nclock: 1MHz\n"
                           "stimulus: [wait: 1ms, uart: {port: rx, baud: 19200, bytes: [0x5A]}]\n");
    assert_row(LCDCOSIM("run", "bench.yaml"), 0, "Z               ");
    put_file("bench.yaml", with_edit(file_text("bench.yaml"), "baud: 19200, ", ""));
    assert_refused(LCDCOSIM("run", "bench.yaml"), "uart has no rate");
}

Test(run_terminals, a_bare_controller_gets_a_letter_and_its_strobe)
{
    put_terminal("input lcd_enable, input [9:0] lcd_bus, input [127:0] line",
                 "wire got = lcd_enable && lcd_bus[9:8] == 2;\n"
                 "wire [7:0] code = lcd_bus[7:0] & line[127:120];");
    assert_row(LCDCOSIM("run", TERMINAL), 0, "A               ");
}

Test(run_terminals, a_two_way_keyboard_line_is_driven_under_ghdl_too)
{
    put_file("keys.vhd", "library ieee; use ieee.std_logic_1164.all;\n"
                         "entity keys is port (clk : in std_logic; kc, kd : inout std_logic;\n"
                         "  e, rs : out std_logic := '0'; db : out std_logic_vector(7 downto 0));\n"
                         "end;\narchitecture a of keys is begin\n"
                         "  kc <= 'Z'; kd <= 'Z'; db <= x\"38\"; rs <= '0';\n"
                         "  e <= '1' when kc = '0' and kd = '1' else '0';\nend;\n");
    put_file("bench.yaml",
             "sources: [keys.vhd]\nmodule: hd44780-16x2\nclock: 10kHz\ntime: 50ms\n"
             "sim: ghdl\nstimulus: [wait: 20ms, ps2: {clock: kc, data: kd, codes: [0x16]}]\n");
    /* Three ones in the code, and the stop bit. */
    assert_says(LCDCOSIM("run", "bench.yaml"), "4 transfers came");
}
