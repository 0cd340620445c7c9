/* The slack of each parameter, and the transfers. */
#include <inttypes.h>
#include <math.h>

#include "base/units.h"
#include "report/html/page.h"
#include "report/html/sections.h"
#include "report/recorder.h"
#include "report/report.h"
#include "report/wording.h"

enum { BAR_WIDTH = 210, BAR_ZERO = 70 };

/* The bar starts at the limit, and goes left for a violation or right for slack. A length of
 * BAR_ZERO pixels stands for a time as long as the limit itself. */
static void add_slack_bar(struct buffer *page, const lcd_timing *timing, const char *colour)
{
    const double share = (double)lcd_slack(timing) / (double)later(timing->limit, LCD_NS);
    const double length = fmax(2, fmin(fabs(share), share < 0 ? 1 : 2) * BAR_ZERO);

    append_format(page,
                  "<svg width='%d' height='18' aria-hidden='true'>"
                  "<rect y='4' width='%d' height='10' rx='2' fill='#e9ecf0'/>"
                  "<rect class='slack' x='%.1f' y='4' width='%.1f' height='10' fill='%s'/>"
                  "<path stroke='" TEXT_COLOUR "' d='M%d 0v18'/></svg>",
                  BAR_WIDTH, BAR_WIDTH, share < 0 ? BAR_ZERO - length : BAR_ZERO, length, colour,
                  BAR_ZERO);
}

static void add_timing_row(struct buffer *page, const struct result *result,
                           const lcd_timing *timing)
{
    const char *class_attribute = timing->violations     ? " class='error'"
                                  : timing->inconclusive ? " class='warning'"
                                                         : "";

    append_format(page, "<tr%s><td><b>%s</b> <small>%s</small><td>%s<td>%s %s<td>", class_attribute,
                  page_text(timing->symbol), page_text(timing->meaning), time_text(timing->worst),
                  timing->is_maximum ? "≤" : "≥", time_text(timing->limit));
    if (result->routed)
        append_format(page, "%s<td>", signed_slack(rtl_timing_of(result->routed, timing)));
    add_slack_bar(page, timing,
                  timing->violations     ? FAIL_COLOUR
                  : timing->inconclusive ? WARNING_COLOUR
                                         : PASS_COLOUR);
    append_format(page, "<td><b>%s</b><td><small>%" PRIu64 " of %" PRIu64 "%s</small>\n",
                  signed_slack(timing), timing->violations, timing->measured,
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
                  "<div class='scroll'><table><thead><tr><th>Parameter<th>Worst<th>Limit"
                  "%s<th>Breaches<tbody>\n",
                  result->routed ? "<th>RTL slack<th colspan='2'>Routed slack"
                                 : "<th colspan='2'>Slack");
    EACH (timing, measured)
        add_timing_row(page, result, *timing);
    append(page, "</table></div><p><small>The upright line is the limit. A bar is full at twice "
                 "the limit's length to spare.</small></p></section>\n");
}

/* Links to the findings that first occurred after `since`, and by the end of this transfer. */
static const char *links_to_findings(const struct result *result, lcd_ps since, lcd_ps end)
{
    const lcd_finding *finding;
    struct buffer links = {0};

    for (size_t i = 0; (finding = lcd_finding_at(result->checker, i)); i++)
        if (finding->first > since && finding->first <= end)
            append_format(&links, " <a href='#finding-%zu'>%s</a>", i, finding->rule->id);
    return text_of(&links);
}

static void add_transfer_row(struct buffer *page, const struct logged_transfer *entry,
                             const char *links)
{
    char text[LCD_TEXT_SIZE];

    lcd_describe(&entry->transfer, text);
    append_format(page, "<tr%s><td>%" PRIu64 "<td>%s<td>%s",
                  entry->transfer.lost || *links ? " class='warning'" : "", entry->number,
                  time_text(entry->transfer.start), page_text(text));
    if (entry->repeats > 1 && entry->transfer.is_pixel)
        append_format(page, " (and %" PRIu64 " more of pixels)", entry->repeats - 1);
    else if (entry->repeats > 1)
        append_format(page, " (%" PRIu64 " times)", entry->repeats);
    append_format(page, "%s\n", links);
}

static void add_gap_row(struct buffer *page, uint64_t missing)
{
    if (missing > 0)
        append_format(page, "<tr class='note'><td colspan='3'>%" PRIu64 " left out\n", missing);
}

void add_transfers_section(struct buffer *page, const struct result *result, size_t max_bytes,
                           strings *left_out)
{
    const logged_transfers kept = transfer_log_kept(result->history->transfers);
    const uint64_t total = lcd_state_of(result->checker)->transfers;
    uint64_t next = 1, shown = 0;

    if (total == 0)
        return;
    page_section(page, "transfers", format("Transfers <small>%" PRIu64 "</small>", total));
    append(page, "<input id='search' type='search' placeholder='Search' aria-label='Search' "
                 "autocomplete='off' hidden><output id='matches'></output>\n"
                 "<div class='scroll tall'><table class='mono'>"
                 "<thead><tr><th>No.<th>Time<th>Transfer<tbody>\n");
    for (size_t i = 0; i < kept.count && page->length < max_bytes; i++) {
        const struct logged_transfer *entry = &kept.at[i];
        const bool follows = i > 0 && entry->number == next;
        const lcd_ps since = follows ? entry[-1].transfer.end : entry->transfer.start - 1;

        add_gap_row(page, entry->number - next);
        add_transfer_row(page, entry, links_to_findings(result, since, entry->transfer.end));
        next = entry->number + entry->repeats;
        shown += entry->transfer.is_pixel ? 1 : entry->repeats;
    }
    add_gap_row(page, total + 1 - next);
    append(page, "</table></div></section>\n");
    if (shown < total)
        PUSH(*left_out,
             format("Transfers: %" PRIu64 " of %" PRIu64 ". "
                    "%s" TRANSFERS_NAME " has them all.",
                    total - shown, total,
                    folds_records(result->job, result->config) ? "With " NO_FOLD_FLAG ", " : ""));
}
