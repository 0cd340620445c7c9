/* A finding about a word names the line that sent that word, even if the fault shows only at the
 * end of the run. Each design here sends each of its words from a line of its own. */
#include <string.h>

#include "cli/marked_lines.h"

CLI_SUITE(run_word_lines);

/* `words` are parted by `|`. Each is R/W, RS and the byte in hex; and after it, any rules that must
 * name it. They are 2.1 ms apart, and the first comes after 50 ms. */
static outcome send(const char *module, const char *pin, const char *words)
{
    const strings each = split(words, '|');
    struct buffer arms = {0}, rules = {0};

    EACH (word, each) {
        append_format(&arms, "    %td: {rw, rs, db} <= 10'h%.3s; //%s\n", 24 + (word - each.at),
                      *word, *word + 3);
        append(&rules, *word + 3);
    }
    put_file("top.v", format("module top(input clk, output reg e = 0, output reg rs = 0,\n"
                             "           output reg rw = 0, output [7:0] d);\n"
                             "  reg [7:0] db = 0, slot = 0;\n"
                             "  reg [4:0] tick = 0;\n"
                             "  assign d = rw ? 8'bz : db;\n"
                             "  always @(posedge clk) if (slot < %zu) begin\n"
                             "    tick <= tick == 20 ? 0 : tick + 1;\n"
                             "    if (tick == 20) slot <= slot + 1;\n"
                             "    e <= slot >= 24 && tick == 2; //%s\n"
                             "    if (tick == 0) case (slot)\n"
                             "%s"
                             "    endcase\n"
                             "  end\n"
                             "endmodule\n",
                             24 + each.count, text_of(&rules), text_of(&arms)));
    return LCDCOSIM("run", "top.v", "--module", module, "--pin", pin, "--clock", "10kHz", "--time",
                    "150ms", "--sim", "icarus");
}

Test(run_word_lines, misplaced_text_names_the_instruction_that_set_its_address)
{
    const outcome got = send("hd44780-16x4", "db=d",
                             "038|00C|001|148|040 ram.text_in_cgram|148|169|094 text.row_address|"
                             "148|169|0D4|148|169|080");

    assert_lines(got, "ram.text_in_cgram", "warning", "top.v");
    assert_lines(got, "text.row_address", "note", "top.v");
}

Test(run_word_lines, a_wrong_final_mode_names_the_last_instruction_that_set_it)
{
    const outcome got =
        send("hd44780-16x2", "db=d", "038|00C|148|030 config.line_mode|008 display.off|169|080");

    assert_lines(got, "config.line_mode", "warning", "top.v");
    assert_lines(got, "display.off", "warning", "top.v");
}

Test(run_word_lines, a_wrong_character_names_its_write)
{
    const outcome got = send("hd44780-16x2", "db=d",
                             "038|00C|001|148|169|10A text.control_code ram.undefined|148|08F|141|"
                             "142 display.off_glass|143|080");

    assert_lines(got, "text.control_code", "note", "top.v");
    assert_lines(got, "ram.undefined", "warning", "top.v");
    assert_lines(got, "display.off_glass", "note", "top.v");
}

Test(run_word_lines, reads_that_were_meant_as_writes_name_the_first)
{
    assert_lines(send("hd44780-16x2", "db=d", "038|00C|348 bus.direction|369|080"), "bus.direction",
                 "warning", "top.v");
}

Test(run_word_lines, halves_that_differ_name_the_pin_in_both)
{
    const outcome got = send("hd44780-16x2", "db=d[7:4]",
                             "030|030|030|020|020|080|200 bus.nibble_phase|000 bus.nibble_phase");

    assert_lines(got, "bus.nibble_phase", "error", "top.v");
    cr_assert(strstr(got.console, "(rw"), "%s", got.console);
}

/* The SED1335's commands have A0 high, and its parameters A0 low. */
Test(run_word_lines, a_wrong_register_names_the_parameter_that_set_it)
{
    const outcome got = send("sed1335-320x240", "a0=rs",
                             "140|010 config.unmodelled|087|007|027|028 config.line_length|"
                             "07F config.geometry|028|000|159|004|142|041");

    assert_lines(got, "config.unmodelled", "note", "top.v");
    assert_lines(got, "config.line_length", "warning", "top.v");
    assert_lines(got, "config.geometry", "warning", "top.v");
}

Test(run_word_lines, a_graphic_display_that_is_off_names_the_command_that_switched_it)
{
    assert_lines(send("sed1335-320x240", "a0=rs", "140|030|159|004|158 display.off|142|041"),
                 "display.off", "warning", "top.v");
}

/* Each fault needs its own input, so one of them is not in the simulation that is published. */
Test(run_word_lines, a_failed_proof_names_the_lines_of_each_counterexample)
{
    put_file("top.v",
             "module top(input clk, input [1:0] key, output reg e = 0, output reg rs = 0,\n"
             "           output [7:0] d);\n"
             "  reg [4:0] tick = 0;\n"
             "  assign d = 8'h41;\n"
             "  always @(posedge clk) begin\n"
             "    if (tick < 31) tick <= tick + 1;\n"
             "    if (tick == 8) e <= 1; // timing.PWEH\n"
             "    if (tick == 9 && key == 1) e <= 0; // timing.PWEH\n"
             "    if (tick == 14 && e) e <= 0; // timing.tAH\n"
             "    if (tick == 14 && e && key == 2) rs <= 1; // timing.tAH\n"
             "  end\n"
             "endmodule\n");

    const outcome got =
        LCDCOSIM("prove", "top.v", ON_16X2, "--clock", "10MHz", "--time", "1ms", "--sim", "icarus");

    assert_lines(got, "timing.PWEH", "error", "top.v");
    assert_lines(got, "timing.tAH", "error", "top.v");
}
