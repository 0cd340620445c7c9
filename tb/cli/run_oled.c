/* A design that drives an OLED, run as a user runs it. */
#include "base/text.h"
#include "cli/cli.h"

CLI_SUITE(run_oled);

/* For ever: display off, the start-up, a frame, and only then display on. So a run that
 * ended at any time would nearly always find the glass dark. */
static const char LOOP[] =
    "module top(input clk, output reg oled_sclk, output reg oled_sdin, output reg oled_dc);\n"
    "localparam [71:0] START = 72'hAE_8D14_A1_C8_DA02_2000;\n"
    "reg [3:0] phase; reg [10:0] index;\n"
    "wire [7:0] value = index < 9 ? START[71 - 8 * index -: 8] : index < 1033 ? 8'h01\n"
    "                 : index < 1500 ? 8'hE3 : 8'hAF;\n"
    "always @(posedge clk) begin\n"
    "  phase <= phase + 1;\n"
    "  {oled_sclk, oled_sdin} <= {phase[0], value[7 - phase[3:1]]};\n"
    "  oled_dc <= index >= 9 && index < 1033;\n"
    "  if (&phase) index <= index == 1510 ? 0 : index + 1;\n"
    "end\n"
    "endmodule\n";

Test(run_oled, a_loop_that_repeats_its_start_up_ends_soon_and_with_the_display_on)
{
    put_file("top.v", LOOP);

    const outcome got = LCDCOSIM("run", "top.v", "--module", "ssd1306-128x32", "--clock", "1MHz");

    cr_assert_eq(got.status, 0, "%s", got.console);
    cr_assert_str_eq(text_at(got.report, "stop_reason"), "repeating");
    finding_of(got, "display.flicker", "warning");
    cr_assert(starts_with(file_text("lcdcosim-out/screen.txt"), "########"), "%s", got.console);
}
