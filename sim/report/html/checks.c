/* The table of a bench's checks, and what was wrong with each that failed. */
#include "report/html/page.h"
#include "report/html/sections.h"

static const char *class_of(const struct check *check)
{
    static const char *const classes[] = {[CHECK_SKIPPED] = "warning",
                                          [CHECK_PASSED] = "pass",
                                          [CHECK_FAILED] = "error",
                                          [CHECK_WAIVED] = "note"};

    return classes[check->verdict];
}

static void add_check(struct buffer *page, const lcd_module *module, const struct check *check,
                      ptrdiff_t index)
{
    const strings lines = check_fault_lines(check);

    append_format(page,
                  "<article id='check-%td' class='check %s'><h3><span class='badge'>%s</span> %s "
                  "<small>%s; %s</small></h3>\n",
                  index, class_of(check), check_verdict_name(check->verdict),
                  page_text(check->name), page_text(check_time_text(check)),
                  page_text(check->location));
    if (lines.count)
        append_format(page, "<p>%s</p>\n", page_text(joined(lines, "\n")));
    EACH (fault, check->faults) {
        add_compared_rows(page, fault->rows);
        if (fault->expected.dots)
            add_compared_pictures(page, module, fault->expected, fault->actual, fault->tolerance);
    }
    append(page, "</article>\n");
}

void add_checks_section(struct buffer *page, const struct result *result, size_t max_bytes,
                        strings *left_out)
{
    size_t omitted = 0;

    if (result->checks.count == 0)
        return;
    page_section(page, "checks",
                 format("Checks <small>%s</small>", checks_summary(result->checks)));
    EACH (check, result->checks)
        if (page->length < max_bytes)
            add_check(page, result->config->module, check, check - result->checks.at);
        else
            omitted++;
    append(page, "</section>\n");
    if (omitted)
        PUSH(*left_out,
             format("The last %zu check%s: report.json has them all.", omitted, plural(omitted)));
}
