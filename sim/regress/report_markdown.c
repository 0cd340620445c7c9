/* summary.md, for a CI job's summary page. */
#include <string.h>

#include "base/unicode.h"
#include "regress/report_digest.h"

/* A list ends once the page is this long. The whole stays under a GitHub comment's 65,536. */
enum { PROBLEMS_END = 8000, FAILURES_END = 35000, COVERAGE_END = 50000, PASSES_END = 56000 };
enum { LONGEST_LINE = 1000, MOST_PASSES = 50 };

/* A run of backticks that is longer than any in the text. */
static const char *fence_for(const char *text, size_t least)
{
    size_t length = least;

    for (const char *at = text; (at = strchr(at, '`')); at += strspn(at, "`"))
        if (strspn(at, "`") >= length)
            length = strspn(at, "`") + 1;
    return memset(pool_alloc(length + 1), '`', length);
}

/* Only in code is nothing taken for markup, a link or a mention. */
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

static void append_rest(buffer *page, size_t count)
{
    if (count)
        append_format(page, "\nAnd %zu more, in `index.html`.\n", count);
}

static void append_problems(buffer *page, strings problems)
{
    size_t shown = 0;

    if (problems.count)
        append(page, "\n### Problems\n\n");
    for (; shown < problems.count && page->length < PROBLEMS_END; shown++)
        append_format(page, "- %s\n", code_span(problems.at[shown]));
    append_rest(page, problems.count - shown);
}

static void append_failures(buffer *page, const run_digest *runs, size_t count)
{
    size_t shown = 0;

    if (count)
        append(page, "\n### Runs that did not pass\n");
    for (; shown < count && page->length < FAILURES_END; shown++) {
        const suite_run *run = runs[shown].run;
        const char *text = printable(
            format("%s\nreproduce: %.*s", run_reason(run), LONGEST_LINE, reproducing_command(run)));
        const char *fence = fence_for(text, 3);

        append_format(page, "\n**%s** %s\n\n%stext\n%s\n%s\n", run_status_text(run),
                      code_span(run->name), fence, text, fence);
    }
    append_rest(page, count - shown);
}

static void append_coverage(buffer *page, const suite_digest *digest)
{
    const coverage *covered = &digest->covered;
    const char *design = design_coverage_text(&digest->design);
    size_t shown = 0;

    append_format(page, "\n### Coverage\n\n%s%s.\n", coverage_text(covered),
                  design ? format("; %s", design) : "");
    if (covered->groups.count)
        append(page, "\n| Chip | Group | Covered | Holes |\n|---|---|--:|---|\n");
    for (; shown < covered->groups.count && page->length < COVERAGE_END; shown++) {
        const coverage_group *group = &covered->groups.at[shown];

        append_format(page, "| %s | %s | %zu/%zu | %s |\n", group->chip, code_cell(group->name),
                      group->covered, group->total,
                      group->holes.count ? code_cell(listed(group->holes)) : "");
    }
    append_rest(page, covered->groups.count - shown);
}

static void append_passes(buffer *page, const run_digest *runs, size_t count)
{
    size_t shown = 0;

    append(page, "\n### Runs that passed\n\n| Run | Result | Least slack | Time |\n"
                 "|---|---|---|--:|\n");
    for (; shown < count && shown < MOST_PASSES && page->length < PASSES_END; shown++) {
        const suite_run *run = runs[shown].run;

        append_format(page, "| %s | %s | %s | %.1f s |\n", code_cell(run->name),
                      run_status_text(run), code_cell(slack_text(&runs[shown])), run->seconds);
    }
    append_rest(page, count - shown);
}

const char *suite_markdown(const suite_digest *digest)
{
    const suite *judged = digest->judged;
    const size_t passes = suite_count(judged, RUN_PASSED), others = digest->runs.count - passes;
    buffer page = {0};

    append_format(&page, "## lcdcosim regress: %s\n\n%s, in %.1f s.\n",
                  suite_passed(judged) ? "PASS" : "FAIL", tally_text(judged), judged->seconds);
    append_problems(&page, suite_problems(judged));
    append_failures(&page, digest->runs.at, others);
    append_coverage(&page, digest);
    if (passes)
        append_passes(&page, digest->runs.at + others, passes);
    return text_of(&page);
}
