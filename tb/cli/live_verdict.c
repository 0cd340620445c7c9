/* What `lcdcosim run` judges by further trials, `lcdcosim live` judges too, or says that it did
 * not. */
#include <string.h>

#include "cli/live.h"

CLI_SUITE(live_verdict);

static void await_finding(struct live *live, const char *rule)
{
    live_await(live, "findings.findings", format("\"rule\":\"%s\"", rule));
}

/* The pins break no rule, since the early sample and the inverted test cancel on the model. */
Test(live_verdict, an_early_read_shows_while_it_runs_and_fails)
{
    struct live *live =
        LIVE("poller.v", ON_16X2, "--clock", "50MHz", "--param", "SAMPLE=7", "--param", "READY=1");

    live_await(live, "findings.failing_rules", "read.too_early");
    assert_errors(live_stop(live, SIGINT), "read.too_early");
}

/* From 1 to 2, the count can pass through 3. It stands still until the key is pressed. */
Test(live_verdict, a_hazard_that_a_press_brings_shows_while_it_runs)
{
    put_file("top.v",
             "module top(input clk, input key, output lcd_e, lcd_rs, output [7:0] lcd_db);\n"
             "    wire e;\n"
             "    reg [1:0] count = 0;\n"
             "    always @(posedge clk) if (key && count < 2) count <= count + 1;\n"
             "    assign lcd_e = e || count == 3;\n"
             "    key_counter inner(.clk(clk), .key(key), .btn_zero_n(1'b1), .sw(2'd0),\n"
             "        .level(3'd0), .rx(1'b1), .lcd_e(e), .lcd_rs(lcd_rs), "
             ".lcd_db(lcd_db));\n"
             "endmodule\n");

    struct live *live =
        LIVE("top.v", "key_counter.v", ON_16X2, "--clock", "100kHz", "--sim", "icarus", "--strict");

    live_await(live, "findings.hint", "may be waiting for key");
    cr_expect_str_eq(live_value(live, "findings.findings"), "[]");
    live_command(live, "{'type':'set','port':'key','value':'1'}");
    live_await(live, "glass.rows.0", "Hi 1 0 -");
    await_finding(live, "design.hazard");
    cr_expect(strstr(live_value(live, "findings.findings"), "top.v:5"));
    cr_expect_not(strstr(live_value(live, "findings.findings"), "\"is_provisional\":true"));

    const outcome got = live_stop(live, SIGINT);

    cr_expect_eq(got.status, 1, "%s", got.console);
    cr_expect_eq(number_at(finding_of(got, "design.hazard", "warning"), "count"), 1);
    cr_expect_eq(processes_in_this_folder(), 0);
}

Test(live_verdict, a_wrong_screen_fails_and_a_trial_that_was_left_out_is_named)
{
    put_file("writer.v", format("`ifdef SYNTHESIS\n`endif\n%s", file_text("writer.v")));

    struct live *live = LIVE(WRITER, "--sim", "icarus", "--expect-text", "Other");

    live_await(live, "glass.rows.0", WRITER_ROW);

    const outcome got = live_stop(live, SIGINT);

    assert_errors(got, "expect.text");
    assert_says(got, "a test of SYNTHESIS at writer.v:1; it was not run as synthesised");
}

Test(live_verdict, a_press_withdraws_the_expected_screen)
{
    struct live *live = LIVE("key_counter.v", ON_16X2, "--clock", "100kHz", "--sim", "icarus",
                             "--expect-text", "Other", "--time", "1ms");

    live_await(live, "state.status", "running");
    live_command(live, "{'type':'set','port':'key','value':'1'}");
    live_await(live, "glass.rows.0", "Hi");

    const outcome got = live_stop(live, SIGINT);

    assert_clean(got);
    assert_says(got, "expect-text and expect-screen are not judged");
    assert_says(got, "are left out: time");
}
