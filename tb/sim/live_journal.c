/* The journal's limits, and the files that it is saved as. */
#include <string.h>
#include <unistd.h>

#include "live/saved_bench.h"
#include "sim/live_support.h"

JOB_SUITE(live_journal);

#define ON_TOP ARGUMENTS("top.v", "--module", "hd44780-16x2")

static const char *add(struct journal *journal, struct journal_entry entry)
{
    json_t *json = journal_entry_json(&entry);
    const char *refusal = journal_add(journal, json);

    json_decref(json);
    return refusal;
}

static struct journal_entry move_at(int ms, const char *port, const char *value)
{
    return (struct journal_entry){ENTRY_MOVE, ms * LCD_MS, port, value};
}

static struct journal_entry pin_at(int ms, const char *name)
{
    return (struct journal_entry){ENTRY_PIN, ms * LCD_MS, .name = name,
                                  .keys = ARGUMENTS("cursor: false")};
}

static const struct journal_entry STEPS_END = {ENTRY_STEPS_END, 10 * LCD_US};

#define ENTRIES(...)                                                                             \
    (journal_entries)                                                                            \
    {                                                                                            \
        (struct journal_entry[]){__VA_ARGS__}, COUNT_OF(((struct journal_entry[]){__VA_ARGS__})) \
    }

static void expect_has(const char *path, const char *part)
{
    const struct buffer file = read_file(NULL, path, MIB);

    cr_expect(strstr(text_of(&file), part), "no '%s' in:\n%s", part, text_of(&file));
}

Test(live_journal, a_full_journal_says_so_and_takes_nothing_that_follows)
{
    struct journal journal = {0};

    cr_assert_null(add(&journal, STEPS_END));
    for (int i = 1; i < JOURNAL_MAX_MOVES; i++)
        cr_assert_null(add(&journal, move_at(i, "key", i % 2 ? "1" : "0")));
    cr_assert_null(add(&journal, pin_at(20000, "")));
    cr_assert(!journal.is_full);
    cr_assert(
        strstr(add(&journal, (struct journal_entry){ENTRY_TYPED, 21 * LCD_S, "rx", .baud = 9600,
                                                    .bytes = bytes_of_text("ab")}),
               "full"));
    /* One move would fit, but it could not be played again without those bytes. */
    cr_assert(add(&journal, move_at(22000, "key", "0")));
    cr_assert(add(&journal, pin_at(23000, "")));
    cr_assert_eq(json_array_size(journal.entries), JOURNAL_MAX_MOVES + 1);

    const struct saved_bench saved =
        save_journal(plan_of(ON_TOP), &journal, (struct save_request){.now = 30 * LCD_S});

    cr_assert(strstr(joined(saved.notes, " "), "full after 9999 moves"));
    cr_assert_eq(accepted(ARGUMENTS(saved.path))->time, 23001 * LCD_MS);
    journal_clear(&journal);
    cr_assert_null(add(&journal, move_at(1, "key", "1")));
    journal_clear(&journal);
}

Test(live_journal, pins_wait_for_the_steps_and_are_bounded)
{
    struct journal journal = {0};

    cr_assert(strstr(add(&journal, pin_at(0, "early")), "steps are over"));
    add(&journal, STEPS_END);
    add(&journal, move_at(1, "key", "1"));
    for (int i = 0; i < JOURNAL_MAX_PINS; i++)
        cr_assert_null(add(&journal, pin_at(2 + i, format("pin %d", i))));
    cr_assert(strstr(add(&journal, pin_at(200, "")), "no room"));
    cr_assert(!journal_unpin(&journal, JOURNAL_MAX_PINS) && journal_unpin(&journal, 1));
    cr_assert_null(add(&journal, pin_at(200, "")));

    json_t *pins = journal_pins(&journal), *replay = journal_replay(&journal);
    const struct journal_entry replayed = journal_entry_of(json_array_get(replay, 2));

    cr_assert_eq(json_integer_value(json_object_get(json_array_get(pins, 1), "at_ns")), 4000000);
    cr_assert_eq(json_array_size(replay), 1 + JOURNAL_MAX_PINS);
    cr_assert(same(replayed.name, "pin 2") && replayed.at == 4 * LCD_MS && !replayed.keys.count);
    json_decref(pins);
    json_decref(replay);
    journal_clear(&journal);
}

