/* Input past a limit, a full disk, and names that look like code. */
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <zlib.h>

#include "cli/cli.h"

CLI_SUITE(robustness);

#define SHORT_RUN "run", WRITER, "--time", "20ms"

static outcome limited(const char *limit, strings arguments)
{
    strings command = ARGUMENTS(limit, "--cpu=10", cli_plain_program());

    add_all(&command, arguments);
    return cli_run("prlimit", command);
}

/* In 256 MiB of address space. */
#define CAPPED(...) limited("--as=268435456", ARGUMENTS(__VA_ARGS__))

/* A '#' in `pattern` stands for the number of the copy. */
static const char *copies(const char *pattern, int times)
{
    const int before = (int)strcspn(pattern, "#");
    struct buffer all = {0};

    for (int i = 0; i < times; i++)
        if (pattern[before])
            append_format(&all, "%.*s%d%s", before, pattern, i, pattern + before + 1);
        else
            append(&all, pattern);
    return text_of(&all);
}

static void assert_bench_refused(const char *text, const char *limit)
{
    put_file("big.yaml", text);
    assert_refused(CAPPED("run", "big.yaml"), "big.yaml", limit);
}

Test(robustness, a_bench_past_a_limit_is_refused_in_little_memory)
{
    struct buffer aliases = {0};

    append(&aliases, "a0: &a0 [x, x]\n");
    for (int i = 1; i < 60; i++)
        append_format(&aliases, "a%d: &a%d [*a%d, *a%d]\n", i, i, i - 1, i - 1);
    assert_bench_refused(text_of(&aliases), "250000 values");
    assert_bench_refused(copies("       \n", (1 << 19) + 1), "4 MiB");
    assert_bench_refused(copies("[", 1000000), "32 levels");
    assert_bench_refused(copies("- ", 1000000), "32 levels");
    assert_bench_refused(copies("- x\n", 250001), "250000 values");
    assert_bench_refused(copies("k#: 1\n", 1001), "1000 keys");
    assert_bench_refused(copies("- &a# x\n", 1001), "1000 anchors");
    assert_bench_refused(format("define:\n%s", copies("- A#\n", 10001)), "10000 settings");
}

Test(robustness, a_file_list_past_a_limit_is_refused_in_little_memory)
{
    put_file("large.f", copies("       \n", (1 << 17) + 1));
    assert_refused(CAPPED(SHORT_RUN, "-f", "large.f"), "large.f", "1 MiB");
    put_file("long.f", copies("-DA#\n", 10001));
    assert_refused(CAPPED(SHORT_RUN, "-f", "long.f"), "long.f", "10000 entries");
    put_file("loop.f", "-f loop.f\n");
    assert_refused(CAPPED(SHORT_RUN, "-f", "loop.f"), "includes itself");
    put_file("40.f", "");
    for (int i = 0; i < 40; i++)
        put_file(format("%d.f", i), copies(format("-f %d.f\n", i + 1), 2));
    assert_refused(CAPPED(SHORT_RUN, "-f", "0.f"), "limit of 1000");
}

Test(robustness, a_screen_past_a_limit_is_refused_in_little_memory)
{
    enum { CHUNK_AT = 12, CHECKSUM_AT = 29 };
    /* 131072 by 65536 pixels: 1024 for each dot of a g1216, each way. */
    char png[] = "\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\2\0\0\0\1\0\0\1\0\0\0\0????\0\0\0\1IDAT";
    const uLong checksum = crc32(0, (const Bytef *)png + CHUNK_AT, CHECKSUM_AT - CHUNK_AT);

    for (int i = 0; i < 4; i++)
        png[CHECKSUM_AT + i] = (char)(checksum >> (24 - 8 * i));
    write_file("huge.png", png, sizeof png);
    put_file("huge.pbm", "P4\n131072 65536\n\x01");
    put_file("large.txt", copies(copies(".", 1 << 20), 33));

    const char *cases[][2] = {
        {"huge.png", "16777216"}, {"huge.pbm", "16777216"}, {"large.txt", "32 MiB"}};

    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(CAPPED("run", "writer.v", "--module", "g1216", "--clock", "1MHz",
                              "--expect-screen", cases[i][0]),
                       cases[i][0], cases[i][1]);
}

static const char *files_under(const char *folder)
{
    return run_program(ARGUMENTS("find", folder, "-type", "f"), NULL).output;
}

Test(robustness, a_full_output_folder_keeps_only_the_reason)
{
    assert_clean(LCDCOSIM(SHORT_RUN));

    const size_t page = strlen(file_text("lcdcosim-out/report.html"));

    assert_refused(limited(format("--fsize=%zu", page / 2), ARGUMENTS(SHORT_RUN)), "cannot write");
    cr_assert_str_eq(files_under("lcdcosim-out"), "lcdcosim-out/junit.xml\n");
}

