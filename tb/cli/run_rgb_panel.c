/* A design that drives an RGB panel. The panel is a small one, from a module file. */
#include <stdlib.h>
#include <string.h>

#include "cli/testbench.h"

#define ON_PANEL "--module", "panel.yaml"
#define DOT "rgb_dot.v", ON_PANEL, "--clock", "250kHz"
#define ON_TIME "--set", "late=0"

static void enter(void)
{
    cli_enter();
    put_file("panel.yaml", "like: rgb-480x272\nwidth: 48\nheight: 34\n");
}

TestSuite(run_rgb_panel, .init = enter, .fini = cli_leave, .timeout = TEST_TIMEOUT_SECONDS);

static void assert_red_dot_on_white(void)
{
    static const char start[] = "P6\n48 34\n255\n\xFF\0\0\xFF\xFF\xFF";

    cr_assert_eq(memcmp(file_text("lcdcosim-out/screen.ppm"), start, sizeof start - 1), 0);
}

Test(run_rgb_panel, a_run_ends_after_two_equal_frames_and_its_waveform_gives_the_same_picture)
{
    const outcome got = LCDCOSIM("run", DOT, ON_TIME);

    assert_clean(got);
    assert_says(got, "r=lcd_rgb[15:11] g=lcd_rgb[10:5] b=lcd_rgb[4:0]");
    assert_says(got, "(settled)");
    assert_red_dot_on_white();
    put_file("own.vcd", file_text("lcdcosim-out/pins.vcd"));
    assert_clean(LCDCOSIM("check", "own.vcd", ON_PANEL));
    assert_red_dot_on_white();
    assert_refused(LCDCOSIM("run", DOT, "--pin", "rgb=lcd_rgb[7:0]"),
                   "16 bits, or a multiple of 3");
    assert_clean(LCDCOSIM("run", DOT, ON_TIME, "--pin", "rgb=lcd_rgb", "--warm-start"));
    assert_red_dot_on_white();
    assert_says(LCDCOSIM("modules", "rgb-800x480"), "862 to 1200 clocks in a line");
    assert_errors(LCDCOSIM("run", DOT, ON_TIME, "--time", "20ms"), "video.no_frame");
}

Test(run_rgb_panel, queued_steps_give_the_report_that_single_steps_do)
{
    const strings run = ARGUMENTS("run", DOT, ON_TIME, "--param", "WIDTH=40", "--param", "MOVES=1",
                                  "--time", "300ms", "--waves", "none");
    const outcome queued = cli_run(cli_program(), run);
    const char *transfers = file_text("lcdcosim-out/transfers.txt");

    setenv("LCDCOSIM_NO_SHORTCUTS", "1", 1);
    cr_assert(json_equal(cli_run(cli_program(), run).report, queued.report));
    cr_assert_str_eq(file_text("lcdcosim-out/transfers.txt"), transfers);
    assert_errors(queued, "video.size");
}

Test(run_rgb_panel, a_wrong_size_names_the_line_of_de_and_an_animation_is_cut_off)
{
    const outcome got = LCDCOSIM("run", DOT, ON_TIME, "--sim", "icarus", "--param", "WIDTH=40",
                                 "--param", "MOVES=1");

    assert_errors(got, "video.size");
    assert_says(got, "{lcd_de, lcd_hs, lcd_vs} <=");
    finding_of(got, "run.unsettled", "note");
}

Test(run_rgb_panel, pins_with_no_telling_names_are_found_by_what_they_do)
{
    put_file("top.v",
             "module top (input clk, output reg p, q, s, t, output reg [15:0] u);\n"
             "wire [19:0] n; rgb_dot dot (clk, 1'b0, n[19], n[18], n[17], n[16], n[15:0]);\n"
             "always @(posedge clk) {t, p, s, q, u} <= n;\nendmodule\n");

    const outcome got = LCDCOSIM("run", "top.v", DOT, "--sim", "icarus");

    assert_clean(got);
    assert_says(got, "pclk=t de=p hsync=s");
    assert_says(got, "what the outputs do");
    assert_red_dot_on_white();
}

Test(run_rgb_panel, set_up_and_hold_are_proved_only_if_no_input_can_break_them)
{
    cr_assert_eq(LCDCOSIM("prove", DOT, ON_TIME).status, 0);

    const outcome free_input = LCDCOSIM("prove", DOT);

    cr_assert_neq(free_input.status, 0);
    assert_says(free_input, "proved    Tsu");
    cr_assert_null(strstr(free_input.console, "proved    Thd"), "%s", free_input.console);
}

Test(run_rgb_panel, the_drop_in_takes_narrow_colours_and_a_recording_may_start_in_mid_frame)
{
    put_file(
        "tb.v",
        "`timescale 1us/1us\nmodule tb; reg clk = 0; always #2 clk = !clk;\n"
        "wire pclk, de, hs, vs; wire [15:0] rgb;\n"
        "rgb_dot dot (clk, 1'b0, pclk, de, hs, vs, rgb);\n"
        "lcdcosim_rgb_panel #(.MODULE(\"panel.yaml\"), .R_BITS(5), .G_BITS(6), .B_BITS(5))\n"
        "  lcd (.pclk(pclk), .de(de), .hsync(hs), .vsync(vs), .r(rgb[15:11]), .g(rgb[10:5]), "
        ".b(rgb[4:0]));\n"
        "initial begin #51234 $dumpfile(\"late.vcd\"); $dumpvars(1, pclk, de, hs, vs, rgb); end\n"
        "initial #170000 $finish; endmodule\n");
    assert_clean(testbench_under_icarus(ARGUMENTS("tb.v", "rgb_dot.v")));
    assert_red_dot_on_white();
    assert_clean(LCDCOSIM("check", "late.vcd", ON_PANEL, "--mid-stream"));
    assert_red_dot_on_white();
}

Test(run_rgb_panel, a_design_that_reads_the_colour_lines_is_told_the_size)
{
    put_file("top.v",
             "module top (input clk, output lcd_clk, lcd_de, inout [23:0] lcd_rgb);\n"
             "assign {lcd_clk, lcd_de, lcd_rgb} = {clk, 1'b0, 24'bz}; reg told = 0;\n"
             "always @(posedge clk) begin told <= 1;\n"
             "if (!told) $display(\"id %b\", {lcd_rgb[7], lcd_rgb[15], lcd_rgb[23]}); end\n"
             "endmodule\n");
    assert_errors(LCDCOSIM("run", "top.v", "--module", "rgb-800x480", "--clock", "33MHz", "--sim",
                           "icarus", "--time", "1us"),
                  "video.no_frame");
    cr_assert(strstr(file_text("lcdcosim-out/design.log"), "id 100"));
}

Test(run_rgb_panel, a_clock_that_only_its_pll_gives_a_rate_has_that_rate)
{
    put_file("top.v",
             "module top (input xtal, output lcd_clk, lcd_de, output [15:0] lcd_rgb);\n"
             "wire fast; rPLL pll (.CLKIN(xtal), .CLKOUT(fast)); defparam pll.FCLKIN = \"27\";\n"
             "rgb_dot dot (fast, 1'b0, lcd_clk, lcd_de, , , lcd_rgb);\nendmodule\n");
    assert_says(LCDCOSIM("run", "top.v", "rgb_dot.v", ON_PANEL, "--sim", "icarus", "--time", "1ms"),
                "xtal at 27 MHz, from its PLL (top.v:2)");
}
