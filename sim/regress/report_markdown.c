/* summary.md, for a CI job's summary page. */
#include <string.h>

#include "base/unicode.h"
#include "regress/report_digest.h"

/* Each list is cut off once the page reaches its length here, so that the whole page fits in a
 * GitHub comment (65,536 characters). */
enum { PROBLEMS_END = 8000, FAILURES_END = 35000, COVERAGE_END = 50000, PASSES_END = 56000 };
enum { LONGEST_LINE = 1000, MAX_PASSES = 50 };

/* A run of backticks that is longer than any in the text. */
static const char *fence_for(const char *text, size_t min_length)
{
    size_t length = min_length;

    for (const char *at = text; (at = strchr(at, '`')); at += strspn(at, "`"))
        if (strspn(at, "`") >= length)
            length = strspn(at, "`") + 1;
    return memset(pool_alloc(length + 1), '`', length);
}

/* Users' text goes in a code span, the only place where Markdown takes nothing for markup, a
 * link or a mention. */
static const char *code_span(const char *text)
{
    const char *line = joined(split(printable(format("%.*s", LONGEST_LINE, text)), '\n'), " ");
    const char *fence = fence_for(line, 1);

    return *line ? format("%s %s %s", fence, line, fence) : "";
}

static const char *code_cell(const char *text)
{
    return joined(split(code_span(text), '|'), "\\|");
}

static void append_rest(struct buffer *page, size_t count)
{
    if (count)
        append_format(page, "\nAnd %zu more, in `index.html`.\n", count);
}

static void append_problems(struct buffer *page, strings problems)
{
    size_t shown = 0;

    if (problems.count)
        append(page, "\n### Problems\n\n");
    for (; shown < problems.count && page->length < PROBLEMS_END; shown++)
        append_format(page, "- %s\n", code_span(problems.at[shown]));
    append_rest(page, problems.count - shown);
}

static void append_failures(struct buffer *page, const struct run_digest *runs, size_t count)
{
    size_t shown = 0;

    if (count)
        append(page, "\n### Runs that did not pass\n");
    for (; shown < count && page->length < FAILURES_END; shown++) {
        const struct suite_run *run = runs[shown].run;
        const char *text = printable(
            format("%s\nreproduce: %.*s", run_reason(run), LONGEST_LINE, reproducing_command(run)));
        const char *fence = fence_for(text, 3);

        append_format(page, "\n**%s** %s\n\n%stext\n%s\n%s\n", run_status_text(run),
                      code_span(shown_name(run)), fence, text, fence);
    }
    append_rest(page, count - shown);
}

static void append_coverage(struct buffer *page, const struct suite_digest *digest)
{
    const struct coverage *coverage = &digest->coverage;
    const char *design = design_coverage_text(&digest->design);
    size_t shown = 0;

    append_format(page, "\n### Coverage\n\n%s%s.\n", coverage_text(digest),
                  design ? format("; %s", design) : "");
    if (coverage->groups.count)
        append(page, "\n| Chip | Group | Covered | Holes |\n|---|---|--:|---|\n");
    for (; shown < coverage->groups.count && page->length < COVERAGE_END; shown++) {
        const struct coverage_group *group = &coverage->groups.at[shown];

        append_format(page, "| %s | %s | %zu/%zu | %s |\n", group->chip, code_cell(group->name),
                      group->covered, group->total,
                      group->holes.count ? code_cell(listed(group->holes)) : "");
    }
    append_rest(page, coverage->groups.count - shown);
}

static void append_passes(struct buffer *page, const struct run_digest *runs, size_t count)
{
    size_t shown = 0;

    append(page, "\n### Runs that passed\n\n| Run | Result | Least slack | Time |\n"
                 "|---|---|---|--:|\n");
    for (; shown < count && shown < MAX_PASSES && page->length < PASSES_END; shown++) {
        const struct suite_run *run = runs[shown].run;

        append_format(page, "| %s | %s | %s | %.1f s |\n", code_cell(shown_name(run)),
                      run_status_text(run), code_cell(slack_text(&runs[shown])), run->seconds);
    }
    append_rest(page, count - shown);
}

const char *suite_markdown(const struct suite_digest *digest)
{
    const struct suite *suite = digest->suite;
    const size_t passes = suite_count(suite, RUN_PASSED), others = digest->runs.count - passes;
    struct buffer page = {0};

    append_format(&page, "## lcdcosim regress: %s\n\n%s, in %.1f s.\n",
                  suite_passed(suite) ? "PASS" : "FAIL", statistics_text(suite), suite->seconds);
    append_problems(&page, suite_problems(suite));
    append_failures(&page, digest->runs.at, others);
    append_coverage(&page, digest);
    if (passes)
        append_passes(&page, digest->runs.at + others, passes);
    return text_of(&page);
}