Test(live_journal, a_plain_session_reads_as_presses_typing_and_checks)
{
    const struct saved_bench saved = save_entries(
        plan_of(FLAGS("--set", "key_n=1")),
        ENTRIES(STEPS_END, move_at(500, "key_n", "0"), move_at(620, "key_n", "1"),
                move_at(700, "count", "1"), move_at(800, "count", "0"),
                {ENTRY_TYPED, 1250 * LCD_MS, "rx", .baud = 9600, .bytes = bytes_of_text("\"Hi\r")},
                pin_at(2000, ""), move_at(2500, "sw[2]", "1")),
        (struct save_request){.now = 600 * LCD_S});

    cr_expect_str_eq(saved.command, "lcdcosim run live-test.yaml");
    cr_expect_eq(saved.notes.count, 0);
    expect_has(saved.path, "time: 5.501s\n\n"
                           "stimulus:\n"
                           "  - wait: {until: 500ms}\n"
                           "  - press: {port: key_n, for: 120ms}\n"
                           "  - wait: {until: 700ms}\n"
                           "  - set: {count: 1}\n"
                           "  - wait: {until: 800ms}\n"
                           "  - set: {count: 0}\n"
                           "  - wait: {until: 1.25s}\n"
                           "  - uart: {port: rx, baud: 9600, text: \"\\\"Hi\\r\"}\n"
                           "  - wait: {until: 2s}\n"
                           "  - expect:\n"
                           "      name: \"screen 1\"\n"
                           "      cursor: false\n"
                           "  - wait: {until: 2.5s}\n"
                           "  - set: {\"sw[2]\": 1}\n");
}

Test(live_journal, a_test_that_will_fail_or_checks_no_screen_says_so)
{
    const struct saved_bench saved =
        save_entries(plan_of(ON_TOP), ENTRIES(STEPS_END),
                     (struct save_request){.now = 60 * LCD_S,
                                           .is_silent = true,
                                           .failing_rules = ARGUMENTS("timing.tAS"),
                                           .failed_by = 40 * LCD_S});
    const struct job *job = accepted(ARGUMENTS(saved.path));

    expect_has(saved.path, "# The test fails until the design is mended: it breaks timing.tAS.");
    expect_has(saved.path, "# No screen was pinned");
    expect_has(saved.path, "# The design has sent nothing");
    cr_expect_eq(saved.notes.count, 3);
    cr_expect_gt(job->time, 40 * LCD_S, "the test must reach the fault");
    cr_expect_eq(job->config.waiver_count, 0);
}

Test(live_journal, typed_names_stay_text_and_stay_in_the_folder)
{
    const char *name = "../a: [b] # \"c\\\n- wait: 9s\xEF\xBF\xBF";
    struct journal_entry pin = pin_at(5, name);

    pin.picture = (struct buffer){"picture", 7, 0};
    put_file("project/top.v", "");

    const struct plan *plan = plan_of(ARGUMENTS("project", "--module", "hd44780-16x2"));
    const struct saved_bench saved =
        save_entries(plan, ENTRIES(STEPS_END, pin, pin_at(6, format("%0300d", 1))),
                     (struct save_request){.name = "../../-Men\xC3\xBC $(x).yml", .now = LCD_S});

    cr_expect_str_eq(joined(names_in("project"), " "),
                     "Men\xC3\xBC-x.1-a-b-c-wait-9s.png Men\xC3\xBC-x.yaml top.v");
    cr_expect_str_eq(joined(names_in("."), " "), "project top.v");
    cr_expect_eq(accepted(ARGUMENTS(saved.path, "--update-golden"))->stimulus.count, 4);
    expect_has(saved.path, "name: \"../a: [b] # \\\"c\\\\\\n- wait: 9s");
    cr_expect_str_eq(
        save_entries(plan, ENTRIES(STEPS_END), (struct save_request){.name = "/.."}).path,
        "project/live-test.yaml");
}

Test(live_journal, no_file_is_replaced_and_no_link_is_followed)
{
    struct journal_entry pin = pin_at(5, "");

    pin.picture = (struct buffer){"picture", 7, 0};
    put_file("t.yaml", "mine");
    put_file("t-2.1.png", "mine");
    cr_assert_eq(symlink("elsewhere", "t-3.yaml"), 0);
    cr_expect_str_eq(
        save_entries(plan_of(ON_TOP), ENTRIES(STEPS_END, pin), (struct save_request){.name = "t"})
            .path,
        "t-4.yaml");
    expect_has("t.yaml", "mine");
    expect_has("t-2.1.png", "mine");
    expect_has("t-4.1.png", "picture");
    cr_expect(!is_file("elsewhere") && !is_file("t-2.yaml"));
}

