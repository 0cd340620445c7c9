/* examples/instrument as a regression gate: the first check that a fault fails must name it. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(instrument);

#define FOLDER "examples/instrument"

struct fault {
    const char *file, *right, *wrong, *check;
};

static const struct fault faults[] = {
    {"instrument.v", "LAST_CELL ? 7'd0", "7'd59 ? 7'd0", "boot shows the menu"},
    {"instrument.v", ".closed(btn_next)", ".closed(1'b0)", "next moves the marker"},
    {"button.v", " && clocks_differing == CLOCKS[WIDTH-1:0]", "", "a bouncing press counts once"},
    {"instrument.v", "lamp <= !lamp", "lamp <= lamp", "ok lights the lamp"},
    {"instrument.v", "lamp_label = lamp", "lamp_label = running", "the lamp's label follows it"},
    {"uart_receiver.v", "{line, data[7:1]}", "{data[6:0], line}", "UART text is shown"},
    {"instrument.v", "if (rst || erase)", "if (rst)", "erase blanks the host's row"},
    {"instrument.v", "if (next)", "if (next && item != ERASE)", "the marker wraps round"},
    {"instrument.v", ".running(running)", ".running(1'b0)", "start runs the counter"},
    {"stopwatch.v", "CLK_HZ / 100", "CLK_HZ / 50", "a count takes 10 ms"},
    {"stopwatch.v", "== 4'd9", "== 4'd15", "nine carries to ten"},
    {"instrument.v", "running <= !running", "running <= 1'b1", "stop holds the counter"},
    {"instrument.v", ".zero(rst || zero)", ".zero(rst)", "zero clears the counter"},
};

/* A fault may leave the counter running, and the run would then go on for seconds. */
static outcome run_bench(void)
{
    return cli_run(cli_plain_program(),
                   ARGUMENTS("run", path_in(FOLDER, "instrument.yaml"), "--time", "400ms"));
}

static const char *first_failed_check(outcome got)
{
    const json_t *checks = json_object_get(got.report, "checks");

    for (size_t i = 0; i < json_array_size(checks); i++)
        if (same(text_at(json_array_get(checks, i), "verdict"), "fail"))
            return text_at(json_array_get(checks, i), "name");
    return "none";
}

Test(instrument, each_seeded_fault_first_fails_the_check_that_names_it)
{
    copy_from_project("examples");
    copy_from_project("rtl");
    assert_clean(run_bench());
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        const struct fault *fault = &faults[i];
        const char *path = path_in(FOLDER, fault->file), *sound = file_text(path);

        put_file(path, with_edit(sound, fault->right, fault->wrong));

        const outcome got = run_bench();

        cr_expect_eq(got.status, 1, "%s", got.console);
        cr_expect_str_eq(first_failed_check(got), fault->check, "%s:\n%s", fault->check,
                         got.console);
        put_file(path, sound);
    }
}

Test(instrument, a_missing_write_blames_no_line_and_the_page_shows_unchecked_cells)
{
    const outcome got = LCDCOSIM("run", path_in(in_project(FOLDER), "instrument.yaml"), "--time",
                                 "400ms", "--param", "DEBOUNCE_MS=0");
    const char *page = file_text("lcdcosim-out/report.html");

    cr_assert_str_eq(first_failed_check(got), "a bouncing press counts once");
    cr_expect_eq(
        json_array_size(json_object_get(finding_of(got, "expect.text", "error"), "source")), 0);
    cr_expect(strstr(page, "<b>row 1</b>: expected above, actual below; a hatched cell may hold"));
    cr_expect(strstr(page, "<span class='any'><i></i><b> </b></span>"));
}
