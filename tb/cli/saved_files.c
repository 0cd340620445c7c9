/* Benches, file lists and screens give one result, however they were saved or typed. */
#include "base/unicode.h"
#include "cli/cli.h"

CLI_SUITE(saved_files);

#define GAP NO_BREAK_SPACE

static const char bench[] = "file-list: design.f\nmodule: hd44780-16x2\nclock: 10MHz\n"
                            "time: 20000us\nexpect-screen: golden.txt\n"
                            "stimulus:\n  - wait: 1ms\n";

typedef struct {
    const char *mark, *line_end;
    bool is_wide;
} encoding;

static void save(const char *path, const char *text, encoding saved_as)
{
    const char *lines =
        format("%s%s", joined(split(text, '\n'), saved_as.line_end), saved_as.line_end);
    struct buffer bytes = {0};

    append(&bytes, saved_as.mark);
    for (; *lines; lines++)
        append_part(&bytes, (char[]){*lines, 0}, saved_as.is_wide ? 2 : 1);
    write_file(path, bytes.bytes, bytes.length);
}

static void assert_usual_result(void)
{
    const outcome got = LCDCOSIM("run", "bench.yaml");

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
    cr_assert_eq(number_at(got.report, "end_ns"), 20e6);
    cr_assert_eq(number_at(got.report, "timing.tAS.worst_ns"), 100);
}

Test(saved_files, encodings_and_line_ends_change_nothing)
{
    const encoding encodings[] = {
        {"\xEF\xBB\xBF", "  \r\n", false}, {"\xFF\xFE", "\r\n", true}, {"", "\r", false}};

    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        save("bench.yaml", bench, encodings[i]);
        save("design.f", "// the design\nwriter.v\n", encodings[i]);
        save("golden.txt", "Test text\n\n", encodings[i]);
        assert_usual_result();
    }
    save("golden.txt", "Test test\n", encodings[1]);
    cr_assert_eq(LCDCOSIM("run", "bench.yaml").status, 1);
}

Test(saved_files, spellings_and_pasted_spaces_change_nothing)
{
    put_file("design.f", GAP "writer.v" GAP "\n");
    put_file("bench.yaml", "File_List: [design.f]\nMODULE:" GAP "HD44780-16X2" GAP "\n"
                           "clock: 10" GAP "mhz\ntime: 2e4 \xC2\xB5s\n"
                           "expect-text: ['Test text'," GAP "\"\"]\n"
                           "stimulus:\n" GAP GAP "-" GAP "Wait:" GAP "1 MS\n");
    assert_usual_result();
}

Test(saved_files, a_no_break_space_in_quotes_is_kept)
{
    put_file("a" GAP "b.v", file_text("writer.v"));
    put_file("design.f", "\"a" GAP "b.v\"\n");
    put_file("it's" GAP "gold.txt", "Test text\n");
    put_file("bench.yaml", with_edit(bench, " golden.txt", GAP "'it''s" GAP "gold.txt'"));
    assert_usual_result();
}
