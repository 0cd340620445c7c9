/* First labs, as a vendor's project: a hand clock, a port that points the wrong way, and a driver
 * with no host. */
#include "cli/cli.h"

CLI_SUITE(run_labs);

static outcome run_lab(const char *inputs, const char *body)
{
    put_file("top.v", format("module top(%s);\n%s\nendmodule\n", inputs, body));
    put_file("board.qsf", WRAPPER_QSF);
    return LCDCOSIM("run", "board.qsf", ON_16X2, "--clock", "10MHz");
}

Test(run_labs, a_button_that_is_the_only_clock_is_pressed_at_a_human_rate)
{
    const outcome got =
        run_lab("input CLOCK_50, input [3:0] KEY, " WRITER_PORTS,
                "reg [2:0] step = 0;\n"
                "always @(posedge KEY[0] or negedge KEY[3])\n"
                "    if (!KEY[3]) step <= 0; else if (step < 7) step <= step + 1;\n"
                "assign lcd_en = !KEY[0];\n"
                "reg [8:0] word;\n"
                "always @* case (step)\n"
                "    0, 1: word = 9'h038; 2: word = 9'h00C; 3: word = 9'h001; 4: word = 9'h006;\n"
                "    5: word = 9'h148; 6: word = 9'h169; default: word = 9'h080;\n"
                "endcase\n"
                "assign {lcd_rs, lcd_data} = word;");

    assert_row(got, 0, "Hi              ");
    assert_says(got, "KEY[0], pressed by hand at 5 Hz");
}

Test(run_labs, data_declared_as_an_input_is_named_and_no_other_output_is_taken_for_it)
{
    assert_refused(run_lab("input clk, output lcd_rs, output lcd_en, input [7:0] lcd_data, "
                           "output reg [7:0] data",
                           "always @(posedge clk) data <= data + 1;\n"
                           "writer w(.clk(clk), .rst_n(1'b1), .lcd_rs(lcd_rs), .lcd_en(lcd_en), "
                           ".lcd_data());"),
                   "lcd_data is named as the display's data, but top declares it as an input");
}

/* Its input `lcd_data` is the host's byte, and is no mistake. */
Test(run_labs, a_driver_that_leaves_the_commands_to_its_host_is_not_blamed_for_a_display_left_off)
{
    assert_refused(run_lab("input clk, input rs, input strobe, input [7:0] lcd_data, "
                           "output reg lcd_rs, output lcd_en, output reg [7:0] db",
                           "reg [15:0] t = 0;\n"
                           "assign lcd_en = t[15:8] == 1;\n"
                           "always @(posedge clk)\n"
                           "    if (t) t <= t + 1;\n"
                           "    else if (strobe && rs) {t, lcd_rs, db} <= {16'd1, rs, lcd_data};"),
                   "may be waiting for");
}
