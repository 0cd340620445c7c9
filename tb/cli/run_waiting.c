/* A design that waits for input. */
#include <string.h>

#include "cli/cli.h"
#include "cli/time_outs.h"

CLI_SUITE(waiting);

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

Test(waiting, a_key_is_held_and_its_flags_give_the_same_run)
{
    assert_shown_by("key[1]", "[--set 'key[1]=1@70ms']");

    const char *transfers = file_text("lcdcosim-out/transfers.txt");

    cr_assert_not_null(strstr(file_text("lcdcosim-out/report.json"), "\"key[1]=1@70ms\""));
    assert_clean(LCDCOSIM("run", KEYED, "--set", "key[1]=1@70ms"));
    cr_assert_str_eq(file_text("lcdcosim-out/transfers.txt"), transfers);
}

Test(waiting, a_key_that_rests_high_is_pressed_low)
{
    assert_shown_by("was == 7 && key == 3", "[--set key=7 --set 'key[2]=0@70ms']");
}

Test(waiting, a_key_that_acts_when_it_is_let_go_is_let_go)
{
    assert_shown_by("was == 4 && key == 0", "[--set 'key[2]=1@70ms' --set 'key[2]=0@170ms']");
}

Test(waiting, one_key_may_choose_and_another_confirm)
{
    assert_shown_by("chosen && key == 4", "key[0] and then key[2] pressed high");
}

Test(waiting, spaces_are_not_data)
{
    put_keyed("key[1]");

    const char *text = with_edit(file_text("keyed.v"), "lcd_rs = n >= 640", "lcd_rs = n >= 576");

    put_file("keyed.v", with_edit(text, "16'h0106", "16'h0120"));
    assert_row(LCDCOSIM("run", KEYED), 0, " Hi             ");
}

Test(waiting, zeros_are_not_data)
{
    put_keyed("1");
    put_file("keyed.v", with_edit(file_text("keyed.v"), "\"Hi\"", "key == 5 && was == 2, 15'd0"));
    assert_refused(LCDCOSIM("run", KEYED), "may be waiting for key\n");
}

Test(waiting, a_wide_value_is_changed)
{
    put_keyed("count != 0");
    put_file("keyed.v",
             with_edit(file_text("keyed.v"), "input lamp", "input lamp, input [31:0] count"));
    assert_says(LCDCOSIM("run", KEYED), "[--set 'count[0]=1@70ms']");
}

Test(waiting, a_blank_glass_beside_other_faults_is_said_to_be_in_doubt)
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

Test(waiting, keys_that_were_held_down_while_it_showed_something_are_named)
{
    put_keyed("!KEY[1]");
    put_file("keyed.v",
             with_edit(file_text("keyed.v"), "input lamp", "input lamp, input [1:0] KEY"));

    const outcome got = LCDCOSIM("run", KEYED);

    assert_clean(got);
    assert_says(got, "is held down; to let go: --set 'KEY[1]=1'");
}

Test(waiting, a_fault_behind_the_key_fails)
{
    put_keyed("key[1]");
    assert_errors(LCDCOSIM("run", KEYED, "--param", "RISE=0"), "timing.tAS");
    assert_errors(LCDCOSIM("run", KEYED, "--param", "DISPLAY=8"), "display.blank");
}

Test(waiting, if_nothing_helps_the_inputs_that_reach_the_pins_are_named)
{
    put_keyed("was == 5 && key == 2");
    assert_refused(LCDCOSIM("run", KEYED), "may be waiting for key\n", "--set key=1");
}

Test(waiting, an_input_that_reaches_only_a_lamp_is_no_excuse)
{
    put_keyed("n > 1000");
    assert_errors(LCDCOSIM("run", KEYED), "display.blank");
}

Test(waiting, a_stimulus_or_an_expectation_is_taken_at_its_word)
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

Test(waiting, junk_is_excused_by_a_button_that_was_held_down_but_not_by_a_switch)
{
    put_hasty("button", "wire level = button;");

    const outcome got = LCDCOSIM("run", KEYED);

    assert_row(got, 0, "Hi              ");
    assert_says(got, "[--set button=1]");
    assert_says(got, "with button left at 0, it showed nothing and broke display.off");
    put_hasty("mode", "wire level = mode;");
    assert_errors(LCDCOSIM("run", KEYED), "display.blank");
}