Test(robustness, a_full_cache_keeps_nothing_and_the_next_run_passes)
{
    cr_assert_eq(setenv("XDG_CACHE_HOME", absolute("cache"), 1), 0);

    const strings simulators = ARGUMENTS("verilator", "icarus");

    EACH (simulator, simulators) {
        const outcome got = limited("--fsize=4096", ARGUMENTS(SHORT_RUN, "--sim", *simulator));
        const strings left = split(files_under("cache"), '\n');

        assert_refused(got, "cannot write", "make room");
        EACH (file, left)
            cr_expect_str_empty(file_text(*file), "%s is left", *file);
    }
    assert_clean(LCDCOSIM(SHORT_RUN, "--sim", "icarus"));
}

/* Verilator ends well on a full disk, with its files cut short. */
Test(robustness, a_file_that_a_full_disk_cut_short_is_never_cached)
{
    cr_assert(make_folder("small"));
    if (unshare(CLONE_NEWNS) != 0 || mount("none", "/", NULL, MS_REC | MS_PRIVATE, NULL) != 0 ||
        mount("tmpfs", "small", "tmpfs", 0, "size=8k") != 0)
        cr_skip_test("only root can mount a small disk");
    cr_assert_eq(setenv("XDG_CACHE_HOME", absolute("small"), 1), 0);

    const outcome got = LCDCOSIM(SHORT_RUN, "--sim", "verilator");
    const strings left = split(files_under("small"), '\n');

    /* The design's facts are small enough to fit, and then they are whole. */
    EACH (file, left) {
        json_t *facts = json_load_file(path_in(folder_of(*file), "facts.json"), 0, NULL);

        cr_expect(facts, "%s is left", *file);
        json_decref(facts);
    }
    umount("small");
    assert_refused(got, "No space left", "make room");
}

#define ODD_PORT "e</script><zz>$(x)'&"
#define ODD_FILE "<zz>$(touch ran)`touch ran`'\"&\xFF"

/* A strict parser must take each of them, and find no element that the user's text made. */
static const char parsers[] = "import json, sys, xml.dom.minidom\n"
                              "for path in sys.argv[1:]:\n"
                              "    text = open(path, encoding='utf-8').read()\n"
                              "    if path.endswith('.json'): json.loads(text)\n"
                              "    else: assert '<zz>' not in text, path\n"
                              "    if path.endswith('.xml'): xml.dom.minidom.parse(path)\n";

static void assert_well_formed(const char *first, const char *second, const char *third)
{
    const struct program_result done = run_program(
        ARGUMENTS("/usr/bin/python3", "-c", parsers, first, second, third), "lcdcosim-out");

    cr_assert_eq(done.status, 0, "%s", done.output);
    cr_assert_not(is_file("ran"));
}

static void assert_text_stays_text(const char *simulator)
{
    put_file(ODD_FILE ".v", "module odd (input clk, input \\in*/%s\\ , output lcd_rs,\n"
                            "    output \\" ODD_PORT " , output [7:0] lcd_data);\n"
                            "  writer #(.TEXT(\"</script>\")) w (.clk(clk), .rst_n(1'b1),\n"
                            "    .lcd_rs(lcd_rs), .lcd_en(\\" ODD_PORT " ), .lcd_data(lcd_data));\n"
                            "endmodule\n");

    const outcome got =
        LCDCOSIM("run", (ODD_FILE ".v"), WRITER, "--time", "20ms", "--sim", simulator, "--pin",
                 ("e=" ODD_PORT), "--expect-text", "<zz>]]>\"$(x)");

    cr_assert_eq(got.status, 1, "%s", got.console);
    assert_row(got, 0, "</script>       ");
    assert_well_formed("report.json", "junit.xml", "report.html");
    cr_assert_null(strstr(file_text("lcdcosim-out/report.html"), "</script>       "));
    cr_assert_null(strstr(file_text("lcdcosim-out/view.gtkw"), "<zz>"));
    cr_assert(strstr(file_text("lcdcosim-out/report.json"), "<zz>]]>\\\"$(x)"));
}

Test(robustness, names_stay_text_under_verilator)
{
    assert_text_stays_text("verilator");
}

Test(robustness, names_stay_text_under_icarus)
{
    assert_text_stays_text("icarus");
}

Test(robustness, names_stay_text_in_a_suite)
{
    put_file("t/" ODD_FILE ".yaml", "sources: ../writer.v\nmodule: hd44780-16x2\nclock: 10MHz\n"
                                    "time: 20ms\nexpect-text: </script><zz>\n");

    const outcome got = LCDCOSIM("regress", "t");

    cr_assert_eq(got.status, 1, "%s", got.console);
    assert_well_formed("suite.json", "junit.xml", "index.html");
    cr_assert(strstr(file_text("lcdcosim-out/index.html"), "&#60;zz&#62;$(touch ran)"));
}
