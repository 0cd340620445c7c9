/* A design that waits for input. */
#include <string.h>

#include "cli/cli.h"
#include "cli/time_outs.h"

CLI_SUITE(run_waiting);

#define KEYED "keyed.v", ON_16X2, "--clock", "10kHz"

/* It starts the module, and writes "Hi" once `condition` has been true. A write takes 6.4 ms.
 * `was` is `key` a clock ago. */
static void put_keyed(const char *condition)
{
    put_file("keyed.v",
             format("module keyed #(parameter [7:0] DISPLAY = 8'h0C, parameter RISE = 9) (\n"
                    "    input clk, input [2:0] key, input lamp, output reg led = 0,\n"
                    "    output reg lcd_e = 0, output lcd_rs, output [7:0] lcd_db);\n"
                    "wire [95:0] bytes = {56'h00000000383838, DISPLAY, 16'h0106, \"Hi\"};\n"
                    "reg [9:0] n = 0; reg go = 0, chosen = 0; reg [2:0] was = 0;\n"
                    "wire [9:0] next = n + (n < (go ? 12 * 64 - 1 : 10 * 64 - 1));\n"
                    "always @(posedge clk) begin\n"
                    "    was <= key;\n"
                    "    led <= lamp ^ go;\n"
                    "    if (key == 1) chosen <= 1;\n"
                    "    if (%s) go <= 1;\n"
                    "    n <= next;\n"
                    "    lcd_e <= next >= 256 && next[5:0] == RISE;\n"
                    "end\n"
                    "assign lcd_rs = n >= 640;\n"
                    "assign lcd_db = bytes[8 * (11 - n[9:6]) +: 8];\n"
                    "endmodule\n",
                    condition));
}

static void assert_shown_by(const char *condition, const char *flags)
{
    put_keyed(condition);

    const outcome got = LCDCOSIM("run", KEYED);

    assert_clean(got);
    assert_row(got, 0, "Hi              ");
    assert_says(got, flags);
}

Test(run_waiting, a_key_is_held_and_its_flags_give_the_same_run)
{
    assert_shown_by("key[1]", "[--set 'key[1]=1@70ms']");

    const char *transfers = file_text("lcdcosim-out/transfers.txt");

    cr_assert_not_null(strstr(file_text("lcdcosim-out/report.json"), "\"key[1]=1@70ms\""));
    assert_clean(LCDCOSIM("run", KEYED, "--set", "key[1]=1@70ms"));
    cr_assert_str_eq(file_text("lcdcosim-out/transfers.txt"), transfers);
}

Test(run_waiting, a_key_that_rests_high_is_pressed_low)
{
    assert_shown_by("was == 7 && key == 3", "[--set key=7 --set 'key[2]=0@70ms']");
}

Test(run_waiting, a_key_that_acts_when_it_is_let_go_is_let_go)
{
    assert_shown_by("was == 4 && key == 0", "[--set 'key[2]=1@70ms' --set 'key[2]=0@170ms']");
}

Test(run_waiting, one_key_may_choose_and_another_confirm)
{
    assert_shown_by("chosen && key == 4", "key[0] and then key[2] pressed high");
}

Test(run_waiting, spaces_are_not_data)
{
    put_keyed("key[1]");

    const char *text = with_edit(file_text("keyed.v"), "lcd_rs = n >= 640", "lcd_rs = n >= 576");

    put_file("keyed.v", with_edit(text, "16'h0106", "16'h0120"));
    assert_row(LCDCOSIM("run", KEYED), 0, " Hi             ");
}

Test(run_waiting, zeros_are_not_data)
{
    put_keyed("1");
    put_file("keyed.v", with_edit(file_text("keyed.v"), "\"Hi\"", "key == 5 && was == 2, 15'd0"));
    assert_refused(LCDCOSIM("run", KEYED), "may be waiting for key\n");
}

Test(run_waiting, a_wide_value_is_changed)
{
    put_keyed("count != 0");
    put_file("keyed.v",
             with_edit(file_text("keyed.v"), "input lamp", "input lamp, input [31:0] count"));
    assert_says(LCDCOSIM("run", KEYED), "[--set 'count[0]=1@70ms']");
}

Test(run_waiting, a_blank_glass_beside_other_faults_is_said_to_be_in_doubt)
{
    put_keyed("was == 5 && key == 2");
    put_file("keyed.v", with_edit(file_text("keyed.v"), "== RISE", "== 63"));
    assert_says(LCDCOSIM("run", KEYED), "display.blank may be no fault");
    put_file("board.qsf", "set_global_assignment -name VERILOG_FILE keyed.v\n"
                          "set_global_assignment -name TOP_LEVEL_ENTITY keyed\n");

    const outcome got = LCDCOSIM("run", "board.qsf", ON_16X2, "--clock", "10kHz");

    cr_assert_eq(got.status, 1, "%s", got.console);
    finding_of(got, "display.blank", "warning");
}

Test(run_waiting, keys_that_were_held_down_while_it_showed_something_are_named)
{
    put_keyed("!KEY[1]");
    put_file("keyed.v",
             with_edit(file_text("keyed.v"), "input lamp", "input lamp, input [1:0] KEY"));

    const outcome got = LCDCOSIM("run", KEYED);

    assert_clean(got);
    assert_says(got, "is held down; to let go: --set 'KEY[1]=1'");
}