Test(waiting, an_input_that_its_pad_pulls_up_rests_high_and_is_pressed_low)
{
    put_hasty("pin", "wire level; SB_IO #(.PIN_TYPE(1), .PULLUP(1)) "
                     "pad(.PACKAGE_PIN(pin), .D_IN_0(level));");
    put_file("keyed.v", with_edit(file_text("keyed.v"), "if (1) go", "if (!level) go"));

    const outcome got = LCDCOSIM("run", KEYED);

    assert_clean(got);
    assert_says(got, "pin rests at 1, from its pad");
    assert_says(got, "[--set pin=1 --set pin=0@70ms]");
}

Test(waiting, a_port_that_goes_to_the_glass_is_given_a_letter)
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
Test(waiting, a_time_out_in_a_later_trial_keeps_the_first_report)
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

static void put_resettable(const char *body)
{
    put_file("top.v",
             format("module top(input clk, rst_n, " WRITER_PORTS ");\n reg run = 0; wire e;\n"
                    " writer w(clk, run, lcd_rs, e, lcd_data);\n%s\nendmodule\n",
                    body));
}

Test(waiting, a_debounced_reset_gets_a_long_press)
{
    put_resettable("reg [17:0] held = 0; assign lcd_en = e;\n"
                   "always @(posedge clk) if (!rst_n) held <= held + !(&held);\n"
                   " else {run, held} <= {run || &held, 18'd0};");

    const outcome got = LCDCOSIM("run", "top.v", WRITER);

    assert_row(got, 0, WRITER_ROW);
    assert_says(got, "--reset none --set rst_n=1 --set rst_n=0@1ns --set rst_n=1@100ms");
}

/* Until a tick of the slow clock finds the reset high, the text is two spaces. */
Test(waiting, a_reset_on_a_divided_clock_gets_a_long_press_though_blanks_were_written)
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
Test(waiting, a_reset_that_skips_the_start_up_is_not_pressed_at_power_on)
{
    put_file("board.qsf", "set_global_assignment -name VERILOG_FILE writer.v\n"
                          "set_global_assignment -name TOP_LEVEL_ENTITY writer\n");

    const char *text = with_edit(file_text("writer.v"), "count <= -POWER_ON;", "count <= 0;");

    put_file("writer.v", with_edit(text, "lcd_data} <= 0;", "lcd_data} <= 3 << 10;"));

    const outcome got = LCDCOSIM("run", "board.qsf", ON_16X2, "--clock", "10MHz");

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
    assert_says(got, "rst_n is never pressed");
}

Test(waiting, a_project_that_needs_its_reset_pressed_is_told_so)
{
    put_file("board.qsf", "set_global_assignment -name VERILOG_FILE top.v\n"
                          "set_global_assignment -name VERILOG_FILE writer.v\n"
                          "set_global_assignment -name TOP_LEVEL_ENTITY top\n");
    put_resettable(
        "reg was_reset = 0, was = 0; assign lcd_en = e && (was_reset || !was);\n"
        "always @(posedge clk) if (!rst_n) {run, was_reset} <= 1; else {run, was} <= {1'b1, e};");

    const outcome got = LCDCOSIM("run", "board.qsf", ON_16X2, "--clock", "10MHz");

    cr_assert_eq(got.status, 0, "%s", got.console);
    assert_says(got, "nobody presses it, the design also breaks timing.PWEH");
}

Test(waiting, a_project_s_uart_input_rests_high)
{
    put_file("board.qsf", "set_global_assignment -name VERILOG_FILE top.v\n"
                          "set_global_assignment -name VERILOG_FILE writer.v\n"
                          "set_global_assignment -name TOP_LEVEL_ENTITY top\n");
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
Test(waiting, a_key_is_typed_on_a_two_way_ps2_port)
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
Test(waiting, a_letter_is_sent_to_a_uart_at_the_rate_that_makes_it_show)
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

Test(waiting, a_bare_controller_gets_a_letter_and_its_strobe)
{
    put_terminal("input lcd_enable, input [9:0] lcd_bus, input [127:0] line",
                 "wire got = lcd_enable && lcd_bus[9:8] == 2;\n"
                 "wire [7:0] code = lcd_bus[7:0] & line[127:120];");
    assert_row(LCDCOSIM("run", TERMINAL), 0, "A               ");
}

Test(waiting, a_two_way_keyboard_line_is_driven_under_ghdl_too)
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
