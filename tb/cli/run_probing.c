/* Proposing pins from what the outputs do. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(probing);

static outcome run_wrapped(const char *ports, const char *body)
{
    put_file("top.v", format("module top(input clk, input rst_n, %s);\n"
                             "wire rs, en; wire [7:0] d; writer w(clk, rst_n, rs, en, d);\n"
                             "%s\nendmodule\n",
                             ports, body));
    return LCDCOSIM("run", "top.v", WRITER);
}

Test(probing, pins_on_a_connector_are_proposed_past_a_clock_output)
{
    assert_refused(run_wrapped("output [21:9] J", "assign J = {d, clk, 1'b0, en, 1'b0, rs};"),
                   "e=J[11]", "rs=J[9]", "db=J[21:14]");
}

Test(probing, a_reversed_bus_and_an_inverted_enable_are_found)
{
    assert_refused(run_wrapped("output [9:0] J", "assign J = {!en, rs, d[0], d[1], d[2], d[3], "
                                                 "d[4], d[5], d[6], d[7]};"),
                   "e=!J[9]", "rs=J[8]", "db=J[0],J[1],J[2],J[3],J[4],J[5],J[6],J[7]");
}

Test(probing, outputs_that_drive_no_display_get_no_proposal)
{
    const outcome got = run_wrapped("output [9:0] J", "assign J = {en, rs, d ^ 8'h5A};");

    assert_refused(got, "--pin e=NAME");
    cr_assert_null(strstr(got.console, "short run"), "%s", got.console);
}

Test(probing, without_a_clock_the_refusal_is_the_plain_one)
{
    put_file("top.v", "module top(input a, output [9:0] J); assign J = {10{a}}; endmodule\n");
    assert_refused(LCDCOSIM("run", "top.v", ON_16X2), "--pin e=NAME");
}

Test(probing, a_four_bit_bus_is_found)
{
    put_file("top.v", "module top(input clk, output [7:1] J);\n"
                      "localparam [55:0] NIBBLES = 56'h3332_280C_01_4869;\n"
                      "reg [15:0] n = 0; always @(posedge clk) if (n < 14 * 64) n <= n + 1;\n"
                      "assign J = {n[5:0] == 9, 1'b0, n >= 640, NIBBLES[4 * (13 - n[9:6]) +: 4]};\n"
                      "endmodule\n");
    assert_refused(LCDCOSIM("run", "top.v", ON_16X2, "--clock", "10kHz"), "e=J[7]", "rs=J[5]",
                   "db=J[4:1]");
}

Test(probing, a_ks0108s_selects_are_found)
{
    put_file("top.v", "module top(input clk, output [12:0] J);\n"
                      "localparam [63:0] BYTES = 64'h3FC0B840_11224488;\n"
                      "reg [7:0] n = 0; always @(posedge clk) if (n < 128) n <= n + 1;\n"
                      "assign J = {1'b1, n[6], !n[6], n[2:0] == 3, n[5],\n"
                      "            BYTES[8 * (7 - n[5:3]) +: 8]};\n"
                      "endmodule\n");
    assert_refused(LCDCOSIM("run", "top.v", "--module", "ks0108-128x64", "--clock", "10kHz"),
                   "e=J[9]", "=J[8]", "db=J[7:0]", "cs1=J[10]", "cs2=J[11]");
}

Test(probing, the_lines_of_an_i2c_bus_are_told_apart)
{
    put_file("top.v",
             "module top(input clk, inout p, inout q); backpack b(clk, q, p); endmodule\n");
    assert_refused(
        LCDCOSIM("run", "top.v", "backpack.v", ON_16X2, "--bus", "i2c", "--clock", "400kHz"),
        "scl=q", "sda=p");
}

Test(probing, a_debug_port_called_e_does_not_hide_the_enable)
{
    const outcome got = run_wrapped("output e, output go, output lcd_rs, output [7:0] lcd_data",
                                    "assign {e, go, lcd_rs, lcd_data} = {1'b0, en, rs, d};");

    assert_errors(got, "run.no_transfers");
    assert_says(got, "--pin e=go");
}

Test(probing, a_blank_screen_on_the_right_pins_gets_no_proposal)
{
    const outcome got = LCDCOSIM("run", WRITER, "--param", "DISPLAY=8");

    assert_errors(got, "display.blank");
    cr_assert_null(strstr(got.console, "short run"), "%s", got.console);
}
