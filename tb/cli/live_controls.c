/* What `lcdcosim live` guesses about a design's inputs, and how the user overrules it. */
#include "cli/live.h"

CLI_SUITE(live_controls);

#define TOP "top.v", WRITER

/* `body` may use the writer's byte, `d`, and must assign `shown`. */
static void put_top(const char *inputs, const char *reset, const char *body)
{
    put_file("top.v", format("module top(input clk, %s, " WRITER_PORTS ");\n"
                             "wire [7:0] d, shown;\n"
                             "writer writer(clk, %s, lcd_rs, lcd_en, d);\n"
                             "assign lcd_data = lcd_rs ? shown : d;\n"
                             "%s\nendmodule\n",
                             inputs, reset, body));
}

Test(live_controls, an_edge_detector_and_a_reset_of_the_same_pattern_give_the_polarity)
{
    put_top("up, start_btn, reset_btn, input [3:0] key_val", "reset_btn",
            "reg was = 0, flag = 0; reg [3:0] count = 0;\n"
            "always @(posedge clk) was <= up;\n"
            "wire rise = up & ~was;\n"
            "always @(posedge clk) if (rise) count <= count + 1;\n"
            "always @(posedge clk or negedge reset_btn)\n"
            "    if (!reset_btn) flag <= 0; else flag <= ^{start_btn, key_val};\n"
            "assign shown = d + count + flag;");

    struct live *live = LIVE(TOP);

    live_await(live, "server.status", "running");
    cr_expect_str_eq(live_control_list(live),
                     "up button 0, start_btn button 1, key_val number 0, reset_btn button 1");
    live_stop(live, SIGINT);
}

Test(live_controls, a_reset_whose_use_tells_nothing_takes_its_level_from_its_name)
{
    put_top("rstn", "1'b1", "assign shown = d + rstn;");

    struct live *live = LIVE(TOP);

    live_await(live, "server.status", "running");
    cr_expect_str_eq(live_control_list(live), "rstn button 1");
    live_stop(live, SIGINT);
}

static outcome run_saved_test(struct live *live)
{
    live_command(live, "{'type':'pin'}");
    live_await(live, "server.pins", "at_ns");

    const char *path = text_at(live_command(live, "{'type':'save'}"), "path");

    live_stop(live, SIGINT);
    return LCDCOSIM("run", path);
}

Test(live_controls, a_chosen_level_holds_from_power_on_and_the_reset_is_a_button)
{
    /* Each input that has ever been high adds to the characters, and so does each later reset. */
    put_top("up_n, b, c, rst_n", "rst_n",
            "reg [2:0] seen = 0; reg has_written = 0, again = 0;\n"
            "always @(posedge clk) seen <= seen | {up_n, b, c};\n"
            "always @(posedge clk) has_written <= has_written | lcd_en;\n"
            "always @(posedge clk) again <= again | (has_written & !rst_n);\n"
            "assign shown = {4'h4, again, seen};");

    struct live *live = LIVE(TOP, "--set", "b=1");

    live_await(live, "glass.rows", "FFFFFFFFF");
    live_command(live, "{'type':'rest','levels':{'up_n':'0','b':'0','c':'1'}}");
    live_await(live, "glass.rows", "AAAAAAAAA");
    cr_expect_str_eq(live_control_list(live),
                     "up_n button 0, b button 0, c button 1, rst_n button 1");
    live_command(live, "{'type':'set','port':'rst_n','value':'0'}");
    live_command(live, "{'type':'set','port':'rst_n','value':'1'}");
    live_await(live, "glass.rows", "IIIIIIIII");

    const outcome saved = run_saved_test(live);

    assert_clean(saved);
    assert_row(saved, 0, "IIIIIIIII       ");
}

static void put_uart(const char *parameters, const char *overrides)
{
    put_file("uart.v", format("module uart #(parameter %s) (input rx, output out);\n"
                              "assign out = rx;\nendmodule\n"
                              "module port(input rx, output out);\n"
                              "uart %s uart(rx, out);\nendmodule\n",
                              parameters, overrides));
}

/* The clock is 10 MHz. */
Test(live_controls, the_baud_rate_is_read_from_an_inner_rate_or_divider)
{
    put_top("rx, output tx", "1'b1", "assign shown = d; port port(rx, tx);");
    put_uart("HALF = 43, BITS = 8, FRAMES = 87", "");

    struct live *live = LIVE(TOP, "uart.v", "--sim", "icarus");

    live_await(live, "state.baud", "115200");
    put_uart("BAUD = 9600", "#(.BAUD(2 * 19200))");
    live_await(live, "state.baud", "38400");
    put_uart("BAUD = 10000000 / 57600", "");
    live_await(live, "state.baud", "57600");
    put_uart("LIMIT = 130", "");
    live_await(live, "state.baud", "4800");
    put_uart("DEPTH = 100", "");
    live_await(live, "state.baud", "9600");
    live_stop(live, SIGINT);
}
