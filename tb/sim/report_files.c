#include <jansson.h>

#include "base/json_values.h"
#include "base/process.h"
#include "sim/report_support.h"

TestSuite(report_files, .fini = remove_scratch);

static json_t *report_of(const struct result *result)
{
    report_files(result, scratch_path(NULL));

    json_t *root = json_loads(scratch_text("report.json"), JSON_REJECT_DUPLICATES, NULL);

    cr_assert(root);
    json_release_with_pool(root);
    return root;
}

/* By a path such as "findings 0 rule", as compact JSON. */
static const char *field(json_t *root, const char *path)
{
    const strings keys = split(path, ' ');
    char *text = pool_alloc(1024);

    EACH (key, keys)
        root = json_is_array(root) ? json_array_get(root, (size_t)(**key - '0'))
                                   : json_object_get(root, *key);
    json_dumpb(root, text, 1023, JSON_ENCODE_ANY | JSON_COMPACT | JSON_REAL_PRECISION(15));
    return text;
}

Test(report_files, a_pass_has_its_screen_and_every_parameter)
{
    json_t *root = report_of(fixture_finish(fixture_showing("Hi")));

    cr_assert_str_eq(field(root, "schema"), "1");
    cr_assert_str_eq(field(root, "verdict"), "\"pass\"");
    cr_assert_str_eq(field(root, "module"), "\"hd44780-16x2\"");
    cr_assert_str_eq(field(root, "end_ns"), "55000000");
    cr_assert_str_eq(field(root, "transfers"), "10");
    cr_assert_str_eq(field(root, "timing PWEH worst_ns"), "1000");
    cr_assert_str_eq(field(root, "timing tDDR worst_ns"), "null");
    cr_assert_str_eq(field(root, "screen"),
                     "{\"width\":80,\"height\":16,\"text\":"
                     "[\"Hi              \",\"                \"],\"cursor\":null,\"glyphs\":{}}");
    cr_assert_str_eq(scratch_text("screen.txt"), "Hi              \n                \n");
    assert_has(scratch_text("junit.xml"), "tests=\"1\" failures=\"0\" errors=\"0\"");
    assert_lacks(scratch_text("junit.xml"), "<failure");
}

Test(report_files, a_failure_is_exact_to_the_picosecond_and_names_its_rule)
{
    struct fixture *fixture = fixture_showing("");

    fixture->setup = 37037;
    fixture_write(fixture, true, 'H');

    json_t *root = report_of(fixture_finish(fixture));

    cr_assert_str_eq(field(root, "verdict"), "\"fail\"");
    assert_has(scratch_text("report.json"), "\"worst_ns\": 37.037,");
    assert_has(scratch_text("report.json"), "\"slack_ns\": -2.963,");
    cr_assert_str_eq(field(root, "timing tAS violations"), "1");
    cr_assert_str_eq(field(root, "findings 0 rule"), "\"timing.tAS\"");
    cr_assert_str_eq(field(root, "findings 0 interval"),
                     "{\"from_ns\":44998962.963,\"to_ns\":44999000,\"limit_ns\":40,"
                     "\"from_pins\":[\"rs\"],\"to_pins\":[\"e\"]}");
    assert_has(scratch_text("junit.xml"), "failures=\"1\"");
    assert_has(scratch_text("junit.xml"), "<failure type=\"failure\" message=\"timing.tAS\">");
}

Test(report_files, a_warning_fails_only_when_strict)
{
    struct fixture *fixture = fixture_showing("Hi");

    lcd_add_finding(fixture->checker, "timing.race", 0, "close", NULL, NULL);
    cr_assert_str_eq(field(report_of(fixture_finish(fixture)), "verdict"), "\"pass\"");
    assert_lacks(scratch_text("junit.xml"), "<failure");
    fixture->job.strict = true;
    cr_assert_str_eq(field(report_of(&fixture->result), "verdict"), "\"fail\"");
    assert_has(scratch_text("junit.xml"), "message=\"timing.race\"");
}

Test(report_files, hostile_names_stay_text)
{
    static const char *const fields[] = {
        "design",         "findings 0 message", "findings 0 during",
        "findings 0 fix", "guesses 0 flags 1",  "remarks 0"};
    struct fixture *fixture = fixture_showing("<&\"");

    fixture->result.design_name = HOSTILE;
    PUSH(fixture->result.remarks, HOSTILE);
    PUSH(fixture->result.guesses,
         (struct guess){"top", HOSTILE, NULL, ARGUMENTS("--top", HOSTILE)});
    lcd_add_finding(fixture->checker, "expect.text", 0, HOSTILE, HOSTILE, HOSTILE);

    json_t *root = report_of(fixture_finish(fixture));

    for (size_t i = 0; i < COUNT_OF(fields); i++)
        assert_has(field(root, fields[i]), "\"</script>\\\"'&]]>");
    assert_has(scratch_text("junit.xml"),
               "name=\"&#60;/script&#62;&#34;&#39;&#38;]]&#62;\uFFFD\uFFFD[31m\"");
    cr_assert_null(strpbrk(scratch_text("junit.xml"), "\xFF\x1B"));
    assert_lacks(scratch_text("junit.xml"), "</script>");
}

Test(report_files, a_refusal_is_an_error_with_its_first_line_as_the_message)
{
    report_refusal(scratch_path(NULL), "a.v:3: error: no <port>\n  add it");
    assert_has(scratch_text("junit.xml"), "tests=\"1\" failures=\"0\" errors=\"1\"");
    assert_has(scratch_text("junit.xml"), "message=\"a.v:3: error: no &#60;port&#62;\">");
    assert_has(scratch_text("junit.xml"), "\n  add it</error>");
}

Test(report_files, every_file_written_is_known_as_an_output)
{
    report_files(fixture_finish(fixture_showing("Hi")), scratch_path(NULL));

    const strings names = names_in(scratch_path(NULL));

    cr_assert_str_eq(
        joined(names, " "),
        "junit.xml pins.vcd report.json screen.png screen.txt transfers.txt view.gtkw");
    EACH (name, names)
        cr_assert(is_output_name(*name));
    cr_assert(is_output_name("design.log"));
    cr_assert_not(is_output_name("notes.txt"));
}
