/* index.html: every run of a suite, with its screen and a link to its report. */
#include <ctype.h>
#include <string.h>

#include "regress/report_digest.h"
#include "report/html/page.h"
#include "report/markup.h"
#include "report/report.h"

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

static const char *linked(const struct run_digest *digest, const char *markup)
{
    if (!digest->has_page || !*markup)
        return markup;
    return format("<a href='%s'>%s</a>", link_to(digest->run, HTML_NAME), markup);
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

    append_format(page, "<tr><td><span class='badge %s'>%s</span></td><td%s>%s", badge_class,
                  run_status_text(run), tooltip, linked(digest, page_text(shown_name(run))));
    if (run->status != RUN_PASSED)
        append_format(page, "<p><code>%s</code></p><p class='fix'><code>%s</code></p>",
                      page_text(run_reason(run)), markup_text(reproducing_command(run)));
    append_format(page, "</td><td>%s</td><td>%s</td><td>%.1f s</td></tr>\n", linked(digest, screen),
                  page_text(slack_text(digest)), run->seconds);
}

static void append_runs(struct buffer *page, const struct suite_digest *digest)
{
    page_section(page, "runs", "Runs <small><a href='#coverage'>skip to the coverage</a></small>");
    append(page, "<input id='search' type='search' placeholder='Filter the runs' "
                 "aria-label='Filter the runs' hidden><small id='matches'></small>\n"
                 "<div class='scroll'><table><thead><tr><th>Result</th><th>Run</th><th>Screen</th>"
                 "<th>Least slack</th><th>Time</th></tr></thead><tbody>\n");
    EACH (run, digest->runs)
        append_run(page, run);
    append(page, "</tbody></table></div></section>\n");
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

static void append_coverage(struct buffer *page, const struct suite_digest *digest)
{
    const char *design = design_coverage_text(&digest->design);

    page_section(page, "coverage", "Coverage");
    append_format(page, "<p>%s</p>\n", coverage_text(&digest->coverage));
    if (design)
        append_format(page, "<p>%s</p>\n", design);
    append(page, "<div class='scroll'><table><thead><tr><th>Chip</th><th>Group</th>"
                 "<th>Covered</th><th>Holes</th></tr></thead><tbody>\n");
    EACH (group, digest->coverage.groups)
        append_format(page,
                      "<tr><td>%s</td><td>%s</td><td><meter max='%zu' value='%zu'></meter> "
                      "%zu/%zu</td><td>%s</td></tr>\n",
                      group->chip, page_text(group->name), group->total, group->covered,
                      group->covered, group->total, markup_text(joined(group->holes, "; ")));
    append(page, "</tbody></table></div></section>\n");
}

const char *suite_html(const struct suite_digest *digest)
{
    const struct suite *suite = digest->suite;
    struct buffer page = {0};

    page_begin(&page, suite_passed(suite), "Regression suite", statistics_text(suite),
               format("%.1f s; %s", suite->seconds, coverage_text(&digest->coverage)));
    append_problems(&page, suite_problems(suite));
    append_runs(&page, digest);
    append_coverage(&page, digest);
    page_end(&page, page_script());
    return text_of(&page);
}
