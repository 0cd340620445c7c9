/* Finding the top, the clock, the reset and the pins. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(run_guessing);

static void put_top(const char *ports, const char *body)
{
    put_file("top.v", format("module top(%s);\n%s\nendmodule\n", ports, body));
}

Test(run_guessing, each_guess_is_printed_with_its_flag)
{
    const outcome got = LCDCOSIM("run", WRITER);

    assert_says(got, "--top writer");
    assert_says(got, "--clock clk=10MHz");
    assert_says(got, "--reset rst_n:low");
    assert_says(got, "--pin e=lcd_en");
}

Test(run_guessing, without_verbose_a_pass_names_its_guesses_in_two_lines)
{
    const outcome got = cli_run_as_typed(cli_program(), ARGUMENTS("run", WRITER));

    assert_clean(got);
    assert_says(got,
                ")\nguessed top: writer; pins: e=lcd_en rs=lcd_rs db=lcd_data; engine: Verilator\n"
                "guessed clock: clk; reset: rst_n, active low; ties: the board must tie R/W "
                "to ground   (flags: --verbose)\n+--");
}

Test(run_guessing, a_pin_that_is_taken_as_tied_is_a_guess_until_a_flag_ties_it)
{
    const outcome got = LCDCOSIM("run", WRITER);

    assert_clean(got);
    assert_says(got, "the board must tie R/W to ground");
    assert_says(got, "--pin rw=0");
    cr_assert_null(strstr(LCDCOSIM("run", WRITER, "--pin", "rw=0").console, "must tie"));
}

Test(run_guessing, the_resets_level_comes_from_the_design_not_its_name)
{
    put_top("input clk, input reset, " WRITER_PORTS,
            "writer w(clk, reset, lcd_rs, lcd_en, lcd_data);");
    assert_says(LCDCOSIM("run", "top.v", WRITER), "reset, active low");
    put_top("input clk, input rst_n, " WRITER_PORTS,
            "writer w(.clk(clk), .rst_n(!rst_n), " WRITER_PINS ");");
    assert_says(LCDCOSIM("run", "top.v", WRITER), "rst_n, active high");
}

Test(run_guessing, a_level_that_cannot_be_read_is_found_by_trying_both)
{
    put_top("input clk, input rst, " WRITER_PORTS,
            "writer w(.clk(clk), .rst_n(rst ^ 1'b0), " WRITER_PINS ");");

    const outcome got = LCDCOSIM("run", "top.v", WRITER);

    assert_clean(got);
    assert_says(got, "rst, active low");
    assert_errors(LCDCOSIM("run", "top.v", WRITER, "--reset", "rst:high"), "run.no_transfers");
}

Test(run_guessing, pins_and_the_reset_may_be_bits_of_connectors)
{
    put_top("input osc, input [3:0] KEY, output [21:9] GPIO",
            "wire e; assign GPIO[11] = !e; writer w(osc, KEY[2], GPIO[9], e, GPIO[21:14]);");
    assert_refused(LCDCOSIM("run", "top.v", WRITER), "--pin e=");

    const outcome got =
        LCDCOSIM("run", "top.v", WRITER, "--pin", "e=!GPIO[11]", "--pin", "rs=GPIO[9]", "--pin",
                 "db=GPIO[21:14]", "--pin", "rw=0", "--reset", "KEY[2]");

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
}

Test(run_guessing, odd_names_and_ranges_reach_the_simulator)
{
    put_top("input clk, rst_n, output \\a.b , output delete, output [0:7] x__y",
            "writer w(clk, rst_n, \\a.b , delete, x__y);");
    assert_clean(LCDCOSIM("run", "top.v", WRITER, "--pin", "rs=a.b", "--pin", "e=delete", "--pin",
                          "db=x__y", "--expect-text", "Test text"));
}

Test(run_guessing, two_equal_guesses_ask_for_the_flag)
{
    put_file("copy.v", with_edit(file_text("writer.v"), "module writer", "module rival"));
    assert_refused(LCDCOSIM("run", "copy.v", WRITER), "rival (copy.v:3)", "writer (writer.v:3)",
                   "--top");
    assert_clean(LCDCOSIM("run", "copy.v", WRITER, "--top", "rival"));
    put_file("copy.v",
             with_edit(file_text("copy.v"), "input  wire", "input [7:0] text, input wire"));
    assert_says(LCDCOSIM("run", "copy.v", WRITER), "--top writer");
    put_top("input clk, rst_n, output lcd_e, " WRITER_PORTS,
            "assign lcd_e = lcd_en & clk; writer w(.clk(clk), .rst_n(rst_n), " WRITER_PINS ");");
    assert_refused(LCDCOSIM("run", "top.v", WRITER), "--pin e=lcd_e ", "--pin e=lcd_en");
}

Test(run_guessing, lint_never_stops_a_run)
{
    put_top("input clk, rst_n, " WRITER_PORTS,
            "reg [2:0] a; always @(posedge clk) begin a = 9'd300; a <= a + implicit; end\n"
            "assign implicit = 1; writer w(.clk(clk), .rst_n(rst_n), " WRITER_PINS ");");
    assert_clean(LCDCOSIM("run", "top.v", WRITER));
}

Test(run_guessing, a_memory_file_is_found_beside_its_source)
{
    put_file("deep/er/mirror.v", file_text("mirror.v"));
    cr_assert_eq(rename("mirror.hex", "deep/er/mirror.hex"), 0);
    assert_row(LCDCOSIM("run", "deep/er/mirror.v", ON_16X2, "--clock", "1MHz"), 0,
               "Mirrored memory!");
    assert_refused(LCDCOSIM("run", "mirror.v", ON_16X2, "--clock", "1MHz"), "mirror.hex", "-I");
}
