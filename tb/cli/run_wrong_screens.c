/* What a run says of a screen that is not as expected. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(run_wrong_screens);

Test(run_wrong_screens, every_wrong_row_is_listed_with_the_write_behind_the_first_cell)
{
    const outcome got = LCDCOSIM("run", WRITER, "--expect-text", "Test next", "--expect-text", "B");
    const strings lines = split(message_of(got, "expect.text"), '\n');

    cr_assert_eq(lines.count, 3);
    cr_assert_str_eq(lines.at[0], "row 0 shows \"" WRITER_ROW "\", not \"Test next       \"");
    cr_assert(starts_with(lines.at[1], "row 1 shows"));
    cr_assert(starts_with(lines.at[2], "row 0, column 5 was last set at"));
    cr_assert(ends_with(lines.at[2], "write data 0x74 't'"));
    assert_says(got, lines.at[2]);
    cr_assert(strstr(file_text("lcdcosim-out/report.html"), "column 5 was last set"));
}

Test(run_wrong_screens, a_cell_that_no_data_reached_is_blamed_on_the_clear)
{
    const outcome got = LCDCOSIM("run", WRITER, "--expect-text", "Test text!");

    cr_assert(strstr(message_of(got, "expect.text"), "column 9 was last set"));
    cr_assert(strstr(message_of(got, "expect.text"), "0x01, clear display"));
}

Test(run_wrong_screens, a_picture_of_characters_differs_in_rows_and_columns)
{
    assert_clean(LCDCOSIM("run", WRITER, "--expect-screen", "golden.png", "--update-golden"));
    put_file("writer.v", with_edit(file_text("writer.v"), "= \"Test text\"", "= \"Tost lair\""));

    const char *message =
        message_of(LCDCOSIM("run", WRITER, "--expect-screen", "golden.png"), "expect.screen");

    cr_assert(starts_with(message, "5 of 32 characters differ"), "%s", message);
    cr_assert(strstr(message, "is wrong in column 1, 5 to 8\n"), "%s", message);
    cr_assert(strstr(message, "row 0, column 1 was last set") && ends_with(message, "'o'"));
}
