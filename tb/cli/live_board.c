/* The simulation behind `lcdcosim live`: its controls, LEDs, findings, pace and reports. */
#include <stdlib.h>
#include <string.h>

#include "cli/live.h"

CLI_SUITE(live_board);

#define CONSOLE "console.v", ON_16X2, "--clock", "1MHz"
#define LAST_COMMAND "write command 0x06"

static long long number(const struct live *live, const char *path)
{
    return strtoll(live_value(live, path), NULL, 10);
}

static void check_controls(const struct live *live)
{
    cr_expect_str_eq(live_control_list(live),
                     "btn_n button 1, go button 0, letter number 0, "
                     "sw[0] switch 0, sw[1] switch 0, rx uart 1, rst button 0");
    cr_expect_str_eq(live_value(live, "board.uart_output"), "tx");
    cr_expect_eq(number(live, "state.baud"), 4800);
    cr_expect(strstr(live_value(live, "board.remarks"), "no LEDs for out_clk"));
}

static bool glows(const struct live *live, size_t bit, double duty)
{
    const json_t *led = value_or_null_at(live->parts, "state.outputs.led");
    const double brightness = json_number_value(json_array_get(led, bit));

    return brightness > duty - 0.04 && brightness < duty + 0.04;
}

static void work_every_control(struct live *live)
{
    live_await(live, "state.transfer", LAST_COMMAND);
    check_controls(live);

    /* The design wants 50 ms, and these two come at one simulated instant. */
    live_command(live, "{'type':'pause'}");
    live_set(live, "btn_n", "0");
    live_set(live, "btn_n", "1");
    live_command(live, "{'type':'run'}");
    live_await(live, "glass.rows", "\"K  ");

    live_command(live, "{'type':'type','port':'rx','text':'Hi'}");
    live_await(live, "glass.rows", "\"KHi  ");
    live_await(live, "terminal.text", "Hi");

    live_set(live, "letter", "0x21");
    live_set(live, "go", "1");
    live_await(live, "glass.rows", "\"KHi!  ");

    live_set(live, "sw[0]", "1");
    while (!glows(live, 0, 1) || !glows(live, 1, 0.75) || !glows(live, 2, 0.25))
        live_poll(live);
}

static void break_a_rule(struct live *live)
{
    live_await(live, "findings.failing_rules", "[]");
    live_set(live, "sw[1]", "1");
    live_set(live, "go", "0");
    live_set(live, "go", "1");
    live_await(live, "findings.failing_rules", "timing.tAS");
    live_await(live, "findings.findings", "too late if hasty");
    cr_expect(strstr(live_value(live, "findings.findings"), "<svg"));
    cr_expect(strstr(live_value(live, "findings.findings"), "before raising lcd_e"));
}

static void play_and_stop(struct live *live)
{
    work_every_control(live);
    break_a_rule(live);

    const outcome got = live_stop(live, SIGINT);

    assert_errors(got, "timing.tAS");
    assert_row(got, 0, "KHi!!           ");
    assert_says(got, "(lcd_rs)  lcd_rs <= is_started");
    cr_expect_str_eq(text_at(got.report, "stop_reason"), "stopped");
    cr_expect_eq(processes_in_this_folder(), 0);
}

Test(live_board, every_control_reaches_the_design_under_verilator)
{
    play_and_stop(LIVE(CONSOLE));
}

Test(live_board, every_control_reaches_the_design_under_icarus)
{
    play_and_stop(LIVE(CONSOLE, "--sim", "icarus"));
}

static void step_to(struct live *live, const char *transfer)
{
    const long long before = number(live, "state.transfers");

    live_command(live, "{'type':'step'}");
    live_await(live, "state.transfer", transfer);
    cr_expect_str_eq(live_value(live, "state.status"), "paused");
    cr_expect_eq(number(live, "state.transfers"), before + 1);
}

static void assert_notice(struct live *live, const char *command, const char *words)
{
    live_command(live, "%s", command);
    live_await(live, "notice.text", words);
}

