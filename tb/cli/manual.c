/* The manual against the program. In a `console` block, a line that starts with "$ " is a command,
 * and the lines under it are its output, in which "..." stands for any text. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"

#define GAP "..."
#define FENCE "```"

CLI_SUITE(manual);

/* A line that is only a gap may also stand for no lines at all. */
static bool fits(const char *shown, const char *real)
{
    const char *gap = strstr(shown, GAP);

    if (!gap)
        return same(shown, real);

    const size_t before = (size_t)(gap - shown);
    const char *rest = gap + strlen(GAP);

    if (strncmp(shown, real, before) != 0)
        return false;
    if (*rest == '\n' && (gap == shown || gap[-1] == '\n'))
        rest++;
    for (real += before; *real; real++)
        if (fits(rest, real))
            return true;
    return fits(rest, real);
}

static void check_make_target(const char *command)
{
    const char *target = split(command, ' ').at[1];
    const struct program_result help =
        run_program(ARGUMENTS("make", "-s", "help"), in_project("."));

    cr_assert(strstr(format("\n%s", help.output), format("\n%s ", target)),
              "make help does not list '%s'", target);
}

static void check_command(const char *command, const char *shown)
{
    if (starts_with(command, "make ")) {
        check_make_target(command);
    } else if (starts_with(command, "cd ")) {
        cr_assert_eq(chdir(command + strlen("cd ")), 0, "%s", command);
    } else if (!starts_with(command, "lcdcosim view")) {
        const struct program_result done = run_program(ARGUMENTS("sh", "-ec", command), NULL);

        cr_assert(fits(shown, done.output), "$ %s\nthe page shows:\n%sbut it prints:\n%s", command,
                  shown, done.output);
        cr_assert_eq(done.status, strstr(shown, "\nFAIL ") ? 1 : 0, "%s", command);
    }
}

/* Returns how many commands the block holds. Every line of an `sh` block is one. */
static size_t check_block(const char *block)
{
    const strings lines = split(block, '\n');
    const bool is_session = same(lines.at[0], "console");
    size_t count = 0;

    cr_assert(is_session || same(lines.at[0], "sh"), "neither console nor sh:\n%s", block);
    for (size_t i = 1; i < lines.count; count++) {
        const char *line = lines.at[i++];
        struct buffer shown = {0};

        cr_assert(!is_session || starts_with(line, "$ "), "not a command: %s", line);
        while (is_session && i < lines.count && !starts_with(lines.at[i], "$ "))
            append_format(&shown, "%s\n", lines.at[i++]);
        check_command(is_session ? line + strlen("$ ") : line, text_of(&shown));
    }
    return count;
}

/* The text between each `open` and the next `close`. */
static strings spans_in(const char *text, const char *open, const char *close)
{
    strings spans = {0};

    for (const char *at = strstr(text, open); at; at = strstr(at, open)) {
        at += strlen(open);

        const char *end = strstr(at, close);

        cr_assert(end, "'%s' is not closed: %.40s", open, at);
        PUSH(spans, copy_part(at, (size_t)(end - at)));
        at += end - at + strlen(close);
    }
    return spans;
}

static void follow_page(const char *page)
{
    const strings blocks = spans_in(file_text(in_project(page)), FENCE, FENCE);
    size_t commands = 0;

    copy_from_project("examples");
    copy_from_project("rtl");
    copy_from_project("ci");
    cr_assert(make_folder("bin"));
    cr_assert_eq(symlink(cli_plain_program(), "bin/lcdcosim"), 0);
    prepend_to_path(absolute("bin"));
    EACH (block, blocks)
        commands += check_block(*block);
    cr_assert_gt(commands, 0);
}

Test(manual, shown_output_fits_only_what_it_says)
{
    cr_expect(fits("a\n...\nz\n", "a\nz\n"));
    cr_expect(fits("a\n...\nz ... s\n", "a\nb\nc\nz 0.2 s\n"));
    cr_expect_not(fits("a\n...\nz\n", "a\nz\nmore\n"));
    cr_expect_not(fits("a\n...\nz\n", "b\nz\n"));
    cr_expect_not(fits("", "a\n"));
}

Test(manual, the_readme_shows_what_its_commands_print)
{
    follow_page("README.md");
}

Test(manual, the_tutorial_shows_what_its_commands_print)
{
    follow_page("docs/tutorial.md");
}

Test(manual, the_reference_pages_are_the_programs_own_tables)
{
    const strings tables = ARGUMENTS("options", "rules", "modules");

    EACH (table, tables) {
        const char *page = format("docs/reference/%s.md", *table);
        const char *shown = strstr(file_text(in_project(page)), "\n|");

        cr_expect(shown && same(LCDCOSIM("reference", *table).console, shown + 1),
                  "%s is stale: run make generated", page);
    }
}

Test(manual, the_drop_in_modules_and_the_layout_are_those_of_the_port_tables)
{
    const char *folder = in_project("sim/dropin/verilog"),
               *generated = LCDCOSIM("reference", "drop-ins").console;
    const strings names = names_in(folder);
    size_t length = 0;

    EACH (name, names) {
        const char *saved = same(*name, "lcdcosim_core.v") ? "" : file_text(path_in(folder, *name));

        cr_expect(strstr(generated, saved), "%s is stale: run make generated", *name);
        length += strlen(saved);
    }
    cr_expect_eq(length, strlen(generated), "a drop-in module is missing: run make generated");
    cr_expect_str_eq(file_text(in_project("waves/layout.gtkw")),
                     LCDCOSIM("reference", "gtkwave").console, "run make generated");
}

/* As GitHub makes it from a heading. */
static const char *anchor_of(const char *heading)
{
    struct buffer anchor = {0};

    for (const char *at = lower_case(heading + strspn(heading, "# ")); *at; at++)
        if (strchr("abcdefghijklmnopqrstuvwxyz0123456789_- ", *at))
            append_part(&anchor, *at == ' ' ? "-" : at, 1);
    return text_of(&anchor);
}

static bool has_anchor(const char *page, const char *anchor)
{
    const strings lines = split(file_text(page), '\n');

    EACH (line, lines)
        if (starts_with(*line, "#") && same(anchor_of(*line), anchor))
            return true;
    return false;
}

static bool resolves(const char *page, const char *link)
{
    const strings parts = split(link, '#');
    const char *path = *parts.at[0] ? path_in(folder_of(page), parts.at[0]) : page;

    return is_folder(path) ||
           (is_file(path) && (parts.count == 1 || has_anchor(path, parts.at[1])));
}

Test(manual, every_relative_link_resolves)
{
    const struct program_result found = run_program(
        ARGUMENTS("find", in_project("README.md"), in_project("docs"), "-name", "*.md"), NULL);
    const strings pages = split(found.output, '\n');
    size_t count = 0;

    EACH (page, pages) {
        strings links = spans_in(file_text(*page), "](", ")");

        add_all(&links, spans_in(file_text(*page), "src=\"", "\""));
        EACH (link, links)
            cr_expect(strstr(*link, "://") || resolves(*page, *link), "%s: %s leads nowhere", *page,
                      *link);
        count += links.count;
    }
    cr_assert_gt(count, pages.count);
}
