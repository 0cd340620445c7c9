/* The published JSON Schemas, against real files and an independent validator. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(schemas);

/* Prints one line for each file that the schema rejects. */
static const char validator[] =
    "import json, sys, yaml\n"
    "from jsonschema import Draft202012Validator as Validator\n"
    "schema = json.load(open(sys.argv[1], 'rb'))\n"
    "Validator.check_schema(schema)\n"
    "for path in sys.argv[2:]:\n"
    "    load = json.load if path.endswith('.json') else yaml.safe_load\n"
    "    for error in Validator(schema).iter_errors(load(open(path, 'rb'))):\n"
    "        print(path, list(error.path), ascii(error.message))\n"
    "        break\n";

static const char *schema_path(const char *kind)
{
    return in_project(format("schemas/%s.schema.json", kind));
}

static const char *rejections(const char *kind, strings files)
{
    strings command = ARGUMENTS("/usr/bin/python3", "-c", validator, schema_path(kind));

    add_all(&command, files);
    return output_of(command);
}

static void assert_all_rejected(const char *kind, const char *suffix, strings texts)
{
    strings files = {0};

    EACH (text, texts) {
        const char *path = format("bad%zu%s", files.count, suffix);

        put_file(path, *text);
        PUSH(files, path);
    }

    const char *said = rejections(kind, files);

    EACH (file, files)
        cr_expect(strstr(said, *file), "accepted: %s", file_text(*file));
}

Test(schemas, every_bench_in_the_tree_is_valid)
{
    const struct program_result found =
        run_program(ARGUMENTS("find", in_project("examples"), in_project("tb"), "-name", "*.yaml",
                              "!", "-name", "spellings.yaml", "!", "-path", "*/seeds/module/*"),
                    NULL);
    strings benches = split(found.output, '\n');

    cr_assert_gt(benches.count, 50);
    put_file("trace.yaml", "trace: a.csv\nmodule: g1216\nsample-rate: 24MHz\nmid-stream: yes\n"
                           "expect-fail: tAS\nmatrix: {corners: [typ, slow], vdd: 5}\n");
    PUSH(benches, "trace.yaml");

    const char *said = rejections("bench", benches);

    cr_assert_str_empty(said, "%s", said);
}

Test(schemas, a_bench_with_a_mistake_is_invalid)
{
    assert_all_rejected(
        "bench", ".yaml",
        ARGUMENTS("clokc: 1MHz", "version: 3", "corner: fast", "top: [a, b]", "time: soon",
                  "strict: maybe", "- module: g1216", "pin: {e: [a, b]}", "matrix: {seed: []}",
                  "stimulus: [{sleep: 1ms}]", "stimulus: [{send: {valid: v, data: d}}]",
                  "stimulus: [{paint: {valid: v, address: a, data: d, text: x, random: 1}}]"));
}

Test(schemas, the_manuals_module_file_is_valid_and_one_with_a_mistake_is_not)
{
    const char *example = strstr(file_text(in_project("docs/modules.md")), "```yaml\n") + 8;

    put_file("acme.yaml", copy_part(example, strcspn(example, "`")));
    put_file("dots.yaml", "like: g1216\nwidth: 100\nheight: 40\noffset: [14, 8]\npart: X-1\n");
    cr_assert_str_empty(rejections("module", ARGUMENTS("acme.yaml", "dots.yaml")));
    assert_says(LCDCOSIM("modules", "acme.yaml"), "24x2 characters");
    assert_says(LCDCOSIM("modules", "dots.yaml"), "100x40 dots");
    assert_all_rejected("module", ".yaml",
                        ARGUMENTS("columns: 24", "{like: g1216, colums: 2}",
                                  "{like: g1216, width: 0}", "{like: g1216, version: 2}",
                                  "{like: g1216, offset: [1]}", "{like: g1216, name: a b}",
                                  "{like: g1216, limits: {tAS: soon}}"));
}

static const char *kept(outcome got, int status, const char *name)
{
    cr_assert_eq(got.status, status, "%s", got.console);
    put_file(name, file_text("lcdcosim-out/report.json"));
    return name;
}

Test(schemas, real_reports_are_valid_and_damaged_ones_are_not)
{
    strings reports = {0};

    ADD(reports, kept(LCDCOSIM("run", WRITER, "--time", "20ms"), 0, "pass.json"));
    cr_assert_eq(LCDCOSIM("check", "lcdcosim-out/pins.vcd", ON_16X2, "--out", "checked").status, 0);
    ADD(reports, "checked/report.json");
    ADD(reports,
        kept(LCDCOSIM("run", WRITER, "--time", "20ms", "--limit", "tAS=1us"), 1, "f.json"));
    ADD(reports, kept(LCDCOSIM("run", in_project("examples/demo/g1216.yaml")), 0, "dots.json"));
    ADD(reports, kept(LCDCOSIM("prove", WRITER, "--sim", "icarus", "--param", "POWER_ON=2",
                               "--param", "WAIT=14", "--param", "PULSE=1", "--time", "1ms"),
                      1, "proof.json"));

    const char *said = rejections("report", reports), *real = file_text("f.json");

    cr_assert_str_empty(said, "%s", said);
    assert_all_rejected("report", ".json",
                        ARGUMENTS("{}", with_edit(real, "\"fail\"", "\"failed\""),
                                  with_edit(real, "\"schema\": 1", "\"schema\": 2"),
                                  with_edit(real, "\"first_ns\"", "\"first\""),
                                  with_edit(real, "\"transfers\": ", "\"transfers\": -")));
}
