/* "Save as a test", from the page's commands to a run of what it wrote. */
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "cli/live.h"

CLI_SUITE(live_saving);

static const double MS = 1e9;

static void copy_files(const char *from, const char *to)
{
    const strings names = names_in(in_project(from));

    EACH (name, names)
        if (is_one_of(suffix_of(*name), ".v .yaml"))
            put_file(path_in(to, *name), file_text(path_in(in_project(from), *name)));
}

static void put_instrument(void)
{
    copy_files("rtl", "old/rtl");
    copy_files("examples/instrument", "old/examples/instrument");
}

static void pin(struct live *live, const char *name)
{
    live_await(live, "state.has_steps", "false");
    live_command(live, "{'type': 'pin', 'name': '%s'}", name);
    live_await(live, "server.pins", name);
}

/* Lets this much more simulated time pass. The state that is known may be an old one, so the time
 * counts from the next. */
static void await_time(struct live *live, double picoseconds)
{
    for (const double old = number_at(live->parts, "state.now_ps");
         number_at(live->parts, "state.now_ps") == old;)
        live_poll(live);

    const double start = number_at(live->parts, "state.now_ps");

    while (number_at(live->parts, "state.now_ps") < start + picoseconds)
        live_poll(live);
}

/* Returns the server's answer. */
static json_t *save_and_stop(struct live *live)
{
    json_t *saved = live_command(live, "{'type': 'save'}");

    live_stop(live, SIGINT);
    return saved;
}

static void assert_check(outcome got, size_t index, const char *name, const char *verdict)
{
    const json_t *check = json_array_get(json_object_get(got.report, "checks"), index);

    cr_assert_str_eq(text_at(check, "name"), name);
    cr_assert_str_eq(text_at(check, "verdict"), verdict, "%s", got.console);
}

Test(live_saving, a_saved_test_passes_from_a_moved_folder_and_fails_on_a_changed_design)
{
    put_instrument();

    struct live *live = LIVE("old/examples/instrument", "old/rtl", "--top", "instrument",
                             "--module", "hd44780-20x4", "--param", "CLK_HZ=192000", "--clock",
                             "192kHz", "--set", "btn_ok_n=1", "--set", "rx=1");

    live_await(live, "glass.rows.1", "> Start");
    pin(live, "the menu");
    /* The stopwatch starts, and the other button stays down while the text comes. */
    live_set(live, "btn_ok_n", "0");
    live_set(live, "btn_ok_n", "1");
    live_await(live, "glass.rows.1", "> Stop");
    live_set(live, "btn_next", "1");
    live_command(live, "{'type': 'type', 'port': 'rx', 'baud': 9600, 'text': 'a: #b'}");
    live_await(live, "glass.rows.3", "Host: a: #b");
    pin(live, "while it runs");
    live_command(live, "{'type': 'step'}");
    live_await(live, "state.status", "paused");
    pin(live, "at a transfer");

    const json_t *saved = save_and_stop(live);

    cr_assert_str_eq(text_at(saved, "command"),
                     "lcdcosim run old/examples/instrument/live-test.yaml");
    cr_assert_eq(json_array_size(json_object_get(saved, "notes")), 0);
    cr_assert_eq(rename("old", "new"), 0);

    const char *test = "new/examples/instrument/live-test.yaml";
    const char *source = "new/examples/instrument/stopwatch.v";
    const outcome passed = LCDCOSIM("run", test);

    assert_clean(passed);
    assert_check(passed, 2, "at a transfer", "pass");
    cr_assert(strstr(file_text(test), "- press: {port: btn_ok_n, for: "), "%s", file_text(test));
    cr_assert(strstr(file_text(test), "\"Host: a: #b "), "%s", file_text(test));

    put_file(source, with_edit(file_text(source), "CLK_HZ / 100", "CLK_HZ / 50"));

    const outcome failed = LCDCOSIM("run", test);

    assert_errors(failed, "expect.text");
    assert_check(failed, 0, "the menu", "pass");
    assert_check(failed, 1, "while it runs", "fail");
}

Test(live_saving, the_steps_of_a_bench_come_first)
{
    put_instrument();

    struct live *live = LIVE("old/examples/instrument/instrument.yaml");

    live_await(live, "state.has_steps", "false");
    live_command(live, "{'type': 'type', 'port': 'rx', 'baud': 9600, 'text': 'More'}");
    live_await(live, "glass.rows.3", "Host: More");
    pin(live, "after the bench");

    const outcome got = LCDCOSIM("run", text_at(save_and_stop(live), "path"));

    assert_clean(got);
    assert_check(got, 0, "boot shows the menu", "pass");
    assert_check(got, json_array_size(json_object_get(got.report, "checks")) - 1, "after the bench",
                 "pass");
}

Test(live_saving, a_design_that_breaks_a_rule_gives_a_test_that_says_so_and_fails)
{
    struct live *live = LIVE(WRITER, "--param", "PULSE=1");

    live_await(live, "glass.rows.0", "Test text");
    live_await(live, "findings.failing_rules", "timing.PWEH");
    pin(live, "text");

    const json_t *saved = save_and_stop(live);
    const char *note = json_string_value(json_array_get(json_object_get(saved, "notes"), 0));
    const outcome got = LCDCOSIM("run", text_at(saved, "path"));

    cr_assert(note && strstr(note, "timing.PWEH"));
    cr_assert_eq(got.status, 1, "%s", got.console);
    finding_of(got, "timing.PWEH", "error");
    assert_check(got, 0, "text", "pass");
}

Test(live_saving, a_colour_screen_is_a_picture_beside_the_test)
{
    put_file("tiny.yaml", TINY_COLOUR_MODULE);

    struct live *live = LIVE("colour_frame.v", in_project("rtl/lcd_dcs.v"),
                             in_project("rtl/lcd_serial.v"), in_project("rtl/lcd_timer.v"),
                             "--module", "tiny.yaml", "--clock", "1MHz", "--waves", "none");

    live_await(live, "state.has_steps", "false");
    live_set(live, "address", "11");
    live_set(live, "pixel", "0xFFE0");
    live_set(live, "write", "1");
    /* The start-up takes under 140 ms, and the frame is then sent over and over. */
    live_await(live, "server.presses", "3");
    await_time(live, 200 * MS);
    pin(live, "a yellow dot");
    save_and_stop(live);
    cr_assert(is_file("live-test.1-a-yellow-dot.png"));
    cr_assert_eq(LCDCOSIM("run", "live-test.yaml").status, 0);
    put_file("colour_frame.v", with_edit(file_text("colour_frame.v"), "stuck && next", "next"));
    assert_errors(LCDCOSIM("run", "live-test.yaml"), "expect.screen");
}
