/* index.html: every run of a suite, with its screen and a link to its report. */
#include <ctype.h>
#include <string.h>

#include "base/embed.h"
#include "regress/report_digest.h"
#include "report/html/page.h"
#include "report/markup.h"
#include "report/report.h"

EMBED(index_style, "sim/regress/index.css");
EMBED(index_script, "sim/regress/index.js");

static const char *link_to(const struct suite_run *run, const char *name)
{
    struct buffer link = {0};

    for (const char *at = format("./%s/%s", run->folder, name); *at; at++)
        if (isalnum((unsigned char)*at) || strchr("/-._", *at))
            append_part(&link, at, 1);
        else
            append_format(&link, "%%%02X", (unsigned char)*at);
    return text_of(&link);
}

static const char *linked(const struct run_digest *digest, const char *attributes,
                          const char *markup)
{
    if (!digest->has_page || !*markup)
        return markup;
    return format("<a href='%s'%s>%s</a>", link_to(digest->run, HTML_NAME), attributes, markup);
}

static void append_reason(struct buffer *page, const char *reason)
{
    const strings lines = split(reason, '\n');

    append(page, "<p class='reason'>");
    EACH (line, lines)
        append_format(page, "<code>%s</code>\n", page_text(*line));
    append(page, "</p>");
}

static void append_run(struct buffer *page, const struct run_digest *digest)
{
    const struct suite_run *run = digest->run;
    const char *badge_class = run->status == RUN_PASSED    ? "pass"
                              : run->status == RUN_NOT_RUN ? "warning"
                                                           : "error";
    const char *tooltip =
        run->short_name ? format(" title=\"%s\"", markup_attribute(run->name)) : "";
    const char *screen = digest->has_screen ? format("<img loading='lazy' alt='screen' src='%s'>",
                                                     link_to(run, SCREEN_PNG_NAME))
                                            : "";

    append_format(
        page, "<tr data-status='%s'><td><span class='badge %s'>%s</span></td><td%s>%s",
        run_status_name(run->status), badge_class, run_status_text(run), tooltip,
        linked(digest, "", format("<span class='name'>%s</span>", page_text(shown_name(run)))));
    if (run->status != RUN_PASSED) {
        append_reason(page, run_reason(run));
        append(page, page_command(reproducing_command(run)));
    } else if (run->expected.count) {
        append_reason(page, format("expect-fail: %s", listed(run->expected)));
    }
    /* Tab has just stopped at the same link, on the name. */
    append_format(page, "</td><td>%s</td>", linked(digest, " tabindex='-1'", screen));
    append_format(page,
                  "<td class='slack' data-label='Least slack'>%s</td><td data-label='Time'>%s</td>"
                  "</tr>\n",
                  page_text(slack_text(digest)),
                  run->status == RUN_NOT_RUN ? "" : format("%.1f s", run->seconds));
}

static void append_runs(struct buffer *page, const struct suite_digest *digest)
{
    page_section(page, "runs", "Runs <small><a href='#coverage'>skip to the coverage</a></small>");
    append(page, "<input id='search' type='search' placeholder='Filter by name, rule or result' "
                 "aria-label='Filter the runs' hidden><output id='matches'></output>\n"
                 "<table><thead><tr><th>Result</th><th>Run</th><th>Screen</th>"
                 "<th>Least slack</th><th>Time</th></tr></thead><tbody>\n");
    EACH (run, digest->runs)
        append_run(page, run);
    append(page, "</tbody></table></section>\n");
}

static void append_problems(struct buffer *page, strings problems)
{
    if (problems.count == 0)
        return;
    page_section(page, "problems", "Problems");
    EACH (problem, problems)
        append_format(page, "<p><span class='badge error'>error</span> %s</p>\n",
                      page_text(*problem));
    append(page, "</section>\n");
}

static void append_groups(struct buffer *page, const struct coverage *coverage)
{
    append(page, "<table><thead><tr><th>Chip</th><th>Group</th>"
                 "<th>Covered</th><th>Holes</th></tr></thead><tbody>\n");
    EACH (group, coverage->groups)
        append_format(page,
                      "<tr><td>%s</td><td>%s</td><td><meter max='%zu' value='%zu'></meter> "
                      "%zu/%zu</td><td data-label='Holes'>%s</td></tr>\n",
                      page_text(group->chip), page_text(group->name), group->total, group->covered,
                      group->covered, group->total, markup_text(joined(group->holes, "; ")));
    append(page, "</tbody></table>");
}

static void append_coverage(struct buffer *page, const struct suite_digest *digest)
{
    const char *design = design_coverage_text(&digest->design);

    page_section(page, "coverage", "Coverage");
    append_format(page, "<p>%s</p>\n", coverage_text(digest));
    if (design)
        append_format(page, "<p>%s</p>\n", design);
    if (digest->coverage.groups.count)
        append_groups(page, &digest->coverage);
    append(page, "</section>\n");
}

const char *suite_html(const struct suite_digest *digest)
{
    const struct suite *suite = digest->suite;
    const struct banner banner = {
        .verdict = suite_passed(suite) ? "PASS" : "FAIL",
        .tone = suite_passed(suite) ? "pass" : "error",
        .title = "Regression suite",
        .summary = statistics_text(suite),
        .details = format("%.1f s; %s", suite->seconds, coverage_text(digest)),
    };
    struct buffer page = {0};

    page_head(&page, format("%s: %s", banner.verdict, banner.title), index_style);
    page_banner(&page, banner);
    append(&page, "<main>\n");
    append_problems(&page, suite_problems(suite));
    append_runs(&page, digest);
    append_coverage(&page, digest);
    page_end(&page, index_script);
    return text_of(&page);
}
