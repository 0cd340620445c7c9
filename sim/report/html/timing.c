/* The slack of each parameter. */
#include <inttypes.h>
#include <math.h>

#include "base/units.h"
#include "report/html/page.h"
#include "report/html/sections.h"
#include "report/wording.h"

enum { BAR_WIDTH = 210, BAR_ZERO = 70 };

/* The bar starts at the limit, and goes left for a violation or right for slack. A length of
 * BAR_ZERO pixels stands for a time as long as the limit itself. */
static void add_slack_bar(struct buffer *page, const lcd_timing *timing, const char *colour)
{
    const double share = (double)lcd_slack(timing) / (double)later(timing->limit, LCD_NS);
    const double length = fmax(2, fmin(fabs(share), share < 0 ? 1 : 2) * BAR_ZERO);

    append_format(page,
                  "<svg width='%d' height='18' aria-hidden='true' class='%s'>"
                  "<rect y='4' width='%d' height='10' rx='2' fill='currentColor' opacity='.12'/>"
                  "<rect class='slack' x='%.1f' y='4' width='%.1f' height='10' fill='%s'/>"
                  "<path stroke='currentColor' d='M%d 0v18'/></svg>",
                  BAR_WIDTH,
                  timing->violations     ? "error"
                  : timing->inconclusive ? "warning"
                                         : "pass",
                  BAR_WIDTH, share < 0 ? BAR_ZERO - length : BAR_ZERO, length, colour, BAR_ZERO);
}

/* Each cell repeats its heading, for a narrow page, on which a row takes several lines. */
static void add_timing_row(struct buffer *page, const struct result *result,
                           const lcd_timing *timing)
{
    const char *class_attribute = timing->violations     ? " class='error'"
                                  : timing->inconclusive ? " class='warning'"
                                                         : "";

    append_format(page,
                  "<tr%s><td><b>%s</b> <small>%s</small><td data-heading='Worst'>%s"
                  "<td data-heading='Limit'>%s %s",
                  class_attribute, page_text(timing->symbol), page_text(timing->meaning),
                  time_text(timing->worst), timing->is_maximum ? "≤" : "≥",
                  time_text(timing->limit));
    if (result->routed)
        append_format(page, "<td data-heading='RTL slack'>%s",
                      signed_slack(rtl_timing_of(result->routed, timing)));
    append(page, "<td class='bar'>");
    add_slack_bar(page, timing,
                  timing->violations     ? FAIL_COLOUR
                  : timing->inconclusive ? WARNING_COLOUR
                                         : PASS_COLOUR);
    append_format(page,
                  "<td data-heading='%s'><b>%s</b><td data-heading='Breaches'><small>%" PRIu64
                  " of %" PRIu64 "%s</small>\n",
                  result->routed ? "Routed slack" : "Slack", signed_slack(timing),
                  timing->violations, timing->measured,
                  timing->inconclusive ? format(", %" PRIu64 " in doubt", timing->inconclusive)
                                       : "");
}

void add_timing_section(struct buffer *page, const struct result *result)
{
    const timings measured = timings_by_slack(result->checker);

    if (measured.count == 0)
        return;
    page_section(page, "timing", "Timing");
    append_format(page,
                  "<table><thead><tr><th>Parameter<th>Worst<th>Limit"
                  "%s<th>Breaches<tbody>\n",
                  result->routed ? "<th>RTL slack<th colspan='2'>Routed slack"
                                 : "<th colspan='2'>Slack");
    EACH (timing, measured)
        add_timing_row(page, result, *timing);
    append(page, "</table><p><small>The upright line is the limit. A bar is full at twice "
                 "the limit's length to spare.</small></p></section>\n");
}
