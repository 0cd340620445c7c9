/* Input past a stated limit is refused quickly, and in little memory. */
#include <string.h>
#include <zlib.h>

#include "cli/cli.h"

CLI_SUITE(input_limits);

/* In 256 MiB of address space. */
#define CAPPED(...) cli_run_limited("--as=268435456", ARGUMENTS(__VA_ARGS__))

/* The '#' in `pattern` stands for the number of the copy. */
static const char *numbered_copies(const char *pattern, int times)
{
    const int before = (int)strcspn(pattern, "#");
    struct buffer all = {0};

    for (int i = 0; i < times; i++)
        append_format(&all, "%.*s%d%s", before, pattern, i, pattern + before + 1);
    return text_of(&all);
}

static void assert_bench_refused(const char *text, const char *limit)
{
    put_file("big.yaml", text);
    assert_refused(CAPPED("run", "big.yaml"), "big.yaml", limit);
}

Test(input_limits, a_bench_past_a_limit_is_refused_in_little_memory)
{
    struct buffer aliases = {0};

    append(&aliases, "a0: &a0 [x, x]\n");
    for (int i = 1; i < 60; i++)
        append_format(&aliases, "a%d: &a%d [*a%d, *a%d]\n", i, i, i - 1, i - 1);
    assert_bench_refused(text_of(&aliases), "250000 values");
    assert_bench_refused(repeated("       \n", (1 << 19) + 1), "4 MiB");
    assert_bench_refused(repeated("[", 1000000), "32 levels");
    assert_bench_refused(repeated("- ", 1000000), "32 levels");
    assert_bench_refused(repeated("- x\n", 250001), "250000 values");
    assert_bench_refused(numbered_copies("k#: 1\n", 1001), "1000 keys");
    assert_bench_refused(numbered_copies("- &a# x\n", 1001), "1000 anchors");
    assert_bench_refused(format("define:\n%s", numbered_copies("- A#\n", 10001)), "10000 settings");
}

Test(input_limits, a_file_list_past_a_limit_is_refused_in_little_memory)
{
    put_file("large.f", repeated("       \n", (1 << 17) + 1));
    assert_refused(CAPPED("run", WRITER, "-f", "large.f"), "large.f", "1 MiB");
    put_file("long.f", numbered_copies("-DA#\n", 10001));
    assert_refused(CAPPED("run", WRITER, "-f", "long.f"), "long.f", "10000 entries");
    put_file("loop.f", "-f loop.f\n");
    assert_refused(CAPPED("run", WRITER, "-f", "loop.f"), "includes itself");
    put_file("40.f", "");
    for (int i = 0; i < 40; i++)
        put_file(format("%d.f", i), repeated(format("-f %d.f\n", i + 1), 2));
    assert_refused(CAPPED("run", WRITER, "-f", "0.f"), "limit of 1000");
}

Test(input_limits, a_screen_past_a_limit_is_refused_in_little_memory)
{
    enum { CHUNK_AT = 12, CHECKSUM_AT = 29 };
    /* 131072 by 65536 pixels: 1024 for each dot of a g1216, each way. */
    char png[] = "\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\2\0\0\0\1\0\0\1\0\0\0\0????\0\0\0\1IDAT";
    const uLong checksum = crc32(0, (const Bytef *)png + CHUNK_AT, CHECKSUM_AT - CHUNK_AT);

    for (int i = 0; i < 4; i++)
        png[CHECKSUM_AT + i] = (char)(checksum >> (24 - 8 * i));
    write_file("huge.png", png, sizeof png);
    put_file("huge.pbm", "P4\n131072 65536\n\x01");
    put_file("large.txt", repeated(repeated(".", 1 << 20), 33));

    const char *cases[][2] = {
        {"huge.png", "16777216"}, {"huge.pbm", "16777216"}, {"large.txt", "32 MiB"}};

    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(CAPPED("run", "writer.v", "--module", "g1216", "--clock", "1MHz",
                              "--expect-screen", cases[i][0]),
                       cases[i][0], cases[i][1]);
}