Test(run_waiting, a_fault_behind_the_key_fails)
{
    put_keyed("key[1]");
    assert_errors(LCDCOSIM("run", KEYED, "--param", "RISE=0"), "timing.tAS");
    assert_errors(LCDCOSIM("run", KEYED, "--param", "DISPLAY=8"), "display.blank");
}

Test(run_waiting, if_nothing_helps_the_inputs_that_reach_the_pins_are_named)
{
    put_keyed("was == 5 && key == 2");
    assert_refused(LCDCOSIM("run", KEYED), "may be waiting for key\n", "--set key=1");
}

Test(run_waiting, an_input_that_reaches_only_a_lamp_does_not_explain_a_blank_glass)
{
    put_keyed("n > 1000");
    assert_errors(LCDCOSIM("run", KEYED), "display.blank");
}

Test(run_waiting, a_stimulus_or_an_expectation_is_taken_at_its_word)
{
    put_keyed("key[1]");
    assert_errors(LCDCOSIM("run", KEYED, "--set", "lamp=1"), "display.blank");
    assert_errors(LCDCOSIM("run", KEYED, "--expect-text", "Hi"), "expect.text");
}

/* If `level`, which `pad` makes of the input, is low at power-on, it leaves the display off. */
static void put_hasty(const char *input, const char *pad)
{
    put_keyed("1");

    const char *text =
        with_edit(file_text("keyed.v"), "input [2:0] key", format("input %s", input));

    text = with_edit(text, "reg [9:0] n = 0;",
                     format("%s wire [2:0] key = 0; reg hasty = 0; reg [9:0] n = 0;", pad));
    text = with_edit(text, "was <= key;", "if (n == 0 && !level) hasty <= 1;");
    put_file("keyed.v", with_edit(text, "lcd_db = ", "lcd_db = hasty && n < 640 ? 8 : "));
}

Test(run_waiting, junk_is_put_down_to_a_button_that_was_held_down_but_not_to_a_switch)
{
    put_hasty("button", "wire level = button;");

    const outcome got = LCDCOSIM("run", KEYED);

    assert_row(got, 0, "Hi              ");
    assert_says(got, "[--set button=1]");
    assert_says(got, "with button left at 0, it showed nothing and broke display.off");
    put_hasty("mode", "wire level = mode;");
    assert_errors(LCDCOSIM("run", KEYED), "display.blank");
}

Test(run_waiting, an_input_that_its_pad_pulls_up_rests_high_and_is_pressed_low)
{
    put_hasty("pin", "wire level; SB_IO #(.PIN_TYPE(1), .PULLUP(1)) "
                     "pad(.PACKAGE_PIN(pin), .D_IN_0(level));");
    put_file("keyed.v", with_edit(file_text("keyed.v"), "if (1) go", "if (!level) go"));

    const outcome got = LCDCOSIM("run", KEYED);

    assert_clean(got);
    assert_says(got, "pin rests at 1, from its pad");
    assert_says(got, "[--set pin=1 --set pin=0@70ms]");
}

Test(run_waiting, a_port_that_goes_to_the_glass_is_given_a_letter)
{
    put_keyed("1");

    const char *text =
        with_edit(file_text("keyed.v"), "input lamp", "input lamp, input [7:0] code");

    put_file("keyed.v", with_edit(text, "\"Hi\"", "code, code"));
    assert_row(LCDCOSIM("run", KEYED), 0, "AA              ");
}

static bool is_in_a_later_trial(outcome got)
{
    return strstr(got.console, "were still being tried") && strstr(got.console, "run.no_transfers");
}

/* With `rst` at rest low, it ends the simulation at once. At rest high, it never does. */
Test(run_waiting, a_time_out_in_a_later_trial_keeps_the_first_report)
{
    put_file("top.v", "module top(input clk, rst, output lcd_e, lcd_rs, output [7:0] lcd_db);\n"
                      "reg [63:0] n = 0; assign {lcd_e, lcd_rs, lcd_db} = 0;\n"
                      "always @(posedge clk) begin n <= n + 1; if (n == 99 && !rst) $finish; end\n"
                      "endmodule\n");

    const outcome got = run_to_time_out(
        ARGUMENTS("run", "top.v", ON_16X2, "--clock", "1MHz", "--sim", "icarus", "--time", "3000s"),
        1, is_in_a_later_trial);

    cr_assert_eq(got.status, 2, "%s", got.console);
    assert_says(got, "UNDECIDED");
    cr_assert_not_null(strstr(file_text("lcdcosim-out/report.json"), "run.no_transfers"));
}

/* Until a tick of the slow clock finds the reset high, the text is two spaces. */
Test(run_waiting, a_reset_on_a_divided_clock_gets_a_long_press_though_blanks_were_written)
{
    put_keyed("1");

    const char *text = with_edit(file_text("keyed.v"), "input lamp", "input lamp, input rst");

    text = with_edit(text, "\"Hi\"", "text");
    put_file("keyed.v",
             with_edit(text, "wire [95:0]",
                       "reg [15:0] text = \"  \"; reg [7:0] slow = 0;\n"
                       "always @(posedge clk) slow <= slow + 1;\n"
                       "always @(posedge slow[7]) if (rst) text <= \"Hi\";\nwire [95:0]"));

    const outcome got = LCDCOSIM("run", KEYED);

    assert_row(got, 0, "Hi              ");
    assert_says(got, "rst pressed high for 100 ms");
}

/* The reset goes back to the text, so a press at power-on skips the start-up. */