Test(live_journal, all_that_the_job_was_given_moves_with_its_folder)
{
    put_file("old/rtl/a.v", "");
    put_file("old/rtl/b.v", "");
    put_file("old/inc/x.vh", "");
    put_file("old/files.f", "rtl/b.v +incdir+inc +define+FROM_LIST=2\n");
    put_file("old/tests/my.yaml", "version: 1\nname: mine\nlike: hd44780-16x2\ncolumns: 24\n");
    put_file("old/tests/first.txt", "Hi\n");
    put_file(
        "old/tests/bench.yaml",
        "sources: [../rtl/a*.v]\nmodule: my.yaml\nparam: {TITLE: '\"a: #b\"'}\nexpect-text: [Bye]\n"
        "timeout: 1s\nout: results\nwaive: timing.tAS\nstimulus:\n"
        "- repeat: {count: 2, steps: [{press: '!key'}, {expect: {screen: first.txt}}]}\n"
        "  set: {count: 'A'}\n");

    struct plan *plan = plan_of(ARGUMENTS("old/tests/bench.yaml", "-F", "old/files.f", "--strict",
                                          "--pin", "rs=sel", "--set", "sw=3@1ms"));

    PUSH(plan->guesses,
         (struct guess){"pins", "", NULL, ARGUMENTS("--pin", "rs=a", "--pin", "e=b")});
    PUSH(plan->guesses, (struct guess){"engine", "", NULL, ARGUMENTS("--sim", "icarus")});

    const struct saved_bench saved =
        save_entries(plan, ENTRIES(STEPS_END), (struct save_request){0});

    cr_assert_str_eq(saved.path, "old/tests/live-test.yaml");
    cr_assert(rename("old", "new") == 0);

    const struct job *job = accepted(ARGUMENTS("new/tests/live-test.yaml"));

    cr_expect_str_eq(sources_of(job), "new/tests/../rtl/a.v new/tests/../rtl/b.v");
    cr_expect_str_eq(job->include_folders.at[0], "new/tests/../inc");
    cr_expect_eq(job->config.module->columns, 24);
    cr_expect_str_eq(values_of(job->defines), "FROM_LIST=2");
    cr_expect_str_eq(values_of(job->parameters), "TITLE=\"a: #b\"");
    cr_expect_str_eq(values_of(job->pins), "rs=a e=b rs=sel");
    cr_expect(job->strict && job->config.waiver_count == 1 && job->bench_version == 2);
    cr_expect(job->sets.count == 1 && job->sets.at[0].at == LCD_MS);
    cr_expect_eq(steps_length(job->stimulus), steps_length(plan->job->stimulus));
    cr_expect(!job->engine.text && !job->timeout && !job->expected_text.count);
    cr_expect(strstr(joined(saved.notes, " "), "expected at the end of the run is left out"));
}

Test(live_journal, a_wait_until_needs_its_time)
{
    expect_refused(BENCH("stimulus:\n- wait: {}"), "bench.yaml:2:3:", "wait has no time");
    expect_refused(BENCH("stimulus:\n- wait: {untill: 1s}"), "bench.yaml:2:10:", "'until'");
}

Test(live_journal, steps_that_are_still_under_way_keep_the_time_of_their_bench)
{
    const struct plan *plan = plan_of(BENCH("time: 30s\nwarm-start: true\nstimulus: [wait: 20s]"));
    const struct saved_bench saved =
        save_entries(plan, ENTRIES(move_at(5, "key", "1")), (struct save_request){.now = LCD_S});
    const struct job *job = accepted(ARGUMENTS(saved.path));

    cr_expect(job->time == 30 * LCD_S && job->warm_start && job->stimulus.count == 1);
    cr_expect(job->sets.count == 1 && job->sets.at[0].at == 5 * LCD_MS);
    cr_expect(strstr(joined(saved.notes, " "), "still under way"));
}

Test(live_journal, a_long_test_gets_its_time_and_says_that_it_is_long)
{
    const struct saved_bench saved =
        save_entries(plan_of(ON_TOP), ENTRIES(STEPS_END, pin_at(300500, "")),
                     (struct save_request){.now = 900 * LCD_S});

    cr_expect_eq(accepted(ARGUMENTS(saved.path))->time, 303501 * LCD_MS);
    expect_has(saved.path, "# The test simulates over 300 s");
}

Test(live_journal, a_test_follows_the_project_that_lies_in_the_folder)
{
    const char *project =
        ASSIGN "TOP_LEVEL_ENTITY lcd\n" ASSIGN "VERILOG_FILE lcd.v\n" ASSIGN "VERILOG_MACRO ";

    put_file("p/lcd.v", LCD_MODULE("lcd", ""));
    put_file("p/a.qsf", format("%s\"CH=1\"\n", project));

    struct plan *plan = plan_of(ON_LCD("p"));

    plan->guesses = plan->job->project.guesses;
    cr_assert_str_eq(values_of(plan->job->defines), "CH=1");

    const char *path = save_entries(plan, ENTRIES(STEPS_END), (struct save_request){0}).path;

    put_file("p/a.qsf", format("%s\"CH=2\"\n", project));
    cr_expect_str_eq(values_of(accepted(ARGUMENTS(path))->defines), "CH=2");
}