Test(live_board, it_blinks_steps_and_refuses_bad_commands)
{
    struct live *live = LIVE(CONSOLE);

    live_await(live, "state.transfer", LAST_COMMAND);
    for (const char *first = live_value(live, "glass.png");
         same(first, live_value(live, "glass.png"));)
        live_poll(live);
    live_command(live, "{'type':'pause'}");
    live_await(live, "state.status", "paused");
    live_command(live, "{'type':'type','port':'rx','text':'ab'}");
    step_to(live, "'a'");
    live_await(live, "glass.rows", "\"a  ");
    step_to(live, "'b'");

    assert_notice(live, "{'type':'set','port':'clk','value':'1'}", "no input 'clk'");
    assert_notice(live, "{'type':'set','port':'letter','value':'256'}", "needs 9 bits");
    assert_notice(live, "{'type':'set','port':'go','value':1}", "needs text");
    assert_notice(live, "{'type':'type','port':'letter','text':'a'}", "a serial line has one");
    assert_notice(live, "{'type':'type','port':'rx','bytes':[256]}", "a byte is");
    assert_notice(live, "{'type':'baud','baud':0}", "a baud rate is");
    assert_notice(live, "{'type':'speed','speed':2}", "a speed is");
    assert_clean(live_stop(live, SIGINT));
}

Test(live_board, a_design_that_was_never_pressed_neither_passes_nor_fails)
{
    struct live *live = LIVE(CONSOLE);

    live_await(live, "findings.hint", "may be waiting for btn_n");
    cr_expect_str_eq(live_value(live, "findings.findings"), "[]");

    const outcome got = live_stop(live, SIGINT);

    cr_expect_eq(got.status, 2);
    assert_says(got, "UNDECIDED");
}

Test(live_board, a_fault_that_is_judged_at_the_end_shows_while_it_runs)
{
    put_file("console.v", with_edit(file_text("console.v"), "8'h0D", "8'h08"));

    struct live *live = LIVE(CONSOLE, "--sim", "icarus");

    live_await(live, "state.transfer", LAST_COMMAND);
    live_command(live, "{'type':'type','port':'rx','text':'a'}");
    live_await(live, "findings.findings", "\"rule\":\"display.off\"");
    cr_expect(strstr(live_value(live, "findings.findings"), "\"is_provisional\":true"));
    cr_expect_eq(live_stop(live, SIGINT).status, 1);
}

Test(live_board, a_contention_that_verilator_invents_moves_the_board_to_icarus)
{
    const char *text = with_edit(file_text("poller.v"), "tick = -800000", "tick = -20000");

    text = with_edit(text, "clk,", "clk, input sw, output lamp,");
    put_file("poller.v", with_edit(text, "assign db = rw && RELEASES != 0 ? 8'bz : byte_out;",
                                   "wire [7:0] near = rw ? 8'bz : byte_out;\n"
                                   "wire [7:0] far = {near[7:4], near[3:0]};\n"
                                   "assign db = far;\nassign lamp = sw;"));

    struct live *live = LIVE("poller.v", ON_16X2, "--clock", "1MHz");

    live_await(live, "glass.rows", "\"OK  ");
    cr_expect_str_eq(live_value(live, "board.engine"), "Icarus");
    live_set(live, "sw", "1");
    live_await(live, "state.outputs.lamp", "[1");
    assert_clean(live_stop(live, SIGINT));
}

Test(live_board, a_reset_that_needs_a_long_press_gets_one_as_in_a_run)
{
    put_file("top.v", "module top(input clk, input rst_n, " WRITER_PORTS ");\n"
                      "    reg [17:0] held = 0;\n"
                      "    reg run = 0;\n"
                      "    always @(posedge clk)\n"
                      "        if (!rst_n) held <= held + !(&held);\n"
                      "        else {run, held} <= {run || &held, 18'd0};\n"
                      "    writer writer(.clk(clk), .rst_n(run), " WRITER_PINS ");\n"
                      "endmodule\n");

    struct live *live = LIVE("top.v", WRITER);

    live_await(live, "glass.rows", WRITER_ROW);
    cr_expect(strstr(live_value(live, "board.guesses"), "rst_n=1@100ms"));
    assert_clean(live_stop(live, SIGINT));
}
